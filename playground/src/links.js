// Work in an address: `#1.` for the version, then its JSON, deflated and in Base64 for URLs.

/** @import { Work } from "./types.js" */

const START = "#1.";
/** In characters. Mail programs and course platforms cut much longer links. */
const MAX_LINK = 32_000;
/** In bytes, once it is unpacked. */
const MAX_WORK = 256 * 1024;
const LIMITS = "the limit of 32,000 characters, or of 256 KiB of text";

/** What follows the page's own address. @param {Work} work */
export async function toFragment(work) {
  const json = new Blob([JSON.stringify(work)]);
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  const letters = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(""));
  if (json.size > MAX_WORK || letters.length > MAX_LINK) throw new Error(`A link to this would pass ${LIMITS}. Save the texts as files.`);
  return START + letters.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** The JSON; nothing if there is too much of it. @param {string} letters */
async function unpack(letters) {
  const bytes = Uint8Array.from(atob(letters.replaceAll("-", "+").replaceAll("_", "/")), (letter) => letter.charCodeAt(0));
  const reader = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")).getReader();
  const chunks = [];
  for (let size = 0; size <= MAX_WORK; ) {
    const { done, value } = await reader.read();
    if (done) return JSON.parse(await new Blob(chunks).text());
    chunks.push(value);
    size += value.length;
  }
  reader.cancel();
}

/** Any JSON; it is not checked here. @param {string} fragment @returns {Promise<unknown>} */
export async function fromFragment(fragment) {
  if (!fragment.startsWith(START)) throw new Error("This link is not one of this playground's. It may be from a newer one.");
  const letters = fragment.slice(START.length);
  // Its checksum makes sure that no part is taken for the whole.
  const refuse = () => Promise.reject(new Error("This link is damaged, or was cut short when it was copied."));
  const work = letters.length > MAX_LINK ? undefined : await unpack(letters).catch(refuse);
  if (work === undefined) throw new Error(`This link passes ${LIMITS}, so it was not opened.`);
  return work;
}
