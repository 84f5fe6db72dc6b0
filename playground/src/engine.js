// The page's side of a worker. It can be stopped at any time, since it holds nothing that the page lacks.

import { byId } from "../../crates/render/src/html/elements.js";

export class Stopped extends Error {}

async function compile() {
  const packed = Uint8Array.from(atob(byId("module").textContent ?? ""), (letter) => letter.charCodeAt(0));
  const unpacked = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(unpacked).arrayBuffer());
}

const compiled = compile();
const script = URL.createObjectURL(new Blob([byId("worker").textContent ?? ""], { type: "text/javascript" }));

/** Answers one question at a time. */
export class Engine {
  /** @type {Worker | undefined} */
  worker;
  /** Ends the question that is open. @type {((why: Error) => void) | undefined} */
  fail;

  /**
   * Calls a function of the module. After a trap, the next question gets a new worker.
   * @param {string} name @param {(string | Uint8Array)[]} values @param {(text: string) => void} [onOutput]
   * @returns {Promise<any>}
   */
  async ask(name, values, onOutput) {
    const module = await compiled;
    const worker = (this.worker ??= new Worker(script));
    return new Promise((resolve, reject) => {
      this.fail = reject;
      worker.onerror = (error) => this.stop(new Error(error.message ?? "the worker did not start"));
      worker.onmessage = ({ data }) => {
        if ("output" in data) onOutput?.(data.output);
        else if ("trap" in data) this.stop(new Error(data.trap));
        else resolve(JSON.parse(data.result));
      };
      worker.postMessage({ module, name, values });
    });
  }

  /** @param {Error} why */
  stop(why = new Stopped()) {
    // Messages that are on their way would still be delivered.
    if (this.worker) this.worker.onmessage = null;
    this.worker?.terminate();
    this.worker = undefined;
    this.fail?.(why);
  }
}

/** Asks a worker of its own, which waits for no other. @type {Engine["ask"]} */
export function askOnce(name, values, onOutput) {
  const engine = new Engine();
  return engine.ask(name, values, onOutput).finally(() => engine.stop());
}

/** What to tell the user of a failure. @param {unknown} failure */
export function explain(failure) {
  if (failure instanceof Stopped) return "Stopped.";
  const cause = failure instanceof Error ? failure.message : String(failure);
  if (/call stack|recursion/.test(cause)) return "This nests too deeply for the browser's stack. The command line takes 1,000 levels.";
  return `pl0c could not finish this (${cause}). Your text is unharmed.`;
}
