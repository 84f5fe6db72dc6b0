// Copying and saving what is shown.

import { complain, notice } from "./controls.js";

/** A picture is copied at twice its size, up to what every browser's canvas holds. */
const MAX_SIDE = 4096;

/** @param {string} name @param {string} text */
export function save(name, text) {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Word processors take no SVG from the clipboard. @param {string} svg @returns {Promise<Blob>} */
async function toPng(svg) {
  const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(svg)}` });
  await image.decode();
  const scale = Math.min(2, MAX_SIDE / Math.max(image.width, image.height));
  const canvas = new OffscreenCanvas(Math.ceil(image.width * scale), Math.ceil(image.height * scale));
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

/** @param {string} text @param {boolean} isPicture */
export async function copy(text, isPicture = false) {
  try {
    if (isPicture) await navigator.clipboard.write([new ClipboardItem({ "image/png": toPng(text) })]);
    else await navigator.clipboard.writeText(text);
    notice(isPicture ? "Copied as a picture." : "Copied.");
  } catch {
    complain("The browser does not let this page copy. Select the text, or save it.");
  }
}
