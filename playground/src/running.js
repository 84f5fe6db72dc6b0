// Running the program, in a worker of its own: the panes go on following the keys meanwhile.

/** @import { Performed, Problem } from "./types.js" */
import { byId, element } from "../../crates/render/src/html/elements.js";
import { Engine, Stopped, explain } from "./engine.js";
import { copy } from "./saving.js";

const [printed, remarks] = byId("output").children;
/** @type {Engine | undefined} */
let engine;
/** Output that is not shown yet. Showing each line at once would keep the page from hearing Stop. */
let unshown = "";

function showOutput() {
  printed.append(unshown);
  unshown = "";
  byId("output").scrollTop = byId("output").scrollHeight;
}

/** @param {string} text */
function hear(text) {
  if (unshown === "") setTimeout(showOutput, 30);
  unshown += text;
}

/** @param {string} state @param {boolean} isRunning */
function showState(state, isRunning) {
  byId("run-state").textContent = state;
  byId("running").hidden = state === "";
  if (!isRunning && document.activeElement === byId("stop")) byId("run").focus();
  byId("stop").toggleAttribute("disabled", !isRunning);
}

/** @param {string} work @param {(problem: Problem) => HTMLElement} row */
export async function run(work, row) {
  engine?.stop();
  const own = (engine = new Engine());
  unshown = "";
  [printed, remarks].forEach((part) => part.replaceChildren());
  showState("running…", true);
  /** @type {Performed | Error} */
  const ending = await own.ask("perform", [work, "run"], hear).catch((failure) => failure);
  own.stop();
  if (engine !== own) return;
  if (ending instanceof Error) {
    showState(ending instanceof Stopped ? "stopped" : "failed", false);
    if (!(ending instanceof Stopped)) remarks.append(element("p", explain(ending)));
  } else {
    showState(ending.code === 0 ? "finished" : "failed", false);
    // Warnings are listed already, and a fix from here could be outdated.
    const errors = ending.problems.filter(({ severity }) => severity === "error");
    remarks.append(...errors.map((error) => row({ ...error, fix: null })), element("p", ending.notes));
  }
  showOutput();
}

/** Ends the run and forgets its output, since the program has been replaced. */
export function clearRun() {
  engine?.stop();
  [engine, unshown] = [undefined, ""];
  [printed, remarks].forEach((part) => part.replaceChildren());
  showState("", false);
}

byId("stop").addEventListener("click", () => engine?.stop());
byId("copy-output").addEventListener("click", () => copy(printed.textContent ?? ""));
