"use strict";

/**
 * A number that stands for HTML is a position in `data.html`.
 *
 * @typedef {object} TreeNode
 * @property {number | null} parent
 * @property {number[]} children
 * @property {string | null} cutOff
 * @property {number | null} index
 * @property {number[]} formulas
 * @property {number} rule
 * @property {number | null} height
 * @property {number | null} holds
 * @property {number[][]} labels
 * @property {number[]} clauses
 * @property {number[][]} conditions
 *
 * @typedef {{line: number, title: string, proof: boolean, definitions: number[][], nodes: TreeNode[]}} Fragment
 */

/** A fragment opens as far as this many nodes. */
const FIRST_SHOWN = 150;
/** Deeper branchings are not indented further. */
const MAX_INDENT = 24;
const PAGE_ROWS = 15;

const element = (/** @type {string} */ id) =>
  /** @type {HTMLElement} */ (document.getElementById(id));
/** @type {{html: string[], fragments: Fragment[]}} */
const data = JSON.parse(element("data").textContent ?? "");
const html = (/** @type {number} */ piece) => data.html[piece];
const choice = /** @type {HTMLSelectElement} */ (element("choice"));
const tree = element("tree");
const details = element("details");

/** One fragment on the screen: which of its nodes are open, and which is selected. */
class View {
  /** @param {number} number */
  constructor(number) {
    this.number = number;
    this.fragment = data.fragments[number];
    this.nodes = this.fragment.nodes;
    this.open = this.nodes.map(({ children }) => (children.at(-1) ?? 0) < FIRST_SHOWN);
    this.selected = 0;
    /** @type {number[]} the nodes that have rows, from the top */
    this.visible = [];
    /** @type {Map<number, HTMLElement>} */
    this.rows = new Map();
    /** @type {{level: number, indent: number}[]} only a branching indents */
    this.places = [];
    for (const { parent } of this.nodes) {
      const { level, indent } = parent === null ? { level: 0, indent: 0 } : this.places[parent];
      this.places.push({ level: level + 1, indent: indent + Number(this.branches(parent)) });
    }
  }

  /** @param {number | null} at */
  branches(at) {
    return at !== null && this.nodes[at].children.length > 1;
  }

  /**
   * The nodes from the root to `at`.
   * @param {number} at
   */
  ancestry(at) {
    const line = [this.nodes[at]];
    for (let { parent } = line[0]; parent !== null; { parent } = this.nodes[parent])
      line.push(this.nodes[parent]);
    return line.reverse();
  }

  /** @param {TreeNode} node */
  sequent({ formulas, height, parent }) {
    const listed = formulas.map(html).join(", ");
    if (height !== null) return `<span class=math>⊢<sup>${html(height)}</sup> ${listed}</span>`;
    return `<span class=math>${parent === null ? "⟨⟩" : "…"}${listed && `, ${listed}`}</span>`;
  }

  /** @param {number} at */
  row(at) {
    const known = this.rows.get(at);
    if (known) return known;
    const node = this.nodes[at];
    const row = document.createElement("div");
    row.id = `node-${at}`;
    row.className = this.branches(node.parent) ? "row branch" : "row";
    row.role = "treeitem";
    row.ariaLevel = String(this.places[at].level);
    row.ariaSelected = "false";
    row.style.setProperty("--indent", String(Math.min(this.places[at].indent, MAX_INDENT)));
    const index = node.index === null ? "" : `<span class=index>${html(node.index)}</span>`;
    const holds = node.holds === null ? "" : ` <span class=holds>✓&nbsp;${html(node.holds)}</span>`;
    const cutOff = node.cutOff ? ` <span class=cut-off>⋯ ${node.cutOff}</span>` : "";
    row.innerHTML = `<span class=toggle aria-hidden=true></span>${index}
      <span class=sequent>${this.sequent(node)}${cutOff}</span>
      <span class=rule>${html(node.rule)}${holds}</span>`;
    this.rows.set(at, row);
    return row;
  }

  /** Brings the rows in line with `open`. */
  draw() {
    const rows = document.createDocumentFragment();
    this.visible = [];
    for (let stack = [0], at; (at = stack.pop()) !== undefined;) {
      const { children } = this.nodes[at];
      const row = this.row(at);
      if (children.length > 0) row.ariaExpanded = String(this.open[at]);
      rows.append(row);
      this.visible.push(at);
      if (this.open[at]) children.toReversed().forEach((child) => stack.push(child));
    }
    const scrolled = tree.scrollTop;
    tree.replaceChildren(rows);
    tree.scrollTop = scrolled;
    element("count").textContent = `${this.visible.length} of ${this.nodes.length} nodes shown`;
  }

  /**
   * Opens or closes a node, and with `deep` all below it too.
   * @param {number} at
   * @param {boolean} open
   */
  fold(at, open, deep = false) {
    const reached = new Set([at]);
    for (const below of reached) {
      this.open[below] = open;
      if (deep) this.nodes[below].children.forEach((child) => reached.add(child));
    }
    this.draw();
    this.select(this.visible.includes(this.selected) ? this.selected : at);
  }

  /** @param {number} at */
  reveal(at) {
    for (const { parent } of this.ancestry(at)) if (parent !== null) this.open[parent] = true;
    this.draw();
    this.select(at);
  }

  /** @param {number} at */
  select(at) {
    this.row(this.selected).ariaSelected = "false";
    this.selected = at;
    const row = this.row(at);
    row.ariaSelected = "true";
    row.scrollIntoView({ block: "nearest" });
    tree.setAttribute("aria-activedescendant", row.id);
    details.innerHTML = this.describe(at);
    for (const item of details.querySelectorAll("ol > li")) {
      const [name] = names(/** @type {HTMLElement} */ (item));
      if (name?.textContent === item.textContent?.trim())
        item.insertAdjacentHTML("beforeend", ` := ${html(this.definition(name)[1])}`);
    }
    details.insertAdjacentHTML("beforeend", this.glossary());
    makeNamesReachable(details);
    history.replaceState(null, "", `#${this.number}.${at}`);
  }

  /** @param {number} at */
  describe(at) {
    const node = this.nodes[at];
    const items = (/** @type {number[]} */ pieces) =>
      pieces.map((piece) => `<li>${html(piece)}`).join("");
    const line = this.ancestry(at);
    const path = line.flatMap(({ index }) => (index === null ? [] : html(index))).join(", ");
    const premises = node.children.map((child) => this.sequent(this.nodes[child]));
    if (node.cutOff) premises.push(`<span class=cut-off>⋯ ${node.cutOff}</span>`);
    const formulas = this.fragment.proof ? node.formulas : line.flatMap(({ formulas }) => formulas);
    const labels = node.labels.map(([name, value]) => `<dt>${html(name)}<dd>${html(value)}`);
    const conditions = node.conditions.map(
      ([name, ...lines]) => `<p>${html(name)}</p><ul>${items(lines)}</ul>`,
    );
    return `<h2>Node ${at}</h2>
      <div class=inference>
        <div class=premises>${premises.join("")}</div>
        <div class=line>${html(node.rule)}</div>
        ${this.sequent(node)}
      </div>
      <dl><dt>path<dd class=math>⟨${path}⟩${labels.join("")}</dl>
      ${section("Clauses of the paper, outermost first", items(node.clauses), "<ul>")}
      ${section(this.fragment.proof ? "Sequent" : "Label", items(formulas), "<ol start=0>")}
      ${section("Conditions and their witnesses", conditions.join(""), "<div>")}`;
  }

  /**
   * The folded and the written-out form of a name.
   * @param {HTMLElement} name
   */
  definition(name) {
    return this.fragment.definitions[Number(name.dataset.name)];
  }

  /** The definitions of the names that the details show. */
  glossary() {
    const used = new Set(names(details).map((name) => Number(name.dataset.name)));
    const entries = [...used].sort((a, b) => a - b).map((at) => this.fragment.definitions[at]);
    return section(
      "Names",
      entries.map(([name, value]) => `<dt>${html(name)}<dd>${html(value)}`).join(""),
      "<dl>",
    );
  }

  /**
   * Writes a name out where it stands, or folds it again.
   * @param {HTMLElement} name
   */
  toggleName(name) {
    const open = name.classList.toggle("open");
    name.innerHTML = html(this.definition(name)[Number(open)]);
    if (details.contains(name)) makeNamesReachable(details);
  }

  /**
   * Says whether the key means anything in the tree.
   * @param {string} key
   */
  press(key) {
    const at = this.selected;
    const { children, parent } = this.nodes[at];
    const last = this.visible.length - 1;
    /** @type {Record<string, number | undefined>} */
    const steps = {
      ArrowUp: -1,
      ArrowDown: 1,
      PageUp: -PAGE_ROWS,
      PageDown: PAGE_ROWS,
      Home: -last,
      End: last,
    };
    const step = steps[key];
    const open = children.length > 0 && this.open[at];
    if (step !== undefined)
      this.select(this.visible[Math.max(0, Math.min(last, this.visible.indexOf(at) + step))]);
    else if (key === "ArrowRight" && open) this.select(children[0]);
    else if (key === "ArrowLeft" && !open) this.select(parent ?? at);
    else if (["ArrowLeft", "ArrowRight", "Enter", " "].includes(key)) this.fold(at, !open);
    else if (key === "*") this.fold(at, true, true);
    else return false;
    return true;
  }
}

/**
 * A heading and its content within `tag`, or nothing if there is no content.
 * @param {string} title
 * @param {string} content
 * @param {string} tag
 */
function section(title, content, tag) {
  return content && `<h3>${title}</h3>${tag}${content}</${tag.slice(1).split(/[ >]/)[0]}>`;
}

/** @param {HTMLElement} within */
function names(within) {
  return [.../** @type {NodeListOf<HTMLElement>} */ (within.querySelectorAll("[data-name]"))];
}

/** @param {HTMLElement} within */
function makeNamesReachable(within) {
  for (const name of names(within)) {
    name.tabIndex = 0;
    name.role = "button";
    name.ariaExpanded = String(name.classList.contains("open"));
  }
}

/** @type {View[]} */
const views = [];
/** @type {View | undefined} */
let view;

/** Shows what the address names: `#statements`, or `#FRAGMENT.NODE`. */
function route() {
  const [number, node] = (location.hash.slice(1) || "0.0").split(".").map(Number);
  view = data.fragments[number] && (views[number] ??= new View(number));
  element("fragment").hidden = !view;
  element("statements").hidden = Boolean(view);
  choice.value = view ? String(number) : "statements";
  view?.reveal(view.nodes[node] ? node : view.selected);
}

/**
 * @param {Event} event
 * @param {string} selector
 */
function hit(event, selector) {
  return /** @type {HTMLElement | null} */ (
    /** @type {Element} */ (event.target).closest(selector)
  );
}

element("fragment").addEventListener("click", (event) => {
  const [name, row] = [hit(event, "[data-name]"), hit(event, ".row")];
  const at = Number(row?.id.slice("node-".length));
  if (name) view?.toggleName(name);
  else if (row && hit(event, ".toggle")) view?.fold(at, !view.open[at]);
  else if (row) view?.select(at);
});
tree.addEventListener("keydown", (event) => {
  if (!event.altKey && !event.ctrlKey && !event.metaKey && view?.press(event.key))
    event.preventDefault();
});
details.addEventListener("keydown", (event) => {
  const name = hit(event, "[data-name]");
  if (event.key === "Escape") tree.focus();
  if (name && (event.key === "Enter" || event.key === " ")) {
    view?.toggleName(name);
    event.preventDefault();
  }
});
element("expand").addEventListener("click", () => view?.fold(0, true, true));
element("collapse").addEventListener("click", () => view?.fold(0, false, true));
choice.addEventListener("change", () => (location.hash = choice.value));
addEventListener("hashchange", route);

data.fragments.forEach(({ line, title }, number) =>
  choice.add(new Option(`Line ${line}: ${title}`, String(number))),
);
route();
if (view) tree.focus();
