// Drives the pages in headless Chromium. `tests/browser/run` installs what this needs.

const assert = require("node:assert/strict");
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { after, before, test } = require("node:test");
const { pathToFileURL } = require("node:url");
const { chromium } = require("playwright-core");

const folder = fs.mkdtempSync(path.join(os.tmpdir(), "pl0c-"));
let browser;

before(async () => {
  browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
});
after(async () => {
  await browser.close();
  fs.rmSync(folder, { recursive: true });
});

/** A test on the page that pl0c writes for `input`. It also fails if the page logs, throws or loads anything. */
function onPage(name, command, input, check, options = {}) {
  test(name, async () => {
    const file = path.join(folder, `${name.replaceAll(/\W/g, "-")}.html`);
    const done = spawnSync(process.env.PL0C, [...command, "-o", file], { input, encoding: "utf8" });
    assert.ok(done.status < 2, done.stderr);
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, offline: true, ...options });
    const [noise, address] = [[], pathToFileURL(file).href];
    page.on("console", (message) => noise.push(message.text()));
    page.on("pageerror", (error) => noise.push(error.message));
    page.on("request", (request) => request.url() === address || noise.push(request.url()));
    await page.goto(address);
    await check(page, (selector) => page.locator(selector).allTextContents().then((all) => all.map((own) => own.trim())));
    assert.deepEqual(noise, []);
    await page.close();
  });
}

const word = (page, text) => page.locator("#source span").getByText(text, { exact: true });
const facts = async (texts) => {
  const [titles, values] = [await texts("#facts dt"), await texts("#facts dd")];
  return Object.fromEntries(titles.map((title, place) => [title, values[place]]));
};

const PROGRAM = `var total, n;
procedure add;
  var n;
  begin n := 2; total := total + n end;
begin n := 10; while n >= 1 do begin call add; n := n - 1 end; ! total end.
`;

onPage("a token lights up what belongs to it", ["-"], PROGRAM, async (page, texts) => {
  await word(page, "10").click();
  assert.deepEqual(await texts("#tokens .linked"), ["5:12NUMBER10"]);
  assert.match((await texts("#tree .linked")).join(), /^(value: )?number 10$/);
  assert.match((await texts("#code .linked")).join(), /^\d+LIT 0, 10[^,]*$/);
  await page.locator("#tree p", { hasText: "binary +" }).hover();
  assert.deepEqual(await texts("#source .pointed"), ["total", "+", "n"]);
  assert.equal((await texts("#code .pointed")).length, 3);
});

onPage("the arrow keys and the buttons step through a token", ["-"], PROGRAM, async (page, texts) => {
  await word(page, "while").click();
  assert.equal((await facts(texts))["Keyword table"], "found: WHILE");
  await page.keyboard.press("ArrowRight");
  assert.equal((await facts(texts))["Last accepting"], "none yet");
  const start = await texts("figure:visible .node.current");
  await page.locator("#forward").click();
  const step = await facts(texts);
  assert.equal(step.Step, "1 of 5: reads w");
  assert.match(step["Last accepting"], /for IDENT$/);
  const [current] = await texts("figure:visible .node.current");
  assert.ok(current.startsWith(step["Current state"].split(",")[0]), current);
  await page.keyboard.press("ArrowLeft");
  assert.deepEqual(await texts("figure:visible .node.current"), start);
  const branch = (await texts("figure:visible .node")).length;
  await page.locator("#whole").click();
  assert.ok((await texts("figure:visible .node")).length > branch);
  assert.deepEqual(await texts("figure:visible .node.current"), start);
});

onPage("a name leads to its own declaration and uses", ["-"], PROGRAM, async (page, texts) => {
  await word(page, "n").nth(2).click();
  assert.deepEqual(await texts("#name button"), ["3:7", "4:9", "4:34"]);
  assert.match((await texts("#symbols .linked")).join(), /^nvariable level 1, in add$/);
  await page.keyboard.press("Enter");
  assert.deepEqual(await texts("#name .here"), ["4:34"]);
  await page.locator("#name button").first().click();
  assert.deepEqual(await texts("#tokens .linked"), ["3:7IDENTn"]);
  assert.equal(await page.locator("#source .selected.declaration").count(), 1);
});

onPage("the keyboard alone reaches the tree and folds it", ["-"], PROGRAM, async (page, texts) => {
  for (let presses = 0; presses < 6 && (await page.locator("#tree .list:focus").count()) === 0; presses++) {
    await page.keyboard.press("Tab");
  }
  const rows = await page.locator("#tree p:visible").count();
  await page.keyboard.press("Home");
  await page.keyboard.press("ArrowLeft");
  assert.deepEqual(await texts("#tree p:visible"), ["block"]);
  await page.keyboard.press("ArrowRight");
  assert.equal(await page.locator("#tree p:visible").count(), rows);
});

onPage("a faulty program shows its problem and the fix", ["-"], "var x;\nx = 1.", async (page, texts) => {
  assert.deepEqual(await texts("#source u.error"), ["="]);
  assert.match((await texts("#source aside")).join(), /^error E0201 .*fix: write `:=`x := 1\.$/);
  assert.deepEqual(await texts("#source .selected"), ["="]);
});

const MARKUP = "</script><img src=x onerror=alert(1)><!-- &amp;";
onPage("text that looks like markup stays text", ["-"], `{ ${MARKUP} }\n! '${MARKUP}'.`, async (page, texts) => {
  assert.deepEqual(await texts("#source .comment"), [`{ ${MARKUP} }`]);
  await page.locator("#source .literal").click();
  await page.locator("#to-start").click();
  assert.equal((await texts("#tape b")).slice(2, 11).join(""), "</script>");
  assert.equal(await page.locator("img").count(), 0);
});

onPage("a scanner gives text back", ["scanner", "run", "examples/scanners/numbers.tokens", "-"], "1.e", async (page, texts) => {
  assert.deepEqual(await texts("h2"), ["Source", "Tokens", "Automaton"]);
  assert.equal((await facts(texts))["Given back"], "`.`");
  assert.deepEqual(await texts("#tape .returned b"), ["."]);
});

onPage("a word steps through an NFA", ["fa", "run", "-", "ab", "ba"], "start p\nfinal q\np a p\np a q\nq b q\n", async (page, texts) => {
  assert.equal((await facts(texts)).Result, "accepted");
  await page.locator("#to-start").click();
  await page.keyboard.press("ArrowRight");
  assert.deepEqual(await texts(".node.current"), ["p", "q"]);
  await page.locator("#tokens p").nth(1).click();
  assert.equal((await facts(texts)).Result, "rejected");
});

onPage("an empty file has a page", ["-"], "", async (page, texts) => {
  await page.keyboard.press("ArrowDown");
  assert.deepEqual(await texts("#tokens p"), ["There are no tokens."]);
});

const LONG = `var x;\nbegin\n${"  x := (x + 1) * 2 - x / 3;\n".repeat(5000)}  ! x\nend.\n`;
onPage("the end of a long program comes into view", ["-"], LONG, async (page) => {
  await page.keyboard.press("End");
  for (const pane of ["#source .selected", "#tokens .linked"]) {
    await page.waitForFunction((selector) => {
      const own = document.querySelector(selector);
      const [inner, outer] = [own.getBoundingClientRect(), own.closest(".list").getBoundingClientRect()];
      return inner.top >= outer.top && inner.bottom <= outer.bottom + 1;
    }, pane);
  }
});

onPage("a phone needs no sideways scrolling", ["examples/primes.pl0"], "", async (page) => {
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
}, { viewport: { width: 390, height: 800 } });

onPage("the dark theme follows the system and the button", ["-"], PROGRAM, async (page) => {
  const redness = () => page.evaluate(() => Number(getComputedStyle(document.body).backgroundColor.match(/\d+/)[0]));
  assert.ok((await redness()) < 50);
  await page.locator("#theme").click();
  assert.ok((await redness()) > 200);
}, { colorScheme: "dark" });

/** Whether all of the first element that `selector` finds lies within the width of the `box` around it. */
const isInSight = (page, selector, box) =>
  page.locator(selector).first().evaluate((own, box) => {
    const [inner, outer] = [own.getBoundingClientRect(), own.closest(box).getBoundingClientRect()];
    return inner.left >= outer.left && inner.right <= outer.right;
  }, box);

const DEEP = `var x;\n${"if odd x then ".repeat(35)}x := 7.`;
onPage("a deep node comes into sight, and Shift scrolls sideways", ["-"], DEEP, async (page) => {
  await word(page, "7").click();
  assert.ok(await isInSight(page, "#tree .linked b", ".list"));
  const offset = () => page.locator("#tree .list").evaluate((list) => list.scrollLeft);
  const before = await offset();
  await page.locator("#tree .list").press("Shift+ArrowLeft");
  assert.ok((await offset()) < before);
});

const USED_OFTEN = `var x;\nbegin\n${"x := 1;\n".repeat(300)}end.`;
onPage("the selected use is in sight in the bar", ["-"], USED_OFTEN, async (page, texts) => {
  for (const use of [40, 250]) {
    await word(page, "x").nth(use).click();
    assert.deepEqual(await texts("#name .here"), [`${use + 2}:1`]);
    assert.ok(await isInSight(page, "#name .here", "#name"));
  }
});

onPage("no symbol is cut off on a projector", ["examples/extended/queens.pl0"], "", async (page) => {
  assert.ok(await page.locator("#symbols .list").evaluate((list) => list.scrollWidth <= list.clientWidth));
}, { viewport: { width: 1280, height: 720 } });

onPage("print unfolds the tree", ["-"], PROGRAM, async (page) => {
  const rows = await page.locator("#tree p:visible").count();
  await page.locator("#tree .list").press("Home");
  await page.keyboard.press("ArrowLeft");
  assert.equal(await page.locator("#tree p:visible").count(), 1);
  await page.emulateMedia({ media: "print" });
  assert.equal(await page.locator("#tree p:visible").count(), rows);
});

onPage("an assignment's sign and a node's name lead somewhere", ["-"], PROGRAM, async (page, texts) => {
  await word(page, ":=").first().click();
  assert.match((await texts("#code .linked")).join("|"), /^\d+STO [^|]*$/);
  await page.locator("#tree p", { hasText: "call add" }).click();
  assert.deepEqual(await texts("#name button"), ["2:11", "5:43"]);
  await page.locator("#tree p", { hasText: "assign total" }).click();
  assert.deepEqual(await texts("#source .declaration"), ["total"]);
});

onPage("a problem keeps its label", ["-"], "var x; begin x := x + ; end.", async (page, texts) => {
  assert.match((await texts("#source aside"))[0], /here: a name, a number or/);
});

onPage("a contextual word is coloured where it is a keyword", ["-"], "var read; begin read := 1; write(read) end.", async (page, texts) => {
  assert.deepEqual(await texts("#source .keyword"), ["var", "begin", "write", "end"]);
});
