// Holds the TextMate grammar, in VS Code's own engine, to the lexer. `PL0C` names the binary.

const assert = require("node:assert/strict");
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const oniguruma = require("vscode-oniguruma");
const { Registry } = require("vscode-textmate");

const examples = path.join(__dirname, "../../../examples");
const onigLib = oniguruma.loadWASM(fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"))).then(() => oniguruma);
const loadGrammar = async () => JSON.parse(fs.readFileSync(path.join(__dirname, "../languages/pl0.tmLanguage.json"), "utf8"));
const grammar = new Registry({ onigLib, loadGrammar }).loadGrammar("source.pl0");

/** Each coloured piece with its scope, without the comments. */
async function coloured(text) {
  let state = null;
  const own = await grammar;
  return text.split("\n").flatMap((line) => {
    const { tokens, ruleStack } = own.tokenizeLine(line, state);
    state = ruleStack;
    const pieces = tokens.map(({ startIndex, endIndex, scopes }) => [line.slice(startIndex, endIndex), scopes.at(-1).replace(".pl0", "")]);
    return pieces.filter(([piece, scope]) => scope !== "comment" && piece.trim() !== "");
  });
}

// A contextual word is a name to the lexer.
const SCOPES = { IDENT: /^(variable.other|keyword.control)$/, NUMBER: /^constant.numeric$/, REAL: /^constant.numeric$/, STRING: /^string.quoted$/ };

test("the examples have the lexer's tokens", async () => {
  const files = [examples, path.join(examples, "extended")].flatMap((folder) => fs.readdirSync(folder).map((name) => path.join(folder, name)));
  const programs = files.filter((file) => file.endsWith(".pl0"));
  assert.ok(programs.length > 10);
  for (const file of programs) {
    const { tokens } = JSON.parse(spawnSync(process.env.PL0C, [file, "--tokens", "--format", "json"], { encoding: "utf8" }).stdout);
    const pieces = await coloured(fs.readFileSync(file, "utf8"));
    assert.equal(pieces.map(([piece]) => piece).join(""), tokens.map(({ text }) => text).join(""), file);
    const scopes = pieces.flatMap(([piece, scope]) => Array(piece.length).fill(scope));
    for (const { kind, text } of tokens) {
      const expected = kind === text.toUpperCase() ? /^keyword.control$/ : (SCOPES[kind] ?? /^(keyword.operator|punctuation)$/);
      assert.match([...new Set(scopes.splice(0, text.length))].join(), expected, `${text} in ${file}`);
    }
  }
});

test("keywords are whole words in any case, and comments span lines", async () => {
  assert.deepEqual(await coloured("BEGIN beginé x_end (*) a\n**) a # 1.5e3 { \n } <= 'if' End; # why\n/* c */ // d"), [
    ["BEGIN", "keyword.control"],
    ["beginé", "variable.other"],
    ["x_end", "variable.other"],
    ["a", "variable.other"],
    ["#", "keyword.operator"],
    ["1.5e3", "constant.numeric"],
    ["<=", "keyword.operator"],
    ["'if'", "string.quoted"],
    ["End", "keyword.control"],
    [";", "punctuation"],
  ]);
});
