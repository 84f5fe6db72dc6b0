// The playground in a browser, as a user handles it.

const fs = require("node:fs");
const path = require("node:path");
const { pathToFileURL } = require("node:url");
const zlib = require("node:zlib");

const FILE = path.join(__dirname, "../../target/playground.html");
const ADDRESS = pathToFileURL(FILE).href;

const fragmentOf = (work) => `#1.${zlib.deflateSync(JSON.stringify(work)).toString("base64url")}`;

class Playground {
  constructor(page) {
    this.page = page;
  }

  /** Loads the page, with `work` in its address if there is any, and waits for its first answer. */
  async load(work, address = ADDRESS) {
    await this.page.goto("about:blank");
    await this.page.goto(address + (typeof work === "object" ? fragmentOf(work) : (work ?? "")));
    if (work) await this.sees("#notice", /link/);
    await this.page.waitForSelector("#parts section");
  }

  async reload() {
    await this.page.reload();
    await this.page.waitForSelector("#parts section");
  }

  texts(selector) {
    return this.page.$$eval(selector, (all) => all.map((own) => own.textContent.trim()));
  }

  /** Waits until the texts of the elements, joined by `|`, match. */
  async sees(selector, pattern) {
    const matches = (selector, source) => new RegExp(source).test([...document.querySelectorAll(selector)].map((own) => own.textContent.trim()).join("|"));
    await this.page.waitForFunction(matches, { timeout: 20_000, polling: 20 }, selector, pattern.source).catch(async () => {
      throw new Error(`${selector} has ${JSON.stringify(await this.texts(selector)).slice(0, 500)}, not ${pattern}`);
    });
  }

  /** Clicks the element of `selector` that has this text. */
  async press(label, selector = "button") {
    const find = (selector, label) => [...document.querySelectorAll(selector)].find((own) => own.textContent === label && own.checkVisibility());
    await (await this.page.waitForFunction(find, { timeout: 20_000, polling: 20 }, selector, label)).click();
  }

  /** Opens a tab or a view. */
  choose(id) {
    return this.page.click(`.switch input[value="${id}"]`);
  }

  async chord(key) {
    await this.page.keyboard.down("Control");
    await this.page.keyboard.press(key);
    await this.page.keyboard.up("Control");
  }

  /** Types `text` in the place of all of an editor's. */
  async type(id, text) {
    await this.page.click(`#text-${id} .cm-content`);
    await this.chord("a");
    await this.page.keyboard.type(text);
  }

  /** Drops files, each a name and its bytes, on an element. */
  drop(files, selector = "#results") {
    return this.page.$eval(selector, (target, files) => {
      const dataTransfer = new DataTransfer();
      files.forEach(([name, bytes]) => dataTransfer.items.add(new File([Uint8Array.from(bytes)], name)));
      target.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    }, files.map(([name, bytes]) => [name, [...(bytes ?? fs.readFileSync(name))]]).map(([name, bytes]) => [path.basename(name), bytes]));
  }

  /** The name and the text of the file that a button saves. */
  async saved(label, selector) {
    await this.page.evaluate(() => {
      const create = (window.create ??= URL.createObjectURL);
      URL.createObjectURL = (blob) => create((window.blob = blob));
      window.download = new Promise((resolve) => {
        HTMLAnchorElement.prototype.click = async function () {
          resolve([this.download, await window.blob.text()]);
        };
      });
    });
    await this.press(label, selector);
    return this.page.evaluate(() => window.download);
  }
}

module.exports = { ADDRESS, FILE, Playground, fragmentOf };
