// All that is known of the selected node.

import { element, namesIn } from "./data.mjs";

/** @import { Fragment } from "./data.mjs" */

export const details = element("details");

/**
 * A heading and a list of pairs, or nothing if there are none.
 * @param {string} title
 * @param {string[][]} pairs
 */
function pairList(title, pairs, kind = "") {
  const entries = pairs.map(([name, value]) => `<dt>${name}<dd>${value}`).join("");
  return entries && `${title && `<h3>${title}</h3>`}<dl class="${kind}">${entries}</dl>`;
}

/**
 * @param {Fragment} fragment
 * @param {number} at
 */
function inference(fragment, at) {
  const node = fragment.nodes[at];
  const premises = node.children.map((child) => fragment.sequent(child)).join("");
  return `<div class=inference>
    <div class=premises>${premises}${fragment.remark(node)}</div>
    <div class=line>${fragment.html(node.rule)}</div>
    <div>${fragment.sequent(at)}</div>
  </div>`;
}

/**
 * @param {Fragment} fragment
 * @param {number} at
 */
export function showDetails(fragment, at) {
  const node = fragment.nodes[at];
  const html = (/** @type {number[]} */ pieces) => pieces.map((piece) => fragment.html(piece));
  const line = fragment.proof ? [at] : fragment.ancestry(at);
  const formulas = html(line.flatMap((at) => fragment.nodes[at].formulas));
  const conditions = node.conditions
    .map(html)
    .map(([name, meaning, ...lines]) => [name, `<b>${meaning}</b><p>${lines.join("<p>")}`]);
  details.innerHTML = `<h2>Node ${at}</h2>
    ${inference(fragment, at)}
    ${pairList("", node.labels.map(html))}
    ${pairList(fragment.proof ? "Clauses of the paper, outermost first" : "Clause of the paper", node.clauses.map(html), "cited")}
    ${pairList("Conditions and their witnesses", conditions, "cited")}
    ${pairList(
      fragment.proof ? "Sequent" : "Label",
      formulas.map((formula, position) => [String(position), formula]),
      "formulas",
    )}`;

  const defined = new Set();
  for (const item of details.querySelectorAll(".formulas dd")) {
    const [name] = namesIn(item);
    if (name?.textContent !== item.textContent) continue;
    item.insertAdjacentHTML("beforeend", ` := ${fragment.definition(name)[1]}`);
    defined.add(name.dataset.name);
  }
  const others = namesIn(details).filter(
    ({ dataset }) => !defined.has(dataset.name) && defined.add(dataset.name),
  );
  others.sort((a, b) => Number(a.dataset.name) - Number(b.dataset.name));
  const glossary = others.map((name) => fragment.definition(name));
  details.insertAdjacentHTML("beforeend", pairList("Names", glossary));
  makeNamesReachable();
}

/** Lets the keyboard reach each name in the details. */
export function makeNamesReachable() {
  for (const name of namesIn(details)) {
    name.tabIndex = 0;
    name.role = "button";
    name.ariaExpanded = String(name.classList.contains("open"));
  }
}
