// Runs the module, away from the page. Each message names one of its functions.

/// <reference path="module.d.ts" />
import { answer, catalogue, initSync, open, perform } from "pl0c-module";

/** @type {Record<string, (...values: any[]) => string>} */
const functions = { answer, catalogue, open, perform };
/** So many pieces of output are sent as they come; after that, whole lines. */
const PROMPT_PIECES = 1000;

const decoder = new TextDecoder();
let [unsent, sent] = ["", 0];

function sendOutput() {
  if (unsent) postMessage({ output: unsent });
  [unsent, sent] = ["", sent + 1];
}

/** The module calls this with what a command prints. @param {Uint8Array} bytes */
function pl0cPrints(bytes) {
  unsent += decoder.decode(bytes, { stream: true });
  if (sent < PROMPT_PIECES || unsent.endsWith("\n")) sendOutput();
}
Object.assign(globalThis, { pl0cPrints });

addEventListener("message", ({ data: { module, name, values } }) => {
  try {
    initSync({ module });
    const result = functions[name](...values);
    sendOutput();
    postMessage({ result });
  } catch (trap) {
    postMessage({ trap: String(trap) });
  }
});
