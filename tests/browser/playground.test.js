// Drives the playground in Chromium and in Firefox. With `PICTURES=folder`, it saves a PNG of each tab there.

const assert = require("node:assert/strict");
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const http = require("node:http");
const os = require("node:os");
const path = require("node:path");
const { after, before, describe, test } = require("node:test");
const { NAMES, launch } = require("./browsers.js");
const { ADDRESS, FILE, Playground, fragmentOf } = require("./playground.js");

const TABS = ["program", "scanner", "automaton", "grammar"];
const PROGRAM = "#text-program .cm-line";
const program = (text, fields) => ({ tab: "program", fields: { program: text, ...fields } });
const cases = {};

cases["each tab shows what its commands print"] = async (app, folder) => {
  await app.load();
  for (const tab of TABS) {
    await app.choose(tab);
    await app.sees("#problem-count", /^No problems$/);
    await app.page.waitForSelector("#parts section");
    for (const id of await app.page.$$eval(".text:not(.folded)", (all) => all.map((own) => own.id))) {
      const [name, text] = await app.saved("Save", `#${id} button`);
      fs.writeFileSync(path.join(folder, name), text);
    }
    for (const view of await app.page.$$eval("#view-names input", (all) => all.map((own) => own.value))) {
      await app.page.click(`#view-names input[value="${view}"]`);
      await app.page.waitForSelector("#parts section");
      for (const [place, command] of (await app.texts("#parts code")).entries()) {
        const env = { ...process.env, PATH: `${path.dirname(process.env.PL0C)}${path.delimiter}${process.env.PATH}` };
        const { stdout } = spawnSync(command, { shell: true, cwd: folder, env, encoding: "utf8" });
        const label = command.includes("html") ? "Save as a page" : "Save";
        assert.equal((await app.saved(label, `#parts section:nth-child(${place + 1}) button`))[1], stdout, command);
        assert.notEqual(stdout, "", command);
      }
    }
  }
};

cases["colours, problems and panes follow the keys"] = async (app) => {
  await app.load();
  await app.type("program", "{ é😀 } var x; x = 42.");
  await app.sees("#problems aside", /^error E0201 .*x := 42\.$/);
  await app.sees("#text-program .cm-lintRange-error", /^=$/);
  assert.deepEqual([await app.texts("#text-program .keyword"), await app.texts("#text-program .comment")], [["var"], ["{ é😀 }"]]);
  await app.press("Fix");
  await app.sees("#code p", /LIT 0, 42/);
  await app.sees(PROGRAM, /x := 42\.$/);
};

cases["the editor and the panes are linked"] = async (app) => {
  await app.load(program("var total;\nbegin total := 7; ! total end."));
  await app.press("7", "#text-program .literal");
  await app.sees("#tokens .linked", /^2:16NUMBER7$/);
  await app.sees("#walk-title", /NUMBER `7`/);
  await app.page.click("#symbols p");
  await app.sees("#text-program .use", /^total\|total$/);
  await app.press("2:21");
  await app.page.keyboard.type("s");
  await app.sees("#problems aside", /`totals`/);
};

cases["all sure fixes are applied, and can be taken back"] = async (app) => {
  await app.load(program("var x;\nbegin\n  x = 1\n  ! x\nend."));
  await app.page.waitForSelector("#fix:enabled");
  await app.press("Apply sure fixes");
  await app.sees(PROGRAM, /x := 1;\|! x/);
  await app.chord("z");
  await app.sees(PROGRAM, /x = 1\|! x/);
};

cases["a program runs on its input, at its level"] = async (app) => {
  await app.load(program("var a: array[0..1] of integer; begin ? a[0]; ! a[0] * 2; ! 1 div a[1] end.", { input: "21" }));
  await app.sees("#problem-count", /error/);
  await app.page.select("[name=level]", "extended");
  await app.sees("#code p", /LIT/);
  await app.press("▶ Run");
  await app.sees("#output > *", /^42\|error E05.*zero/);
};

cases["an endless program leaves the page alive, and can be stopped"] = async (app) => {
  await app.load(program("var x; begin ! 1; while 0 = 0 do x := 1 end."));
  await app.press("▶ Run");
  await app.sees("#output pre", /^1$/);
  await app.type("program", "while 0 = 0 do ! 1234567.");
  await app.sees("#tokens p", /1234567/);
  assert.deepEqual(await app.texts("#run-state"), ["running…"]);
  await app.press("■ Stop");
  await app.sees("#run-state", /^stopped$/);
  await app.chord("Enter");
  await app.sees("#output p", /limit of 200,000 bytes/);
};

/** Makes the workers that start from now on misbehave on a text with `TRAP` or `HANG`, as a fault in the module would. */
function sabotage() {
  const own = Blob;
  const fault = `addEventListener("message", ({ data }) => {
    if (data.values[0]?.includes("TRAP")) data.name = "missing";
    while (data.values[0]?.includes("HANG"));
  });`;
  window.Blob = function (parts, options) {
    return new own(options?.type === "text/javascript" ? [fault, ...parts] : parts, options);
  };
}

cases["a trap or a hang loses no text, and the next key recovers"] = async (app) => {
  await app.page.evaluateOnNewDocument(sabotage);
  await app.load();
  await app.type("program", "! 1 { TRAP }.");
  await app.sees("#parts", /Your text is unharmed/);
  await app.reload();
  await app.sees(PROGRAM, /TRAP/);
  await app.type("program", "! 2 { HANG }.");
  await app.press("Stop");
  await app.sees("#parts", /^Stopped\.$/);
  await app.type("program", "{ HANG");
  await app.type("program", "! 33.");
  await app.sees("#tokens p", /NUMBER33/);
};

cases["a blow-up and deep nesting end in their limits"] = async (app) => {
  await app.load({ tab: "automaton", view: "dfa", fields: { first: "(a|b)*a(a|b){30}" } });
  await app.sees("#problems aside", /E0004/);
  const nested = (depth) => `${"(".repeat(depth)}a${")".repeat(depth)}`;
  await app.load(program(`var a; a := ${nested(500)}.`));
  await app.sees("#code p", /STO/);
  // Chromium's stack ends before pl0c's limit.
  await app.load(program(`! ${nested(5000)}.`));
  await app.sees("#problems aside, #parts", /1,000/);
};

cases["a draft outlives a reload, and an example or a link can be undone"] = async (app) => {
  await app.load();
  await app.type("program", "! 777.");
  await app.reload();
  await app.sees(PROGRAM, /^! 777\.$/);
  await app.press("Examples ▾");
  await app.press("Primes");
  await app.sees(PROGRAM, /prime/i);
  await app.press("Undo");
  await app.sees(PROGRAM, /^! 777\.$/);
  await app.load(program("! 888."));
  await app.sees(PROGRAM, /^! 888\.$/);
  await app.type("program", "! 999.");
  await app.reload();
  await app.sees(PROGRAM, /^! 999\.$/);
  await app.press("Earlier work ▾");
  await app.sees("#earlier button", /^[^|]*! 777\.$/);
  await app.page.click("#earlier button");
  await app.sees(PROGRAM, /^! 777\.$/);
};

cases["two windows keep both drafts"] = async (app) => {
  await app.load();
  const other = new Playground(await app.page.browserContext().newPage());
  await other.load();
  await other.type("program", "! 222.");
  await other.page.close();
  await app.page.waitForFunction(() => localStorage["pl0c.draft.program"]?.includes("222."));
  await app.type("program", "! 111.");
  await app.press("Earlier work ▾");
  await app.sees("#earlier button", /! 222\./);
};

cases["a full storage is said aloud"] = async (app) => {
  await app.load();
  await app.page.evaluate(() => void (Storage.prototype.setItem = () => { throw new Error("full"); }));
  await app.type("program", "! 5.");
  await app.sees("#notice", /Save your texts as files/);
  await app.sees("#tokens p", /NUMBER5/);
};

cases["Share gives a link that opens the same work"] = async (app) => {
  await app.load({ tab: "automaton", view: "min", fields: { first: "aé|b*", minimiser: "moore" } });
  await app.type("words", "bb");
  await app.press("Share");
  await app.sees("#notice", /The address now holds/);
  const fragment = await app.page.evaluate(() => (localStorage.clear(), sessionStorage.clear(), location.hash));
  await app.load(fragment);
  await app.sees("#text-first .cm-line, #text-words .cm-line, #parts code", /^aé\|b\*\|bb\|pl0c fa min first.txt --method moore/);
};

cases["a link of the first version still opens"] = async (app) => {
  await app.load(fs.readFileSync(path.join(__dirname, "link-1.txt"), "utf8").trim());
  await app.sees("#parts code", /^pl0c grammar parse grammar.ebnf - --lexer scanner.tokens --method lalr --compact/);
  await app.sees("#parts pre", /NUMBER `2`/);
};

cases["the manual's script makes a link"] = async (app) => {
  const [, script] = fs.readFileSync("docs/playground.md", "utf8").match(/```python\n(.*?)```/s);
  await app.load(spawnSync("python3", ["-c", script], { encoding: "utf8" }).stdout.trim());
  await app.sees("#text-first .cm-line, #parts code", /^a\*b\|pl0c fa min first.txt --method moore/);
};

cases["rows come into view as a pane is scrolled, and a node folds"] = async (app) => {
  await app.load(program(`var x; begin\n${"x := 1;\n".repeat(400)}! 777 end.`));
  await app.page.$eval("#tokens .list", (list) => list.scrollTo(0, list.scrollHeight));
  await app.sees("#tokens p", /NUMBER777/);
  await app.page.click("#tokens .group:last-child p:nth-last-child(3)");
  await app.sees("#tree .linked, #code .linked, #text-program .linked", /^777\|number 777\|\d+LIT 0, 777/);
  await app.page.focus("#tree .list");
  for (const key of ["Home", "ArrowLeft"]) await app.page.keyboard.press(key);
  assert.deepEqual(await app.texts("#tree p:not([hidden])"), ["block"]);
};

cases["a link's text stays text, and a bad link changes nothing"] = async (app) => {
  const markup = "<img src=x onerror=alert(1)></script>";
  await app.load(program(`! '${markup}' ${markup}.`, { level: markup, ["__proto__"]: markup }));
  await app.sees("#tokens p", /<img src=x/);
  const whole = fragmentOf(program("! 1."));
  const bomb = fragmentOf(program(" ".repeat(10_000_000)));
  for (const [fragment, why] of [[whole.slice(0, -3), /cut short/], [bomb, /256 KiB/], ["#2.x", /newer/], [`#1.${"a".repeat(40_000)}`, /32,000/]]) {
    await app.load(fragment);
    await app.sees("#notice.error", why);
    await app.sees(PROGRAM, /<img src=x/);
  }
  assert.deepEqual(await app.texts("img:not(.cm-widgetBuffer)"), []);
};

cases["files open by dialog and by drop, in their encodings"] = async (app, folder) => {
  await app.load();
  fs.writeFileSync(path.join(folder, "a.pl0"), "\ufeffvar größe;\r\ngröße := 1.", "utf16le");
  await (await app.page.$("#chooser")).uploadFile(path.join(folder, "a.pl0"));
  await app.sees("#symbols b", /^größe$/);
  await app.drop([["b.pl0", Buffer.from("! '\xe9'.", "latin1")]]);
  await app.sees("#notice span", /read as windows-1252/);
  await app.page.select("#notice select", "windows-1251");
  await app.sees(PROGRAM, /^! 'й'\.$/);
  await app.drop([["c.pl0", Buffer.from("%PDF-1.4")]]);
  await app.sees("#notice.error", /a PDF document/);
  await app.drop([["n.txt", Buffer.from("5 6")]], "#text-input .cm-content");
  await app.sees("#text-input .cm-line", /^5 6$/);
};

cases["a course's settings and a language of one's own open"] = async (app) => {
  await app.load({ ...program("var x; x := 1."), view: "tokens" });
  await app.drop([["examples/courses/wirth.toml"]]);
  await app.sees("#parts pre", /1:10 becomes +:=/);
  await app.drop(["mini.tokens", "programs/square.mini", "pl0c.toml", "mini.ebnf"].map((name) => [`examples/mini/${name}`]));
  await app.sees("#parts code", /grammar.ebnf - --lexer scanner.tokens --compact/);
  await app.sees("#parts svg", /square/);
};

cases["a dump and a picture are copied"] = async (app) => {
  await app.load({ ...program("! 1."), view: "tree" });
  await app.page.evaluate(() => {
    navigator.clipboard.writeText = async (text) => void (window.copied = text);
    navigator.clipboard.write = async ([item]) => void (window.copied = await (await item.getType("image/png")).slice(1, 4).text());
  });
  await app.press("Copy", "#parts section:first-child button");
  await app.sees("#notice span", /as a picture/);
  assert.equal(await app.page.evaluate(() => window.copied), "PNG");
  await app.press("Copy", "#parts section:last-child button");
  assert.match(await app.page.evaluate(() => window.copied), /^block\n└── write\n/);
};

cases["the keyboard alone reaches everything, and no editor traps it"] = async (app) => {
  await app.load(program("var x; x = 1."));
  await app.page.focus("#tabs :checked");
  const tabTo = async (selector) => {
    for (let presses = 0; !(await app.page.evaluate((own) => document.activeElement.matches(own), selector)); presses++) {
      assert.ok(presses < 40, selector);
      await app.page.keyboard.press("Tab");
    }
  };
  await tabTo("#text-program .cm-content");
  await app.chord(".");
  await app.sees("#code p", /STO/);
  await tabTo("#tokens .list");
  await app.page.keyboard.press("ArrowDown");
  await app.sees("#tokens .selected", /./);
  await tabTo("#pictures");
  await app.page.focus("#tabs :checked");
  await app.page.keyboard.press("ArrowRight");
  await app.sees("#parts code", /scanner run/);
};

for (const [screen, width, height, theme] of [["projector", 1024, 768, "light"], ["laptop", 1280, 720, "dark"], ["phone", 390, 800, "light"]]) {
  cases[`each tab fits a ${screen}, in the ${theme}`] = async (app, _, browser) => {
    await app.page.setViewport({ width, height });
    await app.load();
    if (theme === "dark") await app.press("Light or dark").then(() => app.reload());
    const redness = await app.page.evaluate(() => Number(getComputedStyle(document.body).backgroundColor.match(/\d+/)[0]));
    assert.equal(redness < 50, theme === "dark");
    for (const tab of TABS) {
      await app.choose(tab);
      await app.page.waitForSelector("#parts section");
      const size = await app.page.$eval("html", (own) => [own.scrollWidth - own.clientWidth, own.scrollHeight]);
      assert.deepEqual([size[0], screen === "phone" ? height : size[1]], [0, height], tab);
      if (process.env.PICTURES) await app.page.screenshot({ path: `${process.env.PICTURES}/${browser}-${screen}-${tab}.png`, fullPage: true });
    }
  };
}

cases["it works from a static host, and asks it for nothing more"] = async (app) => {
  const asked = [];
  const server = http.createServer((request, response) => {
    asked.push(request.url);
    response.setHeader("Content-Type", "text/html").end(fs.readFileSync(FILE));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  try {
    await app.load(program("! 6 * 7."), `http://127.0.0.1:${server.address().port}/play.html`);
    await app.press("▶ Run");
    await app.sees("#output pre", /^42$/);
    assert.deepEqual(asked, ["/play.html"]);
  } finally {
    server.close().closeAllConnections();
  }
};

for (const name of NAMES) {
  describe(name, () => {
    let browser;
    before(async () => (browser = await launch(name)));
    after(() => browser.close());
    for (const [title, check] of Object.entries(cases)) {
      // Each also fails if the page throws, logs an error or makes a request.
      test(title, async () => {
        const [context, folder, noise] = [await browser.createBrowserContext(), fs.mkdtempSync(path.join(os.tmpdir(), "pl0c-")), []];
        const page = await context.newPage();
        await page.setViewport({ width: 1280, height: 720 });
        page.on("pageerror", (error) => noise.push(error.stack ?? error));
        page.on("console", (message) => message.type() === "error" && noise.push(message.text()));
        page.on("request", (request) => {
          const isOwn = [ADDRESS, "blob:", "data:", "about:"].some((start) => request.url().startsWith(start));
          if (!isOwn && !request.isNavigationRequest()) noise.push(request.url());
        });
        try {
          await check(new Playground(page), folder, name);
        } finally {
          await context.close();
          fs.rmSync(folder, { recursive: true });
          assert.deepEqual(noise, []);
        }
      });
    }
  });
}
