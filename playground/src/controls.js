// Buttons, switches and the notice above the desk.

import { byId, element } from "../../crates/render/src/html/elements.js";

/** @param {string} label @param {() => unknown} onClick */
export function button(label, onClick) {
  const own = element("button", label);
  own.addEventListener("click", onClick);
  return own;
}

/**
 * Fills `parent` with a radio button for each choice.
 * @param {HTMLElement} parent @param {{id: string, title: string}[]} choices @param {(id: string) => void} onChoice
 */
export function fillSwitch(parent, choices, onChoice) {
  const labels = choices.map(({ id, title }) => {
    const [label, radio] = [element("label", title), document.createElement("input")];
    Object.assign(radio, { type: "radio", name: parent.id, value: id, onchange: () => onChoice(id) });
    label.prepend(radio);
    return label;
  });
  parent.replaceChildren(...labels);
}

/** @param {HTMLElement} parent @param {string} id */
export function setSwitch(parent, id) {
  parent.querySelectorAll("input").forEach((radio) => (radio.checked = radio.value === id));
}

/** @param {HTMLElement} menu @param {[label: string, action: () => void][]} entries @param {string} otherwise */
export function fillMenu(menu, entries, otherwise) {
  const buttons = entries.map(([label, action]) => button(label, () => (menu.hidePopover(), action())));
  menu.replaceChildren(...(buttons.length > 0 ? buttons : [element("p", otherwise, "empty")]));
}

export function clearNotice() {
  byId("notice").replaceChildren();
}

/** Says something, with controls after it. @param {string} text @param {HTMLElement[]} controls */
export function notice(text, ...controls) {
  byId("notice").className = "";
  byId("notice").replaceChildren(element("span", text), ...controls, button("Close", clearNotice));
}

/** @param {string} text @param {HTMLElement[]} controls */
export function complain(text, ...controls) {
  notice(text, ...controls);
  byId("notice").className = "error";
}
