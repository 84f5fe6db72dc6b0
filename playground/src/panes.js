// The linked panes of the static page, filled anew for each answer, with an editor as their source pane.

/** @import { Panes } from "./types.js" */
/** @import { Editor } from "./editor.js" */
import { byId } from "../../crates/render/src/html/elements.js";
import { link, pointAt, select, selectFirst } from "../../crates/render/src/html/linking.js";

/** @type {Editor | undefined} */
let editor;
/** The start and the end of each piece in the editor, in one list. @type {number[]} */
let places = [];
let pointed = -1;
/** The pictures that are shown, by their HTML. Most outlive a key. */
let shown = /** @type {Map<string, Element>} */ (new Map());

/** @param {string} html */
function parse(html) {
  const { content } = Object.assign(document.createElement("template"), { innerHTML: html });
  return /** @type {Element} */ (content.firstElementChild);
}

/** @param {Panes} panes */
function fill({ lists, figures }) {
  const before = shown;
  shown = new Map(figures.map((html) => [html, before.get(html) ?? parse(html)]));
  // Two branches may look alike, and each needs its own element.
  const pictures = figures.map((html, place) => (figures.indexOf(html) === place && shown.get(html)) || parse(html));
  const { children } = byId("pictures");
  const areShown = pictures.length === children.length && pictures.every((own, place) => own === children[place]);
  if (!areShown) byId("pictures").replaceChildren(...pictures);

  const main = /** @type {HTMLElement} */ (byId("automaton").parentElement);
  const isWanted = (/** @type {Element} */ own) => own.id === "automaton" || lists.some(({ id }) => id === own.id);
  main.querySelectorAll("section").forEach((section) => isWanted(section) || section.remove());
  for (const { id, frame } of lists) {
    const [fresh, old] = [parse(frame), document.getElementById(id)];
    if (!old) main.insertBefore(fresh, byId("automaton"));
    // The list itself stays, and with it the focus and how far it is scrolled.
    else [...old.children].forEach((own, place) => own.replaceChildren(...fresh.children[place].childNodes));
  }
}

/** The last piece that starts before `position`. @param {number} position */
function pieceBefore(position) {
  let piece = -1;
  while (places[2 * piece + 2] < position) piece++;
  return piece;
}

/** @param {number} piece @returns {[number, number]} */
const placeOf = (piece) => [places[2 * piece], places[2 * piece + 1]];

/** Selects the piece that the cursor is in or after, or else the one that follows it. @param {Editor} moved */
export function followCursor(moved) {
  if (moved !== editor) return;
  const before = pieceBefore(moved.cursor);
  const startsHere = places[2 * before + 2] === moved.cursor && !(places[2 * before + 1] >= moved.cursor);
  const piece = startsHere ? before + 1 : before;
  if (piece >= 0 && moved.cursor > 0) select({ pane: "source", item: piece });
  else selectFirst();
}

/** @param {Editor} under @param {number | null} position */
export function followPointer(under, position) {
  const before = position === null ? -1 : pieceBefore(position + 1);
  const piece = position !== null && position < places[2 * before + 1] ? before : -1;
  if (under !== editor || piece === pointed) return;
  pointed = piece;
  pointAt(piece < 0 ? undefined : { pane: "source", item: piece });
}

/** Without `panes`, they are hidden. @param {Panes | undefined} panes @param {Editor} [source] */
export function showPanes(panes, source) {
  if (editor && editor !== source) ["linked", "selected", "pointed", "use", "declaration"].forEach((own) => editor?.mark(own, []));
  [editor, places, pointed, byId("panes").hidden] = [source, panes?.places ?? [], -1, !panes];
  if (!panes) return;
  byId("panes").className = panes.layout;
  fill(panes);
  link(JSON.parse(panes.data), Object.fromEntries(panes.lists.map(({ id, groups }) => [id, groups])), source && {
    mark: (className, pieces) => source.mark(className, pieces.map(placeOf)),
    reveal: (piece) => source.isAnswered() && source.reveal(placeOf(piece)[0]),
    goTo: (piece) => source.goTo(placeOf(piece)[1]),
  });
  if (source) followCursor(source);
  else selectFirst();
}
