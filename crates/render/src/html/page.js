// Starts the page of one fixed text.

/** @import { Data } from "./linking.js" */
import { link, listOf, select, selectFirst } from "./linking.js";
import { byId, reveal, switchTheme } from "./elements.js";

/** @type {Data} */
const ofPage = JSON.parse(byId("data").textContent ?? "");
const problems = ofPage.problems ?? [];
link(ofPage);

let problem = -1;
byId("next-problem").hidden = problems.length === 0;
byId("next-problem").addEventListener("click", () => {
  problem = (problem + 1) % problems.length;
  const piece = ofPage.pieces.findIndex((own) => own[1] >= problems[problem][1] && own[1] > 0);
  if (piece >= 0) select({ pane: "source", item: piece });
  reveal(listOf("source"), listOf("source").querySelectorAll("aside")[problem]);
});
byId("theme").addEventListener("click", switchTheme);

// The page opens on its first problem, or else on its first token.
selectFirst();
if (problems.length > 0) byId("next-problem").click();
