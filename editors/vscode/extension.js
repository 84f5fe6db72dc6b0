// Starts the server, which does all the rest, and shows the page of a program.

const { execFile } = require("node:child_process");
const path = require("node:path");
const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

const LANGUAGES = ["pl0", "pl0-tokens", "pl0-fa", "pl0-pda", "pl0-grammar", "lex", "flex", "yacc", "bnf", "ebnf"];
const NOT_FOUND = "pl0c could not be started. Install it, or say where it is in the setting pl0c.path.";

/** @type {LanguageClient | undefined} */
let client;

/** @returns {string} */
function program() {
  return vscode.workspace.getConfiguration("pl0c").get("path") || "pl0c";
}

/** @returns {Promise<void>} */
async function start() {
  await deactivate();
  const documentSelector = ["file", "untitled"].flatMap((scheme) => [
    ...LANGUAGES.map((language) => ({ scheme, language })),
    { scheme, pattern: "**/pl0c.toml" },
  ]);
  client = new LanguageClient("pl0c", { command: program(), args: ["lsp"] }, { documentSelector });
  await client.start().catch(() => void vscode.window.showErrorMessage(NOT_FOUND));
}

/** The text goes through a pipe, so it need not be saved. The folder decides which `pl0c.toml` counts. @returns {void} */
function showPage() {
  const document = vscode.window.activeTextEditor?.document;
  if (!document) return;
  const cwd = document.isUntitled ? vscode.workspace.workspaceFolders?.[0].uri.fsPath : path.dirname(document.fileName);
  const flags = ["-", "--format", "html", "--encoding", "utf-8"];
  const child = execFile(program(), flags, { cwd, maxBuffer: Infinity }, (_, page, messages) => {
    // A faulty program has a page too.
    if (!page) return vscode.window.showErrorMessage(messages || NOT_FOUND);
    const title = `${path.basename(document.fileName)} · pl0c`;
    const options = { enableScripts: true, retainContextWhenHidden: true, localResourceRoots: [] };
    vscode.window.createWebviewPanel("pl0c", title, vscode.ViewColumn.Active, options).webview.html = page;
  });
  // If pl0c stops before it has read everything, its own message says why.
  child.stdin?.on("error", () => {}).end(document.getText());
}

/** @param {vscode.ExtensionContext} context @returns {Promise<void>} */
function activate(context) {
  context.subscriptions.push(
    vscode.commands.registerCommand("pl0c.showPage", showPage),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("pl0c.path") && start()),
  );
  return start();
}

/** @returns {Promise<void>} */
async function deactivate() {
  if (client?.isRunning()) await client.dispose();
}

module.exports = { activate, deactivate };
