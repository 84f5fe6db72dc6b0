// The right half: a view's settings, and its parts.

/** @import { Part, Setting, Tab, Work } from "./types.js" */
import { byId, element } from "../../crates/render/src/html/elements.js";
import { button, setSwitch } from "./controls.js";
import { copy, save } from "./saving.js";

/** Whether pictures are shrunk to the room that there is. */
let isFitted = false;

/** @param {Setting} setting @param {string} value @param {(id: string, value: string) => void} onChange */
function control({ id, title, values }, value, onChange) {
  const label = element("label", `${title} `);
  const input = values.length > 0 ? document.createElement("select") : Object.assign(document.createElement("input"), { type: "text", spellcheck: false });
  input.append(...values.map(([own, text]) => new Option(text, own)));
  Object.assign(input, { name: id, value, autocapitalize: "off", oninput: () => onChange(id, input.value) });
  label.append(input);
  return label;
}

/** Shows which view is open, and the settings that count for it. @param {Tab} tab @param {Work} work @param {(id: string, value: string) => void} onChange */
export function showChoices(tab, work, onChange) {
  setSwitch(byId("view-names"), work.view);
  const used = tab.options.filter(({ id }) => tab.views.some((view) => view.id === work.view && view.options.includes(id)));
  byId("options").replaceChildren(...used.map((setting) => control(setting, work.fields[setting.id], onChange)));
}

/** @param {HTMLElement} body */
function sizeButton(body) {
  const own = button("Fit", () => {
    isFitted = body.classList.toggle("fitted");
    own.ariaPressed = String(isFitted);
  });
  own.ariaPressed = String(body.classList.toggle("fitted", isFitted));
  return own;
}

/** @param {Part} part @param {() => void} savePage */
function section({ title, command, name, notes, html, text, panes }, savePage) {
  const [own, heading, line] = [element("section", ""), element("h2", panes?.summary ?? title), element("code", command)];
  line.title = `The same on the command line: ${command}`;
  heading.append(line);
  own.append(heading);
  if (panes) heading.append(button("Save as a page", savePage));
  if (html !== undefined && text !== undefined) {
    const body = Object.assign(element("div", "", "body"), { innerHTML: html, tabIndex: 0, role: "group", ariaLabel: title });
    const isPicture = name.endsWith(".svg");
    if (isPicture) body.style.setProperty("--width", `${body.firstElementChild?.getAttribute("width")}px`);
    if (isPicture) heading.append(sizeButton(body));
    heading.append(button("Copy", () => copy(text, isPicture)), button("Save", () => save(name, text)));
    own.append(body);
  }
  if (notes) own.append(element("p", notes.trimEnd(), "empty"));
  return own;
}

/** @param {Element} box @param {Element} target */
function centre(box, target) {
  const [outer, inner] = [box.getBoundingClientRect(), target.getBoundingClientRect()];
  box.scrollBy(inner.left - outer.left - outer.width / 2, inner.top - outer.top - outer.height / 2);
}

/** @param {Part[]} parts @param {(name: string) => void} savePage */
export function showParts(parts, savePage) {
  const scrolled = [byId("parts"), ...byId("parts").querySelectorAll(".body")].map((own) => [own.scrollLeft, own.scrollTop]);
  byId("parts").replaceChildren(...parts.map((part) => section(part, () => savePage(part.name))));
  // A key must not lose the place that was being looked at. A new picture starts at its first node: a tree's root.
  [byId("parts"), ...byId("parts").querySelectorAll(".body")].forEach((own, place) => {
    const first = own.querySelector(":scope > svg .node");
    if (scrolled[place]?.some((offset) => offset > 0)) own.scrollTo(scrolled[place][0], scrolled[place][1]);
    else if (first) centre(own, first);
  });
}

/** @param {string} why */
export function showInstead(why) {
  const own = element("section", "");
  own.append(element("p", why, "empty"));
  byId("parts").replaceChildren(own);
}
