// The fragments as `data.rs` writes them, and the pieces of HTML that every part of the page uses.

/**
 * A position among the pieces of HTML.
 * @typedef {number} Html
 *
 * @typedef {object} TreeNode
 * @property {number | null} parent
 * @property {number[]} children
 * @property {number | null} trunk
 * @property {string | null} cutOff
 * @property {Html | null} index
 * @property {boolean} indexes
 * @property {Html[]} formulas
 * @property {Html} listed
 * @property {Html} rule
 * @property {Html | null} height
 * @property {number | null} cutRank
 * @property {Html | null} holds
 * @property {Html[][]} labels
 * @property {Html[][]} clauses
 * @property {Html[][]} conditions
 *
 * @typedef {object} FragmentData
 * @property {number} line
 * @property {string} title
 * @property {boolean} proof
 * @property {Html[][]} definitions
 * @property {TreeNode[]} nodes
 */

export const element = (/** @type {string} */ id) =>
  /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {{html: string[], fragments: FragmentData[]}} */
export const data = JSON.parse(element("data").textContent ?? "");

/**
 * The names within an element.
 * @param {Element} within
 */
export function namesIn(within) {
  return [.../** @type {NodeListOf<HTMLElement>} */ (within.querySelectorAll("[data-name]"))];
}

/** A fragment, with its nodes breadth first. */
export class Fragment {
  /** @param {FragmentData} fragment */
  constructor({ proof, definitions, nodes }) {
    this.proof = proof;
    this.definitions = definitions;
    this.nodes = nodes;
    /** @type {number[]} how far each node is from the root */
    this.levels = [];
    for (const { parent } of nodes) this.levels.push(parent === null ? 0 : this.levels[parent] + 1);
    /** How many nodes lie beyond each. */
    this.sizes = nodes.map(() => 0);
    for (let at = nodes.length - 1; at > 0; at--)
      this.sizes[nodes[at].parent ?? 0] += this.sizes[at] + 1;
  }

  /** @param {Html} piece */
  html(piece) {
    return data.html[piece].replace(
      /@(\d+);/g,
      (_, name) => `<span data-name=${name}>${data.html[this.definitions[name][0]]}</span>`,
    );
  }

  /**
   * The name and the value of the abbreviation that an element stands for.
   * @param {HTMLElement} name
   */
  definition(name) {
    return this.definitions[Number(name.dataset.name)].map((piece) => this.html(piece));
  }

  /**
   * The nodes from the root to `at`.
   * @param {number} at
   */
  ancestry(at) {
    const line = [at];
    for (let { parent } = this.nodes[at]; parent !== null; { parent } = this.nodes[parent])
      line.push(parent);
    return line.reverse();
  }

  /**
   * The formulas of a node. In a search tree, dots stand for the label of its parent.
   * @param {TreeNode} node
   */
  formulas({ listed, formulas, parent }) {
    if (this.proof) return this.html(listed);
    if (parent === null) return "⟨⟩";
    return formulas.length > 0 ? `…, ${this.html(listed)}` : "…";
  }

  /**
   * A node as it stands under its bar, with its height and cut rank on the turnstile.
   * @param {number} at
   */
  sequent(at) {
    const node = this.nodes[at];
    const indexed = node.parent !== null && this.nodes[node.parent].indexes;
    const turnstile =
      node.height === null
        ? ""
        : `⊢<span class=scripts><span>${this.html(node.height)}</span><span>${node.cutRank}</span></span> `;
    return `<span class="sequent math">${indexed ? this.index(node) : ""}${turnstile}${this.formulas(node)}</span>`;
  }

  /** @param {TreeNode} node */
  index({ index }) {
    return index === null ? "" : `<span class=index>${this.html(index)}</span>`;
  }

  /**
   * What stands beside the premises of a node: the mark of a cut-off, or a leaf's true formula.
   * @param {TreeNode} node
   */
  remark({ cutOff, holds }, brief = false) {
    if (cutOff !== null) return `<span class=cut-off>⋯ ${brief ? "cut off" : cutOff}</span>`;
    if (holds === null) return "";
    return `<span class="holds math" title="true by evaluation">⊨ ${this.html(holds)}</span>`;
  }
}
