// From a key to the frame that shows its panes, in each browser; against `pl0c --format html` as a process.

const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
// These are a test's helpers, and have no types.
const helpers = path.join(__dirname, "../tests/browser");
const { NAMES, launch } = require(path.join(helpers, "browsers.js"));
const { Playground } = require(path.join(helpers, "playground.js"));

const [LINES, KEYS, WARMING_KEYS] = [200, 60, 10];
const [pl0c, examples] = [path.join(__dirname, "../target/release/pl0c"), path.join(__dirname, "../examples")];
const tokens = fs.readFileSync(path.join(__dirname, "../crates/lexer/pl0.tokens"), "utf8");

/** The examples as the procedures of one program. Typing goes into the number in its first line. */
function realProgram() {
  const texts = fs.readdirSync(examples).filter((name) => name.endsWith(".pl0")).map((name) => fs.readFileSync(path.join(examples, name), "utf8"));
  // One program has no second heading, and no second meaning of `#`.
  const blocks = texts.filter((text) => !/^program\b|^#/im.test(text)).map((text) => text.trim().replace(/\.$/, ";"));
  const [lines, calls] = [["const typed = 1;"], ["! typed"]];
  while (lines.length < LINES - 1) {
    lines.push(`procedure p${calls.length};`, ...blocks[(calls.length - 1) % blocks.length].split("\n"));
    calls.push(`call p${calls.length}`);
  }
  return `${lines.join("\n")}\nbegin ${calls.join("; ")} end.`;
}

const [real, dense] = [realProgram(), `const typed = 1;\nvar x, y; begin x := 0; y := 0;\n${"  x := (x + typed) * 2 - y / 3;\n".repeat(LINES - 3)}end.`];

/** @type {[title: string, tab: string, id: string, text: string, fields: object, command: string[]][]} */
const CASES = [
  ["the examples as one program", "program", "program", real, {}, ["-"]],
  ["the same with an error", "program", "program", real.replace(":=", "="), {}, ["-"]],
  ["14 tokens a line", "program", "program", dense, {}, ["-"]],
  ["the examples in the Scanner tab", "scanner", "text", real, { definitions: tokens }, ["scanner", "run", "pl0", "-"]],
];

/** In the page: sets `latency` to a promise of the milliseconds from the next key to the end of the frame with its tokens. */
function awaitKey() {
  const latency = new Promise((resolve) => {
    addEventListener("keydown", ({ timeStamp }) => {
      const observer = new MutationObserver(() => {
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - timeStamp)));
      });
      observer.observe(/** @type {Element} */ (document.getElementById("tokens")), { childList: true, subtree: true });
    }, { once: true, capture: true });
  });
  Object.assign(window, { latency });
}

/** @param {number[]} values @param {number} share */
function quantile(values, share) {
  return [...values].sort((one, other) => one - other)[Math.floor(share * (values.length - 1))];
}

/** @param {string[]} command @param {string} input */
function asProcess(command, input) {
  const start = performance.now();
  if (spawnSync(pl0c, [...command, "--format", "html"], { input, maxBuffer: Infinity }).stdout.length === 0) throw new Error("pl0c wrote no page");
  return performance.now() - start;
}

async function main() {
  console.log("| text | lines | browser | median ms | 9 of 10 within | share of the command's time |\n| --- | --- | --- | --- | --- | --- |");
  for (const name of NAMES) {
    const browser = await launch(name);
    const app = new Playground(await browser.newPage());
    await app.page.setViewport({ width: 1280, height: 720 });
    for (const [title, tab, id, text, fields, command] of CASES) {
      await app.load({ tab, fields: { ...fields, [id]: text } });
      await app.sees("#tokens p", /typed/);
      await app.sees("#problem-count", title.includes("error") ? /^1 error/ : /^(?!.*error)/);
      await app.page.focus(`#text-${id} .cm-content`);
      for (const key of ["End", "ArrowLeft"]) await app.page.keyboard.press(key);
      /** @type {[number[], number[]]} */
      const [own, peer] = [[], []];
      for (let count = 0; count < WARMING_KEYS + KEYS; count++) {
        await new Promise((resolve) => setTimeout(resolve, 100));
        await app.page.evaluate(awaitKey);
        await app.page.keyboard.press(count % 2 === 0 ? "7" : "Backspace");
        own.push(await app.page.evaluate("latency"));
        await app.sees("#tokens .group:first-child p:nth-child(4)", count % 2 === 0 ? /NUMBER17$/ : /NUMBER1$/);
        peer.push(asProcess(command, text));
      }
      const [median, most] = [0.5, 0.9].map((share) => quantile(own.slice(WARMING_KEYS), share));
      const cells = [title, text.split("\n").length, name, median.toFixed(0), most.toFixed(0), (median / quantile(peer, 0.5)).toFixed(2)];
      console.log(`| ${cells.join(" | ")} |`);
    }
    await browser.close();
  }
}

main();
