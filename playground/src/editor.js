// One editor. It knows no language: its colours, problems and marks are places that the Rust code has found.

/** @import { Fix, Problem, Text } from "./types.js" */
/** @import { DecorationSet } from "@codemirror/view" */
import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { setDiagnostics } from "@codemirror/lint";
import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, highlightSpecialChars, keymap, lineNumbers, placeholder } from "@codemirror/view";

/** Replaces the decorations of one layer: the colours, or one mark of the panes. @type {import("@codemirror/state").StateEffectType<[string, DecorationSet]>} */
const setLayer = StateEffect.define();

/** @type {StateField<Record<string, DecorationSet>>} */
const layers = StateField.define({
  create: () => /** @type {Record<string, DecorationSet>} */ ({}),
  update(before, { changes, docChanged, effects }) {
    // Until the next answer, the colours move with their text. The marks would mislead.
    const after = docChanged ? { colours: (before.colours ?? Decoration.none).map(changes) } : before;
    return effects.reduce((all, effect) => (effect.is(setLayer) ? { ...all, [effect.value[0]]: effect.value[1] } : all), after);
  },
  provide: (field) => EditorView.decorations.computeN([field], (state) => Object.values(state.field(field))),
});

/** @param {[from: number, to: number, className: string][]} ranges */
function decorations(ranges) {
  /** @type {Record<string, Decoration>} */
  const marks = {};
  const filled = ranges.filter(([from, to]) => from < to);
  return Decoration.set(filled.map(([from, to, own]) => (marks[own] ??= Decoration.mark({ class: own })).range(from, to)), true);
}

/** @typedef {{onChange: (text: string) => void, onCursor: () => void, onPoint: (position: number | null) => void}} Listener */

export class Editor {
  /** The text that the last answer is about. Its places mean nothing in another. @type {unknown} */
  answered;
  /** @type {Problem[]} */
  problems = [];
  /** @type {(number | string)[]} */
  colours = [];
  /** What waits to be drawn in one go. @type {StateEffect<unknown>[]} */
  effects = [];

  /** @param {Text} text @param {HTMLElement} parent @param {Listener} listener */
  constructor(text, parent, listener) {
    const keys = [{ key: "Mod-.", run: () => this.fixAtCursor() }, ...defaultKeymap, ...historyKeymap];
    const extensions = [
      [lineNumbers(), highlightSpecialChars(), history(), placeholder(text.hint), layers, EditorView.lineWrapping],
      // Ctrl+Enter runs the program.
      keymap.of(keys.filter(({ key }) => key !== "Mod-Enter")),
      EditorView.contentAttributes.of({ "aria-label": text.title }),
      EditorView.updateListener.of((update) => {
        if (update.docChanged) listener.onChange(update.state.doc.toString());
        else if (update.selectionSet && this.isAnswered()) listener.onCursor();
      }),
      EditorView.domEventHandlers({
        pointermove: (event, view) => void (this.isAnswered() && listener.onPoint(view.posAtCoords(event))),
        pointerleave: () => void listener.onPoint(null),
        // A file is opened, with its encoding detected, and not pasted as UTF-8.
        drop: (event) => Boolean(event.dataTransfer?.files.length),
      }),
    ];
    this.view = new EditorView({ parent, extensions });
  }

  isAnswered() {
    return this.answered === this.view.state.doc;
  }

  get cursor() {
    return this.view.state.selection.main.head;
  }

  /** Ctrl+Z takes this back, as it does a key. @param {string} text */
  replace(text) {
    const { doc } = this.view.state;
    if (text === doc.toString()) return;
    const changes = { from: 0, to: doc.length, insert: text };
    this.view.dispatch({ changes, selection: { anchor: 0 }, scrollIntoView: true, annotations: isolateHistory.of("full") });
  }

  /** As `replace`, for a text that is nearly the same: the cursor and the view stay. @param {string} text */
  amend(text) {
    const old = this.view.state.doc.toString();
    let [from, kept] = [0, 0];
    while (from < old.length && old[from] === text[from]) from++;
    while (from + kept < Math.min(old.length, text.length) && old.at(-1 - kept) === text.at(-1 - kept)) kept++;
    const changes = { from, to: old.length - kept, insert: text.slice(from, text.length - kept) };
    this.view.dispatch({ changes, annotations: isolateHistory.of("full") });
    this.view.focus();
  }

  /** @param {(number | string)[]} colours @param {Problem[]} problems */
  show(colours, problems) {
    const isSame = this.isAnswered() && problems.length + this.problems.length === 0 && colours.join() === this.colours.join();
    if (isSame) return;
    this.colours = colours;
    [this.answered, this.problems] = [this.view.state.doc, problems];
    /** @type {[number, number, string][]} */
    const ranges = [];
    for (let at = 0; at < colours.length; at += 3) ranges.push([Number(colours[at]), Number(colours[at + 1]), String(colours[at + 2])]);
    const diagnostics = problems.map(({ severity, message, html, place, fix }) => ({
      from: place?.from ?? 0,
      to: place?.to ?? 0,
      severity: severity === "note" ? /** @type {const} */ ("info") : severity,
      message,
      renderMessage: () => Object.assign(document.createElement("div"), { innerHTML: html }),
      actions: fix ? [{ name: labelOf(fix), apply: () => this.apply(fix) }] : [],
    }));
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics), { effects: setLayer.of(["colours", decorations(ranges)]) });
  }

  /** @param {string} className @param {[from: number, to: number][]} places */
  mark(className, places) {
    this.later(setLayer.of([className, decorations(places.map(([from, to]) => [from, to, className]))]));
  }

  /** @param {number} position */
  reveal(position) {
    // On a phone, that would scroll the page away from the pane that was touched.
    const { top, bottom } = this.view.dom.getBoundingClientRect();
    if (top >= 0 && bottom <= innerHeight) this.later(EditorView.scrollIntoView(position, { yMargin: 40 }));
  }

  /** The panes also answer the editor's own events, during which it takes no change. @param {StateEffect<unknown>} effect */
  later(effect) {
    if (this.effects.push(effect) > 1) return;
    queueMicrotask(() => {
      const effects = this.effects.splice(0);
      if (this.isAnswered()) this.view.dispatch({ effects });
    });
  }

  /** @param {number} position */
  goTo(position) {
    this.view.dispatch({ selection: { anchor: Math.min(position, this.view.state.doc.length) }, scrollIntoView: true });
    this.view.focus();
  }

  /** @param {Fix} fix */
  apply({ changes }) {
    if (!this.isAnswered()) return;
    this.view.dispatch({ changes, scrollIntoView: true, annotations: isolateHistory.of("full") });
    this.view.focus();
  }

  /** Applies the fix that is nearest to the cursor on its line. */
  fixAtCursor() {
    const line = this.view.state.doc.lineAt(this.cursor).number;
    const distance = (/** @type {Problem} */ { place }) => Math.abs((place?.from ?? 0) - this.cursor);
    const [nearest] = this.problems.filter(({ place, fix }) => fix && place?.line === line).sort((a, b) => distance(a) - distance(b));
    if (nearest?.fix) this.apply(nearest.fix);
    return true;
  }
}

/** @param {Fix} fix */
export function labelOf(fix) {
  return fix.isSure ? "Fix" : "Try it";
}
