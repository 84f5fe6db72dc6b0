// Starts the browsers that the playground is tested and timed in: Chromium, and Firefox through WebDriver BiDi.

const puppeteer = require("puppeteer-core");

const OPTIONS = {
  // Chromium does not start as root with its sandbox on.
  Chromium: { browser: "chrome", executablePath: process.env.CHROMIUM, args: process.getuid?.() === 0 ? ["--no-sandbox"] : [] },
  Firefox: { browser: "firefox", executablePath: process.env.FIREFOX },
};

module.exports = { NAMES: Object.keys(OPTIONS), launch: (name) => puppeteer.launch(OPTIONS[name]) };
