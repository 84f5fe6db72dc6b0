// Puts the page, its styles, its scripts and the module into one file. `playground/build` runs this.

import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

const MAX_BYTES = 5_000_000;
const root = fileURLToPath(new URL("..", import.meta.url));
const shared = "crates/render/src/html";

/** @param {string} path */
const read = (path) => readFileSync(join(root, path), "utf8");

/** The folders of the packages that go into the scripts. @type {Set<string>} */
const packages = new Set();

/** @param {string} entry */
function script(entry) {
  const alias = { "pl0c-module": "./target/playground-module/pl0c_playground.js" };
  const { outputFiles, metafile } = buildSync({
    absWorkingDir: root, entryPoints: [entry], alias, bundle: true, minify: true, write: false, metafile: true,
  });
  Object.keys(metafile.inputs).forEach((path) => path.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/g)?.forEach((own) => packages.add(own)));
  if (/<\/script|<!--/i.test(outputFiles[0].text)) throw new Error(`${entry} would end its element`);
  return outputFiles[0].text;
}

/** What the page is made with, and under which terms. */
function credits() {
  const tree = ["tree", "--package=pl0c-playground", "--target=wasm32-unknown-unknown", "--edges=normal,no-proc-macro", "--prefix=none"];
  const lines = execFileSync("cargo", [...tree, "--format={p}: {l}"], { cwd: root, encoding: "utf8" }).split("\n");
  const crates = new Set(lines.filter((line) => line && !line.startsWith("pl0c") && !line.endsWith("(*)")));
  const licences = new Set([...packages].map((folder) => read(`${folder}/LICENSE`)));
  const names = [...packages].map((folder) => folder.split("node_modules/").pop()).join(", ");
  return [read("LICENSE"), `Rust crates:\n${[...crates].sort().join("\n")}\n`, `npm packages: ${names}\n`, ...licences].join("\n");
}

/** @type {Record<string, string>} */
const parts = {
  STYLE: read(`${shared}/page.css`) + read("playground/src/playground.css"),
  AUTOMATON: read(`${shared}/automaton.html`).replace("@PICTURES@", ""),
  MODULE: gzipSync(readFileSync(join(root, "target/playground-module/pl0c_playground_bg.wasm")), { level: 9 }).toString("base64"),
  WORKER: script("playground/src/worker.js"),
  SCRIPT: script("playground/src/main.js"),
  CREDITS: credits().replaceAll("--", "- -"),
};
const page = read("playground/src/playground.html").replaceAll(/@([A-Z]+)@/g, (_, name) => parts[name]);
const size = Buffer.byteLength(page);
if (size > MAX_BYTES) throw new Error(`the page has ${size} bytes, more than ${MAX_BYTES}`);
writeFileSync(join(root, "target/playground.html"), page);
console.log(`wrote target/playground.html: ${(size / 1e6).toFixed(2)} MB`);
