// The left half: a tab's editors, and the problems of their texts.

/** @import { Answer, Problem, Tab, Text, Work } from "./types.js" */
/** @import { Listener } from "./editor.js" */
import { byId, element } from "../../crates/render/src/html/elements.js";
import { button } from "./controls.js";
import { Editor, labelOf } from "./editor.js";
import { save } from "./saving.js";

/** @typedef {{listenerOf: (id: string) => Listener, onOpen: (id: string) => void}} Events */

/** One text, with its heading. */
class Field {
  /** @param {Text} text @param {Events} events */
  constructor(text, events) {
    this.text = text;
    this.section = Object.assign(element("section", "", "text"), { id: `text-${text.id}` });
    this.name = element("code", "");
    this.fold = button(text.title, () => this.setFolded(this.fold.ariaExpanded === "true"));
    this.fold.className = "fold";
    const [heading, body] = [element("h2", ""), element("div", "")];
    const opening = button("Open…", () => events.onOpen(text.id));
    const saving = button("Save", () => save(this.name.textContent || `${text.id}.txt`, this.editor.view.state.doc.toString()));
    [opening.ariaLabel, saving.ariaLabel] = [`Open a file as ${text.title}`, `Save ${text.title}`];
    heading.append(this.fold, this.name, opening, saving);
    this.section.append(heading, body);
    this.section.dataset.text = text.id;
    this.editor = new Editor(text, body, events.listenerOf(text.id));
  }

  /** @param {boolean} isFolded */
  setFolded(isFolded) {
    this.section.classList.toggle("folded", isFolded);
    this.fold.ariaExpanded = String(!isFolded);
  }
}

/** The editors of one tab. They stay while another is open, and so does what Ctrl+Z can take back. */
export class Inputs {
  /** @param {Tab} tab @param {Events} events */
  constructor(tab, events) {
    this.fields = Object.fromEntries(tab.texts.map((text) => [text.id, new Field(text, events)]));
    this.element = element("div", "");
    const optional = element("div", "", "optional-texts");
    Object.values(this.fields).forEach(({ text, section }) => (text.isOptional ? optional : this.element).append(section));
    this.element.firstElementChild?.classList.add("main");
    this.element.append(optional);
  }

  /** @param {Work} work */
  load({ fields }) {
    for (const [id, field] of Object.entries(this.fields)) {
      field.setFolded(field.text.isOptional && fields[id] === "");
      field.editor.replace(fields[id]);
    }
  }

  /** @param {Pick<Answer, "texts" | "problems">} answer */
  show({ texts, problems }) {
    for (const [id, { editor, name }] of Object.entries(this.fields)) {
      name.textContent = texts[id]?.name ?? "";
      editor.show(texts[id]?.colours ?? [], problems.filter(({ place }) => place?.text === id));
    }
    const counts = ["error", "warning", "note"].flatMap((noun) => {
      const count = problems.filter(({ severity }) => severity === noun).length;
      return count === 0 ? [] : [`${count} ${noun}${count === 1 ? "" : "s"}`];
    });
    // A screen reader says it again each time that it is set.
    const summary = counts.join(", ") || "No problems";
    if (byId("problem-count").textContent !== summary) byId("problem-count").textContent = summary;
    byId("problems").querySelector("ol")?.replaceChildren(...problems.map((problem) => this.row(problem)));
  }

  /** A problem, with buttons for its place and its fix. @param {Problem} problem */
  row({ html, place, fix }) {
    const [row, buttons] = [Object.assign(element("li", ""), { innerHTML: html }), element("div", "")];
    if (!place) return row;
    const field = this.fields[place.text];
    const isMain = field.section.classList.contains("main");
    const goThere = () => (field.setFolded(false), field.editor.goTo(place.from));
    buttons.append(button(isMain ? `line ${place.line}` : `${field.text.title}, ${place.line}`, goThere));
    if (fix) buttons.append(button(labelOf(fix), () => field.editor.apply(fix)));
    row.append(buttons);
    return row;
  }
}
