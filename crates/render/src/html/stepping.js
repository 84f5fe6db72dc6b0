// The automaton pane. It shows one frame of a walk at a time; pl0c has worked out every step.

import { byId, element, reveal } from "./elements.js";

/**
 * @typedef {[read: string, name: string, states: number[], edges: number[], accepts: number, last: string | null]} Step
 * @typedef {{picture: number, branch: number | null, title: string, steps: Step[], taken: number, deciding: number, stop: string | null, verdict: [string, string][]}} Walk
 * @typedef {[nodes: number[], edges: number[]] | null} Part
 */

/** So many characters of a long walk are on the tape at once. */
const TAPE_LENGTH = 40;

export class Stepper {
  /** @type {Walk | undefined} */
  walk;
  /** A step's number; one past the last shows the verdict. */
  frame = 0;
  /** For each picture that is a part of another, the places there of its nodes and edges. @type {Part[]} */
  parts = [];

  constructor() {
    const moves = { "to-start": -Infinity, back: -1, forward: 1, "to-end": Infinity };
    Object.entries(moves).forEach(([id, by]) => byId(id).addEventListener("click", () => this.move(by)));
    for (const view of ["fit", "whole"]) {
      byId(view).addEventListener("click", () => {
        byId(view).ariaPressed = String(byId("pictures").classList.toggle(view));
        this.move(0);
      });
    }
  }

  /** Shows the whole of `walk`. @param {Walk | undefined} walk */
  show(walk) {
    this.walk = walk;
    this.move(Infinity);
  }

  /** A step on from the end starts again. @param {number} by */
  move(by) {
    const end = this.walk?.steps.length ?? 0;
    this.frame = by === 1 && this.frame === end ? 0 : Math.max(0, Math.min(end, this.frame + by));
    byId("walk-title").textContent = this.walk?.title ?? "Select a token to see its path.";
    byId("controls").classList.toggle("idle", !this.walk);
    byId("pictures").querySelectorAll(".walked, .current").forEach((lit) => lit.classList.remove("walked", "current"));
    byId("tape").replaceChildren(...(this.walk ? this.cells(this.walk) : []));
    byId("facts").replaceChildren(
      ...(this.walk ? this.facts(this.walk) : []).flatMap(([title, text]) => [element("dt", title), element("dd", text)]),
    );
    const cell = byId("tape").querySelector(".current");
    if (cell) reveal(byId("tape"), cell);
    if (this.walk) this.light(this.walk);
  }

  /** The step that the frame shows: at the end, the one that decides the result. @param {Walk} walk */
  stepOf(walk) {
    return this.frame < walk.steps.length ? this.frame : walk.deciding;
  }

  /** @param {Walk} walk */
  cells(walk) {
    const [now, isOver] = [this.stepOf(walk), this.frame === walk.steps.length];
    const first = Math.max(0, Math.min(now - TAPE_LENGTH / 2, walk.steps.length - TAPE_LENGTH));
    const cells = walk.steps.slice(first, first + TAPE_LENGTH).map(([read, name, , , accepts], offset) => {
      const place = first + offset;
      const cell = element("li", "", place === now ? "current" : place > now && !isOver ? "ahead" : "");
      cell.classList.toggle("returned", isOver && place > walk.taken);
      cell.append(element("b", place === 0 ? "▸" : read), element("span", name, accepts ? "accepts" : ""));
      cell.addEventListener("click", () => this.move(place - this.frame));
      return cell;
    });
    if (walk.stop !== null && first + TAPE_LENGTH >= walk.steps.length) {
      cells.push(element("li", "", isOver ? "stop" : "stop ahead"));
      cells[cells.length - 1].append(element("b", walk.stop), element("span", "✕"));
    }
    return cells;
  }

  /** @param {Walk} walk @returns {[string, string][]} */
  facts(walk) {
    if (this.frame === walk.steps.length) return walk.verdict;
    const [read, name, , , accepts, last] = walk.steps[this.frame];
    /** @type {[string, string][]} */
    const facts = [
      ["Step", this.frame === 0 ? "the start" : `${this.frame} of ${walk.steps.length - 1}: reads ${read}`],
      ["Current state", accepts ? `${name}, accepting` : name],
    ];
    return last === null ? facts : [...facts, ["Last accepting", last]];
  }

  /** @param {Walk} walk */
  light(walk) {
    const figures = [...byId("pictures").querySelectorAll("figure")];
    const shown = byId("pictures").classList.contains("whole") ? walk.picture : (walk.branch ?? walk.picture);
    figures.forEach((figure, place) => (figure.hidden = place !== shown));
    byId("whole").hidden = walk.branch === null;
    const [nodes, edges] = [".node", ".edge"].map((selector, kind) => {
      /** @type {Element[]} */
      const byPlace = [];
      figures[shown].querySelectorAll(selector).forEach((own, at) => (byPlace[this.parts[shown]?.[kind][at] ?? at] = own));
      return byPlace;
    });
    /** @param {Step} step @param {string} className */
    const mark = (step, className) => {
      step[2].forEach((state) => nodes[state]?.classList.add(className));
      step[3].forEach((edge) => edges[edge]?.classList.add(className));
    };
    const now = walk.steps[this.stepOf(walk)];
    walk.steps.slice(0, this.frame + 1).forEach((step) => mark(step, "walked"));
    mark(now, "current");
    if (nodes[now[2][0]]) reveal(byId("pictures"), nodes[now[2][0]]);
  }
}
