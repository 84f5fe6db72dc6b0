// Work that comes from outside: from a link, or from the browser's storage.

/** @import { Tab, Work } from "./types.js" */

/** As an editor holds it, and as UTF-8 can. @param {string} text */
export function plain(text) {
  return text.replace(/\r\n?/g, "\n").replace(/\p{Surrogate}/gu, "\ufffd");
}

/**
 * What `given` says of a tab's own fields, and defaults for the rest; nothing if it is no work of any tab.
 * @param {Tab[]} tabs @param {any} given @returns {Work | undefined}
 */
export function cleaned(tabs, given) {
  const tab = tabs.find(({ id }) => id === given?.tab);
  if (!tab) return undefined;
  const textOf = (/** @type {string} */ id) => (typeof given.fields?.[id] === "string" ? plain(given.fields[id]) : "");
  const texts = tab.texts.map(({ id }) => [id, textOf(id)]);
  const options = tab.options.map(({ id, values }) => {
    const known = values.find(([value]) => value === textOf(id)) ?? values[0];
    return [id, known ? known[0] : textOf(id).replaceAll("\n", "")];
  });
  const view = tab.views.find(({ id }) => id === given.view) ?? tab.views[0];
  return { tab: tab.id, view: view.id, fields: Object.fromEntries([...texts, ...options]) };
}

/** Whether both have the same texts and settings. @param {Work} one @param {Work | undefined} other */
export function isSame(one, other) {
  return one.tab === other?.tab && Object.keys(one.fields).every((id) => one.fields[id] === other.fields[id]);
}
