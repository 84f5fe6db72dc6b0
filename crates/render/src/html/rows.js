// The elements of one pane's items, and the marks on them.
//
// A page comes with all its rows. In the playground each key brings new ones, and parsing thousands would take too long.
// There a group of rows stays text until it comes into view or is asked for.

export class Rows {
  /** The elements of each item that has them by now. A comment has one on each of its lines. @type {HTMLElement[][]} */
  elements = [];
  /** The items that have each mark. @type {Record<string, number[]>} */
  marks = {};

  /** @param {HTMLElement} list @param {(string | undefined)[]} unparsed The HTML of each group that is still empty. */
  constructor(list, unparsed = []) {
    this.list = list;
    this.unparsed = unparsed;
    this.groups = [...list.querySelectorAll("div")];
    /** Only the last group may have fewer. */
    this.groupSize = Number(this.groups[0]?.style.getPropertyValue("--rows"));
    const pieces = /** @type {NodeListOf<HTMLElement>} */ (list.querySelectorAll("[data-piece]"));
    if (list.parentElement?.id === "source") pieces.forEach((span) => (this.elements[Number(span.dataset.piece)] ??= []).push(span));
    else this.groups.forEach((_, group) => this.adopt(group));
    list.onscroll = () => this.parseVisible();
  }

  /** @param {number} group */
  adopt(group) {
    this.groups[group].querySelectorAll("p").forEach((row, place) => (this.elements[group * this.groupSize + place] = [row]));
  }

  /** @param {number} group */
  parse(group) {
    const html = this.unparsed[group];
    if (html === undefined) return;
    [this.groups[group].innerHTML, this.unparsed[group]] = [html, undefined];
    this.adopt(group);
    for (const [className, items] of Object.entries(this.marks)) {
      this.paint(className, items.filter((item) => Math.floor(item / this.groupSize) === group), true);
    }
  }

  parseAll() {
    this.groups.forEach((_, group) => this.parse(group));
  }

  parseVisible() {
    if (this.unparsed.length === 0) return;
    const { top, bottom } = this.list.getBoundingClientRect();
    const boxes = this.groups.map((group) => group.getBoundingClientRect());
    boxes.forEach((box, group) => box.bottom >= top && box.top <= bottom && this.parse(group));
  }

  /** The first element of an item. @param {number} item @returns {HTMLElement} */
  at(item) {
    this.parse(Math.floor(item / this.groupSize));
    return this.elements[item]?.[0];
  }

  /** The item that `element` stands for, or -1. @param {Element | null} element */
  itemOf(element) {
    return this.elements.findIndex((own) => own?.some((part) => part === element));
  }

  /** Moves a mark to `items`. @param {string} className @param {number[]} items */
  mark(className, items) {
    this.paint(className, this.marks[className] ?? [], false);
    this.paint(className, (this.marks[className] = items), true);
  }

  /** @param {string} className @param {number[]} items @param {boolean} isOn */
  paint(className, items, isOn) {
    items.forEach((item) => this.elements[item]?.forEach((own) => own.classList.toggle(className, isOn)));
  }
}
