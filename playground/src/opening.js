// Files from the dialog or from a drop. The Rust code decodes each, and says where it belongs.

/** @import { Opened, Work } from "./types.js" */
/** @import { Desk } from "./desk.js" */
import { element } from "../../crates/render/src/html/elements.js";
import { complain } from "./controls.js";
import { askOnce, explain } from "./engine.js";

/** More than the module takes, so that it refuses a larger file, which need not be read whole. */
const MAX_READ = 2 << 20;
const MAX_FILES = 10;
const ENCODINGS = `utf-8 utf-16le utf-16be windows-1250 windows-1251 windows-1252 windows-1253 windows-1254 windows-1255
  windows-1256 windows-1257 windows-1258 windows-874 iso-8859-2 iso-8859-15 koi8-r ibm866 macintosh gbk gb18030 big5
  shift_jis euc-jp euc-kr`.split(/\s+/);

/** @param {(encoding: string) => void} onChoice @param {string} chosen */
function encodingMenu(onChoice, chosen) {
  const [label, menu] = [element("label", "Read it as "), document.createElement("select")];
  menu.append(new Option("what it seems to be", ""), ...ENCODINGS.map((name) => new Option(name)));
  Object.assign(menu, { value: chosen, onchange: () => onChoice(menu.value) });
  label.append(menu);
  return label;
}

/** @param {File} file @param {Work} work @param {string} target @param {string} encoding @returns {Promise<Opened>} */
async function openOne(file, work, target, encoding) {
  const bytes = await file.slice(0, MAX_READ).arrayBuffer().catch(() => undefined);
  if (!bytes) return { error: `cannot read \`${file.name}\`: it is a folder, or it has been moved` };
  const values = [JSON.stringify(work), target, file.name, new Uint8Array(bytes), encoding];
  return askOnce("open", values).catch((failure) => ({ error: explain(failure) }));
}

/**
 * Opens all `files` or none. `target` is the text that they go into, or empty for the ones that fit.
 * @param {Desk} desk @param {File[]} files @param {string} target @param {string} encoding
 */
export async function openFiles(desk, files, target, encoding = "") {
  if (files.length > MAX_FILES) return complain(`Open up to ${MAX_FILES} files at once.`);
  const readAgain = () => encodingMenu((other) => openFiles(desk, files, target, other), encoding);
  // Settings come first, since they say what the others are.
  const settingsFirst = [...files].sort((one, other) => Number(other.name.endsWith(".toml")) - Number(one.name.endsWith(".toml")));
  /** For each tab, the fields that the files set. @type {Map<string, Record<string, string>>} */
  const changes = new Map();
  const changed = (/** @type {string} */ tab) => ({ ...desk.works[tab], fields: { ...desk.works[tab].fields, ...changes.get(tab) } });
  let [tab, notes, isGuess] = [desk.tab.id, "", encoding !== ""];
  for (const file of settingsFirst) {
    const opened = await openOne(file, changed(tab), files.length === 1 ? target : "", encoding);
    if ("error" in opened) return complain(`Nothing was opened: ${opened.error}.`, ...(opened.error.includes("encoding") ? [readAgain()] : []));
    const earlier = changes.get(opened.tab) ?? {};
    const rival = desk.tabs.find(({ id }) => id === opened.tab)?.texts.find(({ id }) => id in earlier && id in opened.fields);
    if (rival) return complain(`Nothing was opened: two of the files belong under “${rival.title}”. Open each with its own button.`);
    changes.delete(opened.tab);
    changes.set(opened.tab, { ...earlier, ...opened.fields });
    [tab, notes, isGuess] = [opened.tab, `${notes} ${opened.note}.`, isGuess || opened.isGuess === true];
  }
  if (files.length > 0) desk.replace([...changes.keys()].map(changed), notes.trim(), ...(isGuess ? [readAgain()] : []));
}
