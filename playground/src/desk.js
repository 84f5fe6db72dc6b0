// The work of the four tabs: which is open, what changes it, and what shows it.

/** @import { Answer, Performed, Tab, Work } from "./types.js" */
/** @import { Listener } from "./editor.js" */
import { byId } from "../../crates/render/src/html/elements.js";
import { button, complain, fillMenu, fillSwitch, notice, setSwitch } from "./controls.js";
import { Drafts, recall, remember } from "./drafts.js";
import { askOnce, explain } from "./engine.js";
import { Follower } from "./following.js";
import { Inputs } from "./inputs.js";
import { followCursor, followPointer, showPanes } from "./panes.js";
import { showChoices, showInstead, showParts } from "./results.js";
import { clearRun, run } from "./running.js";
import { save } from "./saving.js";
import { cleaned, isSame, plain } from "./work.js";

export class Desk {
  /** Each tab's editors, from when it is first opened. @type {Record<string, Inputs>} */
  inputs = {};
  /** The tabs whose last change could not be stored. @type {Set<string>} */
  unsaved = new Set();

  /** @param {Tab[]} tabs @param {(text: string) => void} chooseFile */
  constructor(tabs, chooseFile) {
    this.tabs = tabs;
    this.chooseFile = chooseFile;
    this.drafts = new Drafts(tabs);
    this.works = Object.fromEntries(tabs.map((tab) => [tab.id, this.drafts.of(tab)]));
    this.tab = tabs.find(({ id }) => id === recall("tab")) ?? tabs[0];
    this.follower = new Follower(() => this.question, (answer) => this.show(answer), (why) => this.showFailure(why));
    fillSwitch(byId("tabs"), tabs, (id) => this.openTab(id));
    this.openTab(this.tab.id);
  }

  get work() {
    return this.works[this.tab.id];
  }

  /** The work as the module takes it. */
  get question() {
    return JSON.stringify(this.work);
  }

  /** @param {string} id */
  openTab(id) {
    const tab = (this.tab = this.tabs.find((own) => own.id === id) ?? this.tab);
    remember("tab", tab.id);
    setSwitch(byId("tabs"), tab.id);
    this.inputs[tab.id] ??= new Inputs(tab, { listenerOf: (text) => this.listenerOf(tab, text), onOpen: this.chooseFile });
    byId("texts").replaceChildren(this.inputs[tab.id].element);
    this.inputs[tab.id].load(this.work);
    byId("inputs").classList.toggle("runs", tab.id === "program");
    byId("problems").querySelector("ol")?.replaceChildren();
    fillSwitch(byId("view-names"), tab.views, (view) => this.openView(view));
    fillMenu(byId("examples"), tab.examples.map(({ title, work }) => [title, () => this.replace([work], `Opened the example “${title}”.`)]), "");
    this.showView();
  }

  /** @param {string} view */
  openView(view) {
    this.work.view = view;
    this.saveDraft(this.work);
    this.showView();
  }

  showView() {
    showChoices(this.tab, this.work, (id, value) => this.change(this.work, id, value));
    showPanes(undefined);
    byId("parts").replaceChildren();
    this.follower.follow();
  }

  /** @param {Tab} tab @param {string} id @returns {Listener} */
  listenerOf(tab, id) {
    const editor = () => this.inputs[tab.id].fields[id].editor;
    return {
      onChange: (text) => this.change(this.works[tab.id], id, text),
      onCursor: () => followCursor(editor()),
      onPoint: (position) => followPointer(editor(), position),
    };
  }

  /** @param {Work} work @param {string} id @param {string} value */
  change(work, id, value) {
    const before = work.fields[id];
    work.fields[id] = plain(value);
    this.follower.follow();
    if (work.fields[id] !== before) this.saveDraft(work);
  }

  /** @param {Work} work */
  saveDraft(work) {
    // A link that stayed in the address would come back at a reload, in place of the draft.
    if (location.hash) history.replaceState(null, "", location.pathname + location.search);
    if (this.drafts.save(work)) return void this.unsaved.delete(work.tab);
    if (this.unsaved.size === 0) complain("The browser does not let this page keep your draft. Save your texts as files.");
    this.unsaved.add(work.tab);
  }

  /**
   * Puts other work in the place of its tabs', and opens the last. What was there can be had back.
   * @param {unknown[]} given @param {string} what @param {HTMLElement[]} controls
   */
  replace(given, what, ...controls) {
    const works = given.flatMap((own) => cleaned(this.tabs, own) ?? []);
    if (works.length === 0) return complain("This holds no work of this playground.");
    const replaced = works.map((work) => this.works[work.tab]).filter((old, place) => !isSame(old, works[place]));
    notice(what, ...controls, ...(replaced.length > 0 ? [button("Undo", () => this.replace(replaced, "Undone."))] : []));
    replaced.forEach((old) => this.drafts.keep(old));
    if (replaced.some(({ tab }) => tab === "program")) clearRun();
    for (const work of works) {
      this.works[work.tab] = work;
      this.saveDraft(work);
    }
    this.openTab(works[works.length - 1].tab);
  }

  /** @param {Answer} answer */
  show(answer) {
    const inputs = this.inputs[this.tab.id];
    const panes = answer.parts[0]?.panes;
    showParts(answer.parts, (name) => this.savePage(name));
    inputs.show(answer);
    byId("fix").toggleAttribute("disabled", !answer.problems.some(({ place, fix }) => place?.text === "program" && fix?.isSure));
    showPanes(panes, panes?.text ? inputs.fields[panes.text].editor : undefined);
  }

  /** @param {string} why */
  showFailure(why) {
    this.show({ texts: {}, problems: [], parts: [] });
    byId("problem-count").textContent = "Not checked";
    showInstead(why);
  }

  run() {
    if (this.tab.id === "program") run(this.question, (problem) => this.inputs.program.row(problem));
  }

  /** What an action prints; nothing if it fails, or if the work has changed meanwhile. @param {string} action */
  async perform(action) {
    let printed = "";
    const question = this.question;
    /** @type {Pick<Performed, "code" | "notes">} */
    const { code, notes } = await askOnce("perform", [question, action], (text) => (printed += text))
      .catch((failure) => ({ code: 2, notes: explain(failure) }));
    if (code === 2) complain(notes);
    return code === 2 || question !== this.question ? undefined : { printed, notes };
  }

  async fix() {
    const fixed = await this.perform("fix");
    if (!fixed) return;
    this.inputs.program.fields.program.editor.amend(fixed.printed);
    notice(`${fixed.notes.replace(/^note: /, "").trim()}. Ctrl+Z takes that back.`);
  }

  /** @param {string} name */
  async savePage(name) {
    const page = await this.perform("page");
    if (page) save(name, page.printed);
  }
}
