// A fragment as rows, with the root at the top. A trunk stands straight below its parent, after
// its siblings, which are indented.

/** @import { Fragment } from "./data.mjs" */
/** @import { Layout, View } from "./view.mjs" */

const PAGE_ROWS = 15;

/** @implements {Layout} */
export class Outline {
  /** @param {Fragment} fragment */
  constructor(fragment) {
    this.fragment = fragment;
    /** @type {number[]} */
    this.indents = [];
    for (const [at, { parent }] of fragment.nodes.entries())
      this.indents.push(parent === null ? 0 : this.indents[parent] + Number(this.isBranch(at)));
  }

  /** @param {number} at */
  isBranch(at) {
    const { parent } = this.fragment.nodes[at];
    return parent !== null && this.fragment.nodes[parent].trunk !== at;
  }

  /** @param {number} at */
  children(at) {
    const { children, trunk } = this.fragment.nodes[at];
    return trunk === null ? children : [...children.filter((child) => child !== trunk), trunk];
  }

  /**
   * @param {HTMLElement} row
   * @param {number} at
   */
  fill(row, at) {
    const { fragment } = this;
    const node = fragment.nodes[at];
    row.classList.toggle("branch", this.isBranch(at));
    row.style.setProperty("--indent", String(this.indents[at]));
    row.innerHTML = `<span class=toggle aria-hidden=true></span>${fragment.index(node)}
      <span class=sequent>
        <span class=math>${fragment.proof ? "⊢ " : ""}${fragment.formulas(node)}</span>
        ${fragment.remark(node)}
      </span>
      <span class=rule>${fragment.html(node.rule)}</span>
      ${node.height === null ? "" : `<span class=height>${fragment.html(node.height)}</span>`}`;
  }

  /** The browser sets rows by itself. */
  arrange() {}

  /**
   * @param {View} view
   * @param {string} key
   */
  press(view, key) {
    const { selected: at, visible } = view;
    const [first] = this.children(at);
    const open = first !== undefined && view.open[at];
    /** @type {Record<string, number | undefined>} */
    const steps = { ArrowUp: -1, ArrowDown: 1, PageUp: -PAGE_ROWS, PageDown: PAGE_ROWS };
    const step = key === "End" ? visible.length : steps[key];
    if (step !== undefined) view.step(visible, step);
    else if (key === "ArrowRight" && open) view.select(first);
    else if (key === "ArrowLeft" && !open) view.select(this.fragment.nodes[at].parent ?? at);
    else if (key === "ArrowLeft" || key === "ArrowRight") view.fold(at, !open);
    else return false;
    return true;
  }
}
