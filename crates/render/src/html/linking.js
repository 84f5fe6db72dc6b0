// Links the panes. Each item has a place in the source, and items belong together if their places do.

/** @import { Part, Walk } from "./stepping.js" */
import { byId, element, reveal } from "./elements.js";
import { Rows } from "./rows.js";
import { Stepper } from "./stepping.js";

/**
 * @typedef {[start: number, end: number, ...more: number[]]} Place
 * @typedef {{name: string, role: string, places: [piece: number, position: string][]}} Declared
 * @typedef {{pieces: Place[], nodes: Place[], code: Place[], problems?: Place[], symbols: Declared[], walks: Walk[], parts: Part[]}} Data
 * @typedef {{pane: string, item: number}} Choice
 */

/**
 * An editor that stands in for the source pane. It is told of pieces by their numbers.
 * @typedef {{mark: (className: string, pieces: number[]) => void, reveal: (piece: number) => void, goTo: (piece: number) => void}} SourceEditor
 */

/** Pointing at a large node lights up no more than so many items of a pane. Selecting it lights up all. */
const MAX_POINTED = 1500;
/** Each use of a symbol costs a search of every pane. The source marks all of them without one. */
const MAX_LINKED_USES = 150;
const MAX_LISTED_USES = 100;
/** In pixels, for each press of a key. */
const SIDEWAYS_STEP = 60;

const stepper = new Stepper();
/** @type {Data} */
let data;
/** @type {SourceEditor | undefined} */
let editor;
/** The pieces that are tokens. @type {number[]} */
let listed = [];
/** For each piece that is a declared name, its symbol. @type {Map<number, number>} */
let symbolOf;
/** The place of each item of each pane. @type {Record<string, Place[]>} */
let places = {};
/** The panes that are lists in the document. @type {string[]} */
let panes = [];
/** @type {Record<string, Rows>} */
let rows = {};
/** @type {Choice | undefined} */
let selected;
/** Where the keys go on from in each pane. @type {Record<string, number>} */
let cursors = {};

/**
 * Links the panes that are now in the document.
 * @param {Data} ofPanes @param {Record<string, string[]>} groups The rows that are not in it yet. @param {SourceEditor} [sourceEditor]
 */
export function link(ofPanes, groups = {}, sourceEditor = undefined) {
  // What has no pane has no key.
  data = Object.assign({ nodes: [], code: [], symbols: [] }, ofPanes);
  [editor, selected, cursors] = [sourceEditor, undefined, {}];
  listed = data.pieces.flatMap((piece, number) => (piece[3] ? [number] : []));
  symbolOf = new Map(data.symbols.flatMap((own, symbol) => own.places.map(([piece]) => [piece, symbol])));
  places = {
    source: data.pieces,
    tokens: listed.map((piece) => data.pieces[piece]),
    tree: data.nodes,
    symbols: data.symbols.map((own) => data.pieces[own.places[0][0]]),
    code: data.code,
  };
  panes = Object.keys(places).filter((pane) => byId(pane));
  rows = Object.fromEntries(panes.map((pane) => [pane, new Rows(listOf(pane), groups[pane])]));
  stepper.parts = data.parts;
  mark("pointed", {});
}

/** Selects the first token, if there is one. */
export function selectFirst() {
  if (listed.length > 0) return select({ pane: "tokens", item: 0 });
  ["linked", "selected"].forEach((className) => mark(className, {}));
  showName(-1);
  stepper.show(undefined);
  panes.forEach((pane) => rows[pane].parseVisible());
}

/** @param {string} pane */
export function listOf(pane) {
  return /** @type {HTMLElement} */ (byId(pane).querySelector(".list"));
}

/** The items of `pane` that lie within a node, but in none of its children. @param {string} pane @param {number} node */
function ownItems(pane, node) {
  /** @type {Place[]} */
  const children = [];
  for (let inner = node + 1; depthOf(inner) > depthOf(node); inner++) {
    if (depthOf(inner) === depthOf(node) + 1) children.push(data.nodes[inner]);
  }
  children.sort(([left], [right]) => left - right);
  /** @param {Place} inner @param {Place | undefined} outer */
  const isWithin = ([from, to], outer) => outer !== undefined && from >= outer[0] && to <= outer[1];
  /** The last child that starts no later than `place`. @param {Place} place */
  const childAt = ([from]) => {
    let [low, high] = [0, children.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      [low, high] = children[middle][0] <= from ? [middle + 1, high] : [low, middle];
    }
    return children[low - 1];
  };
  return places[pane].flatMap((place, item) => (isWithin(place, data.nodes[node]) && !isWithin(place, childAt(place)) ? [item] : []));
}

/** The piece that was chosen, that a chosen instruction consists of, or that a chosen node names. @param {Choice} choice */
function pieceOf({ pane, item }) {
  if (pane === "source") return item;
  if (pane === "tokens") return listed[item];
  const [start, end] = places[pane][item];
  const name = pane === "tree" ? ownItems("source", item).find((piece) => symbolOf.has(piece)) : undefined;
  return name ?? data.pieces.findIndex((piece) => piece[0] === start && piece[1] === end);
}

/** The items of `pane` within a place; if there is none, the smallest around it. @param {string} pane @param {Place} place */
function itemsAt(pane, [start, end]) {
  /** @type {number[]} */
  const within = [];
  let [around, size] = [/** @type {number[]} */ ([]), Infinity];
  places[pane].forEach(([from, to], item) => {
    if (from >= start && to <= end && from < to) within.push(item);
    else if (from <= start && to >= end && to - from <= size) {
      if (to - from < size || pane === "tree") [around, size] = [[], to - from];
      around.push(item);
    }
  });
  return within.length > 0 || pane === "symbols" ? within : around;
}

/** What belongs to `choice` in each pane. @param {Choice} choice @returns {Record<string, number[]>} */
function related(choice) {
  const place = places[choice.pane][choice.item];
  const found = Object.fromEntries(Object.keys(places).map((pane) => [pane, itemsAt(pane, place)]));
  if (choice.pane === "tokens") found.tokens = [];
  // A keyword has the code of the statement that it starts, and a sign such as `:=` what that adds to its parts.
  const node = data.nodes[found.tree[0]];
  if (found.code.length === 0 && node && node[2] !== 0) {
    found.code = node[0] === place[0] ? itemsAt("code", node) : ownItems("code", found.tree[0]);
  }
  if (choice.pane === "symbols") {
    const uses = data.symbols[choice.item].places.slice(1, MAX_LINKED_USES).map(([piece]) => data.pieces[piece]);
    Object.keys(places).forEach((pane) => found[pane].push(...uses.flatMap((use) => itemsAt(pane, use))));
  }
  found.symbols = [...new Set(found.source.flatMap((piece) => symbolOf.get(piece) ?? []))];
  return found;
}

/** Moves a mark to so many `items` of each pane. @param {string} className @param {Record<string, number[]>} items */
function mark(className, items, most = Infinity) {
  panes.forEach((pane) => rows[pane].mark(className, items[pane]?.slice(0, most) ?? []));
  editor?.mark(className, items.source?.slice(0, most) ?? []);
}

/** Lights up what belongs to `choice`, without selecting it. @param {Choice | undefined} choice */
export function pointAt(choice) {
  const found = choice ? related(choice) : {};
  if (choice) found[choice.pane].unshift(choice.item);
  mark("pointed", found, MAX_POINTED);
}

/** @param {Choice} choice */
export function select(choice) {
  selected = choice;
  const [found, own, piece] = [related(choice), rows[choice.pane]?.at(choice.item), pieceOf(choice)];
  mark("linked", found);
  mark("selected", { [choice.pane]: [choice.item] });
  document.getElementById("active")?.removeAttribute("id");
  if (own) Object.assign(own, { id: "active", role: choice.pane === "tree" ? "treeitem" : "option" });
  const firsts = panes.flatMap((pane) => {
    listOf(pane).removeAttribute("aria-activedescendant");
    const first = pane === choice.pane ? choice.item : found[pane][0];
    if (first === undefined || !rows[pane].at(first)) return [];
    cursors[pane] = first;
    return [{ pane, row: pane === "tree" ? showNode(first) : rows[pane].at(first) }];
  });
  // Whatever measures the page comes last, so that it is laid out once.
  showName(piece);
  stepper.show(data.walks[data.pieces[piece]?.[2] ?? -1]);
  firsts.forEach(({ pane, row }) => reveal(listOf(pane), row));
  panes.forEach((pane) => rows[pane].parseVisible());
  if (own) listOf(choice.pane).setAttribute("aria-activedescendant", "active");
  if (own && found.source.length > 0) editor?.reveal(found.source[0]);
}

/** Lists the declaration and the uses, if `piece` is a name. @param {number} piece */
function showName(piece) {
  const declared = data.symbols[symbolOf.get(piece) ?? -1];
  const all = declared?.places ?? [];
  mark("declaration", { source: all.slice(0, 1).map(([own]) => own) });
  mark("use", { source: all.slice(1).map(([own]) => own) });
  byId("name").replaceChildren();
  if (!declared) return;
  const first = Math.max(1, all.findIndex(([own]) => own === piece) - MAX_LISTED_USES / 2);
  const buttons = [all[0], ...all.slice(first, first + MAX_LISTED_USES)].map(([own, position]) => {
    const button = element("button", position, own === piece ? "here" : "");
    button.addEventListener("click", () => goTo(own));
    return button;
  });
  const used = buttons.length < all.length ? `used ${all.length - 1} times, such as at` : all.length > 1 ? "used at" : "never used";
  byId("name").append(element("b", declared.name), `${declared.role}, declared at`, buttons[0], used, ...buttons.slice(1));
  byId("name").scrollLeft = 0;
  buttons.filter((own) => own.className === "here").forEach((here) => reveal(byId("name"), here));
}

/** @param {number} piece */
function goTo(piece) {
  select({ pane: "source", item: piece });
  if (editor) editor.goTo(piece);
  else listOf("source").focus({ preventScroll: true });
}

/** From a name to its next use, and from the last to the declaration; or the other way. @param {number} by */
function followName(by) {
  const piece = selected ? pieceOf(selected) : -1;
  const all = data.symbols[symbolOf.get(piece) ?? -1]?.places.map(([own]) => own);
  if (all) goTo(all[(all.indexOf(piece) + by + all.length) % all.length]);
}

/** @param {number} node */
function depthOf(node) {
  return data.nodes[node]?.[2] ?? -1;
}

/** @param {number} node */
function parentOf(node) {
  let parent = node - 1;
  while (parent >= 0 && depthOf(parent) >= depthOf(node)) parent--;
  return parent;
}

/** @param {number} node @param {boolean} isOpen */
function fold(node, isOpen) {
  if (rows.tree.at(node).ariaExpanded !== String(!isOpen)) return;
  rows.tree.at(node).ariaExpanded = String(isOpen);
  rows.tree.parseAll();
  // Rows deeper than this lie in a node that is folded.
  let deepest = isOpen ? Infinity : depthOf(node);
  for (let inner = node + 1; depthOf(inner) > depthOf(node); inner++) {
    const row = rows.tree.at(inner);
    row.hidden = depthOf(inner) > deepest;
    if (!row.hidden) deepest = row.ariaExpanded === "false" ? depthOf(inner) : Infinity;
  }
  for (const group of listOf("tree").querySelectorAll("div")) {
    group.style.setProperty("--rows", String(group.querySelectorAll("p:not([hidden])").length));
  }
}

/** Unfolds what hides a node, and gives the element to scroll to. @param {number} node */
function showNode(node) {
  const above = [];
  for (let own = node; rows.tree.at(own).hidden; own = parentOf(own)) above.unshift(parentOf(own));
  above.forEach((own) => fold(own, true));
  // A group of rows that is out of view has no width yet.
  rows.tree.at(node).parentElement?.classList.add("laid-out");
  // A row is as wide as the pane, however deep its words stand.
  return rows.tree.at(node).querySelector("b") ?? rows.tree.at(node);
}

/** Selects the item so many rows away. @param {string} pane @param {number} by */
function moveBy(pane, by) {
  rows[pane].parseAll();
  const shown = rows[pane].elements.flatMap(([own], item) => (own.hidden ? [] : [item]));
  const place = Math.max(0, Math.min(shown.length - 1, shown.indexOf(cursors[pane]) + by));
  if (shown.length > 0) select({ pane, item: shown[place] });
}

/** As in a file browser: right opens a node or enters it, left closes it or leaves it. @param {boolean} isRight */
function moveInTree(isRight) {
  const node = cursors.tree ?? 0;
  if (rows.tree.at(node).ariaExpanded === String(!isRight)) fold(node, isRight);
  else if (isRight) moveBy("tree", 1);
  else select({ pane: "tree", item: Math.max(0, parentOf(node)) });
}

/** @param {Event} event @returns {Choice | undefined} */
function choiceAt(event) {
  const within = /** @type {HTMLElement} */ (event.target);
  const pane = panes.find((own) => listOf(own).contains(within));
  if (!pane) return undefined;
  const item = rows[pane].itemOf(within.closest(pane === "source" ? "span" : "p"));
  return item < 0 ? undefined : { pane, item };
}

const main = /** @type {HTMLElement} */ (document.querySelector("main"));
main.addEventListener("pointerover", (event) => pointAt(choiceAt(event)));
main.addEventListener("pointerleave", () => pointAt(undefined));
main.addEventListener("click", (event) => {
  const choice = choiceAt(event);
  if (!choice) return;
  const row = rows[choice.pane].at(choice.item);
  // The triangle stands before the row's first element.
  const isOnTriangle = choice.pane === "tree" && event.clientX < row.children[0].getBoundingClientRect().left;
  if (isOnTriangle) fold(choice.item, row.ariaExpanded === "false");
  select(choice);
});

addEventListener("resize", () => panes.forEach((pane) => rows[pane].parseVisible()));
addEventListener("beforeprint", () => panes.forEach((pane) => rows[pane].parseAll()));

document.addEventListener("keydown", (event) => {
  const target = /** @type {HTMLElement} */ (event.target);
  // The playground has other things that take keys, and may hide the panes.
  if (!main.checkVisibility() || !(main.contains(target) || target === document.body)) return;
  const pane = panes.find((own) => target === listOf(own)) ?? (target === document.body ? panes[0] : undefined);
  const down = { ArrowUp: -1, ArrowDown: 1, PageUp: -20, PageDown: 20, Home: -Infinity, End: Infinity }[event.key];
  const sideways = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  if (pane && down) moveBy(pane, down);
  else if (sideways && event.shiftKey) (pane ? listOf(pane) : byId("pictures")).scrollLeft += SIDEWAYS_STEP * sideways;
  else if (pane === "tree" && sideways) moveInTree(sideways > 0);
  else if (sideways) stepper.move(sideways);
  else if (pane && event.key === "Enter") followName(event.shiftKey ? -1 : 1);
  else return;
  event.preventDefault();
});
