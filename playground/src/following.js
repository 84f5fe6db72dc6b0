// Keeps the results in step with the work, however slow an answer is.

/** @import { Answer } from "./types.js" */
import { byId } from "../../crates/render/src/html/elements.js";
import { Engine, explain } from "./engine.js";

/** In milliseconds. An answer that takes longer shows that it is being worked on, with a button to stop it. */
const NOTICEABLE = 400;
/** An outdated answer is given up after so long. A new worker has to build its scanners again. */
const PATIENCE = 1000;
/** If the page itself needed longer for the last answer, it waits for a pause in the typing. */
const HEAVY = 150;

export class Follower {
  engine = new Engine();
  isBusy = false;
  isOutdated = false;
  /** How long the last answer took to show. */
  cost = 0;
  timer = 0;

  /** @param {() => string} question @param {(answer: Answer) => void} show @param {(why: string) => void} showFailure */
  constructor(question, show, showFailure) {
    this.question = question;
    this.show = show;
    this.showFailure = showFailure;
    byId("give-up").addEventListener("click", () => {
      this.isOutdated = false;
      this.engine.stop();
    });
  }

  /** The work has changed. */
  follow() {
    this.isOutdated = true;
    clearTimeout(this.timer);
    if (this.isBusy) this.timer = window.setTimeout(() => this.isOutdated && this.engine.stop(), PATIENCE);
    else if (this.cost > HEAVY) this.timer = window.setTimeout(() => this.catchUp(), Math.min(2 * this.cost, PATIENCE));
    else this.catchUp();
  }

  async catchUp() {
    const slow = setTimeout(() => (byId("results").ariaBusy = "true"), NOTICEABLE);
    this.isBusy = true;
    /** @type {Answer | string} */
    let outcome;
    do {
      this.isOutdated = false;
      outcome = await this.engine.ask("answer", [this.question()]).catch(explain);
      clearTimeout(this.timer);
    } while (this.isOutdated);
    clearTimeout(slow);
    [this.isBusy, byId("results").ariaBusy] = [false, "false"];
    const start = performance.now();
    if (typeof outcome === "string") this.showFailure(outcome);
    else this.show(outcome);
    this.cost = performance.now() - start;
  }
}
