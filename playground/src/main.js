// Starts the playground, and connects what stands in its header.

/** @import { Tab } from "./types.js" */
import { byId, switchTheme } from "../../crates/render/src/html/elements.js";
import { clearNotice, complain, fillMenu, notice } from "./controls.js";
import { Desk } from "./desk.js";
import { recall, remember } from "./drafts.js";
import { askOnce } from "./engine.js";
import { fromFragment, toFragment } from "./links.js";
import { openFiles } from "./opening.js";

const chooser = /** @type {HTMLInputElement} */ (byId("chooser"));

/** @param {string} text Where the file goes; empty for where it fits. */
function chooseFile(text) {
  Object.assign(chooser, { name: text, multiple: text === "", value: "" }).click();
}

/** @param {Desk} desk */
async function openLink(desk) {
  if (location.hash.length < 2) return;
  await fromFragment(location.hash).then((work) => desk.replace([work], "Opened the link."), (error) => complain(error.message));
}

/** @param {Desk} desk */
async function share(desk) {
  const fragment = await toFragment(desk.work).catch((error) => complain(error.message));
  if (!fragment) return;
  history.replaceState(null, "", fragment);
  const isCopied = await navigator.clipboard?.writeText(location.href).then(() => true, () => false);
  const link = Object.assign(document.createElement("input"), { type: "text", readOnly: true, value: location.href, ariaLabel: "The link" });
  const reach = location.protocol === "file:" ? " Others need this file, and the part from # on." : "";
  notice(`The address now holds this tab's work${isCopied ? ", and is copied" : ""}.${reach}`, link);
  link.select();
}

/** @param {Desk} desk */
function listEarlierWork(desk) {
  /** @type {[string, () => void][]} */
  const entries = desk.drafts.earlier().map(({ time, work }) => {
    const when = new Date(time).toLocaleString([], { dateStyle: "short", timeStyle: "short" });
    const start = Object.values(work.fields)[0].trim().slice(0, 60).replace(/\s+/g, " ");
    return [`${when}, ${work.tab}: ${start}`, () => desk.replace([work], `Brought back the work of ${when}.`)];
  });
  fillMenu(byId("earlier"), entries, "What you have typed is kept here when an example, a file or a link replaces it.");
}

/** @param {Desk} desk */
function takeDrops(desk) {
  const hasFiles = (/** @type {DragEvent} */ event) => event.dataTransfer?.types.includes("Files") === true;
  addEventListener("dragover", (event) => document.body.classList.toggle("dragging", hasFiles(event)) && event.preventDefault());
  addEventListener("dragleave", () => document.body.classList.remove("dragging"));
  addEventListener("drop", (event) => {
    document.body.classList.remove("dragging");
    if (!hasFiles(event)) return;
    event.preventDefault();
    // The main editor is most of the page, so a drop there says nothing of what the file is.
    const text = /** @type {HTMLElement} */ (event.target).closest(".text:not(.main)")?.getAttribute("data-text");
    openFiles(desk, [...(event.dataTransfer?.files ?? [])], text ?? "");
  });
}

/** @param {Tab[]} tabs */
function start(tabs) {
  clearNotice();
  const desk = new Desk(tabs, chooseFile);
  const clicks = { open: () => chooseFile(""), share: () => share(desk), run: () => desk.run(), fix: () => desk.fix() };
  Object.entries(clicks).forEach(([id, action]) => byId(id).addEventListener("click", action));
  byId("earlier").addEventListener("beforetoggle", (event) => event.newState === "open" && listEarlierWork(desk));
  chooser.addEventListener("change", () => openFiles(desk, [...(chooser.files ?? [])], chooser.name));
  takeDrops(desk);
  addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    desk.run();
  });
  addEventListener("beforeunload", (event) => desk.unsaved.size > 0 && event.preventDefault());
  addEventListener("hashchange", () => openLink(desk));
  openLink(desk);
}

document.documentElement.style.colorScheme = recall("theme") ?? "";
byId("theme").addEventListener("click", () => remember("theme", switchTheme()));
askOnce("catalogue", []).then(start, (failure) => complain(`The playground cannot start in this browser: ${failure.message}.`));
