// Keeps what is typed: each tab's draft, and the work that an example, a link, a file or another window has replaced.

/** @import { Tab, Work } from "./types.js" */
/** @typedef {{time: number, work: Work}} Earlier */
import { cleaned, isSame } from "./work.js";

const MAX_EARLIER = 30;

/** A browser may refuse even to name its storage. @param {"localStorage" | "sessionStorage"} storage @param {string} key */
function load(storage, key) {
  try {
    return JSON.parse(window[storage].getItem(`pl0c.${key}`) ?? "null");
  } catch {
    return null;
  }
}

/** Returns whether it worked. @param {"localStorage" | "sessionStorage"} storage @param {string} key @param {unknown} value */
function store(storage, key, value) {
  try {
    window[storage].setItem(`pl0c.${key}`, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

/** A window's own value outlives a reload, and the last window's outlives the browser. @param {string} key */
export function recall(key) {
  return load("sessionStorage", key) ?? load("localStorage", key);
}

/** Returns whether it will outlive the browser. @param {string} key @param {unknown} value */
export function remember(key, value) {
  store("sessionStorage", key, value);
  return store("localStorage", key, value);
}

export class Drafts {
  /** What this window has replaced, even if the storage is full. @type {Earlier[]} */
  replaced = [];

  /** @param {Tab[]} tabs */
  constructor(tabs) {
    this.tabs = tabs;
    this.examples = tabs.flatMap((tab) => tab.examples.flatMap(({ work }) => cleaned(tabs, work) ?? []));
    /** What each tab had when it was last saved here. @type {Record<string, Work | undefined>} */
    this.saved = Object.fromEntries(tabs.map(({ id }) => [id, cleaned(tabs, recall(`draft.${id}`))]));
  }

  /** Its draft, or else its first example. @param {Tab} tab */
  of(tab) {
    return structuredClone(this.saved[tab.id] ?? this.examples.filter((own) => own.tab === tab.id)[0]);
  }

  /** Returns whether it worked. @param {Work} work */
  save(work) {
    const stored = cleaned(this.tabs, load("localStorage", `draft.${work.tab}`));
    const isOfAnotherWindow = stored && !isSame(stored, this.saved[work.tab]) && !isSame(stored, work);
    if (isOfAnotherWindow) this.keep(stored);
    const isSaved = remember(`draft.${work.tab}`, work);
    if (isSaved) this.saved[work.tab] = structuredClone(work);
    return isSaved;
  }

  /** Of all windows, the newest first. @returns {Earlier[]} */
  earlier() {
    const stored = load("localStorage", "earlier");
    const all = [...this.replaced, ...(Array.isArray(stored) ? stored : [])].flatMap((own) => {
      const work = cleaned(this.tabs, own?.work);
      return work ? [{ time: Number(own.time) || 0, work }] : [];
    });
    all.sort((one, other) => other.time - one.time);
    return all.filter(({ work }, place) => all.findIndex((own) => isSame(work, own.work)) === place).slice(0, MAX_EARLIER);
  }

  /** Adds to the earlier work. An untouched example is in its own menu, and would only push typed work out. @param {Work} work */
  keep(work) {
    if (this.examples.some((example) => isSame(work, example))) return;
    this.replaced = [{ time: Date.now(), work: structuredClone(work) }, ...this.replaced.slice(0, MAX_EARLIER)];
    // If the storage is full, the oldest go first.
    const all = this.earlier();
    while (all.length > 0 && !store("localStorage", "earlier", all)) all.pop();
  }
}
