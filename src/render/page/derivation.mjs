// A fragment as a derivation in Gentzen's style, with the root at the bottom. The premises of a
// rule stand as close together as the outlines of their own derivations allow.

/** @import { Fragment } from "./data.mjs" */
/** @import { Layout, View } from "./view.mjs" */

/** Lengths in pixels. */
const PREMISE_GAP = 28;
const LABEL_GAP = 5;
const LEVEL_GAP = 3;
const MARGIN = 16;
const PAGE_LEVELS = 8;

/**
 * How far a derivation reaches to the left and to the right of the middle of its conclusion, at
 * each of its levels. The conclusion comes last.
 * @typedef {[number, number][]} Contour
 *
 * @typedef {object} Box
 * @property {HTMLElement} item
 * @property {number} width
 * @property {number} label the width of its rule
 * @property {number} extra the width of what stands above its bar and is no node
 * @property {number} x its middle: at first from that of its conclusion, and then from the root's
 * @property {Contour} contour
 */

/**
 * Sets contours side by side. Returns their middles, from the middle of the row, and their union.
 * @param {Contour[]} contours
 */
function pack([whole, ...others]) {
  const middles = [0];
  for (const next of others) {
    const shared = Math.min(whole.length, next.length);
    let middle = -Infinity;
    for (let up = 1; up <= shared; up++)
      middle = Math.max(middle, whole[whole.length - up][1] - next[next.length - up][0]);
    middle += PREMISE_GAP;
    middles.push(middle);
    for (const level of next) level.forEach((edge, side) => (level[side] = edge + middle));
    for (let up = 1; up <= shared; up++) next[next.length - up][0] = whole[whole.length - up][0];
    whole = [...whole.slice(0, whole.length - shared), ...next];
  }
  return { middles, whole };
}

/** @implements {Layout} */
export class Derivation {
  /** @param {Fragment} fragment */
  constructor(fragment) {
    this.fragment = fragment;
  }

  /** @param {number} at */
  children(at) {
    return this.fragment.nodes[at].children;
  }

  /**
   * @param {HTMLElement} item
   * @param {number} at
   */
  fill(item, at) {
    const { fragment } = this;
    const node = fragment.nodes[at];
    const size = fragment.sizes[at];
    const folded = size > 0 ? `<span class="toggle folded">⋮ ${size} more</span>` : "";
    item.innerHTML = `<span class=extra>${folded}${fragment.remark(node, true)}</span>
      <span class="toggle stroke" aria-hidden=true></span>
      <span class=rule>${fragment.html(node.rule)}</span>${fragment.sequent(at)}`;
  }

  /**
   * Measures the visible nodes, and then places them.
   * @param {View} view
   * @param {HTMLElement} canvas
   */
  arrange(view, canvas) {
    const { levels, nodes } = this.fragment;
    /** @type {number[]} */
    const heights = [];
    /** @type {Map<number, Box>} */
    const boxes = new Map();
    for (const at of view.visible) {
      const item = view.item(at);
      const [extra, , rule] = /** @type {HTMLCollectionOf<HTMLElement>} */ (item.children);
      for (const [up, { offsetHeight }] of [item, extra].entries())
        heights[levels[at] + up] = Math.max(heights[levels[at] + up] ?? 0, offsetHeight);
      const widths = { width: item.offsetWidth, label: rule.offsetWidth, extra: extra.offsetWidth };
      boxes.set(at, { item, ...widths, x: 0, contour: [] });
    }
    const box = (/** @type {number} */ at) => /** @type {Box} */ (boxes.get(at));
    for (const at of view.visible.toReversed())
      this.infer(box(at), view.open[at] ? nodes[at].children.map(box) : []);

    const { contour } = box(0);
    const left = contour.reduce((least, [edge]) => Math.min(least, edge), 0) - MARGIN;
    const right = contour.reduce((most, [, edge]) => Math.max(most, edge), 0) + MARGIN;
    /** @type {number[]} how far the bar of each level is from the bottom */
    const bars = [];
    for (const height of heights) bars.push((bars.at(-1) ?? MARGIN) + height + LEVEL_GAP);
    const top = (bars.at(-1) ?? 0) + MARGIN;
    for (const at of view.visible) {
      const { parent } = nodes[at];
      box(at).x += parent === null ? -left : box(parent).x;
      const { item, x, width } = box(at);
      item.style.left = `${Math.round(x - width / 2)}px`;
      item.style.top = `${top - bars[levels[at]]}px`;
    }
    canvas.style.width = `${right - left}px`;
    canvas.style.height = `${top}px`;
  }

  /**
   * Places the premises of one inference around its middle, and draws its bar.
   * @param {Box} conclusion
   * @param {Box[]} premises
   */
  infer(conclusion, premises) {
    const { item, width, label, extra } = conclusion;
    const above = premises.map(({ contour }) => contour);
    const widths = premises.map(({ width }) => width);
    if (extra > 0 || premises.length === 0) {
      above.push([[-extra / 2, extra / 2]]);
      widths.push(extra);
    }
    const { middles, whole } = pack(above);
    const last = middles.length - 1;
    const [start, end] = [-widths[0] / 2, middles[last] + widths[last] / 2];
    const centre = (start + end) / 2;
    const half = Math.max(end - start, width) / 2;
    premises.forEach((premise, position) => (premise.x = middles[position] - centre));

    // The rule stands beside the bar, and so takes room on the level above it too.
    const reach = half + LABEL_GAP + label;
    conclusion.contour = whole.map(([left, right]) => [left - centre, right - centre]);
    const lowest = conclusion.contour[whole.length - 1];
    [lowest[0], lowest[1]] = [Math.min(lowest[0], -half), Math.max(lowest[1], reach)];
    conclusion.contour.push([-half, reach]);
    item.style.setProperty("--half", `${Math.round(half)}px`);
    item.style.setProperty("--extra", `${Math.round(middles[last] - centre)}px`);
  }

  /**
   * @param {View} view
   * @param {string} key
   */
  press(view, key) {
    const { levels, nodes } = this.fragment;
    const at = view.selected;
    const onward = (/** @type {number} */ at) => nodes[at].trunk ?? nodes[at].children[0];
    const branch = this.fragment.ancestry(at);
    for (let top = at; view.open[top] && (top = onward(top)) !== undefined;) branch.push(top);
    const level = view.visible.filter((other) => levels[other] === levels[at]);
    /** @type {Record<string, [number[], number] | undefined>} */
    const moves = {
      ArrowUp: [branch, 1],
      ArrowDown: [branch, -1],
      PageUp: [branch, PAGE_LEVELS],
      PageDown: [branch, -PAGE_LEVELS],
      End: [branch, branch.length],
      ArrowLeft: [level, -1],
      ArrowRight: [level, 1],
    };
    const move = moves[key];
    if (key === "ArrowUp" && !view.open[at]) view.fold(at, true);
    else if (move) view.step(...move);
    else return false;
    return true;
  }
}
