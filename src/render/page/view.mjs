// One fragment on the screen: its layout, which of its nodes are open, and which is selected.

import { Fragment, data, element } from "./data.mjs";
import { Derivation } from "./derivation.mjs";
import { makeNamesReachable, showDetails } from "./details.mjs";
import { Outline } from "./outline.mjs";

/**
 * @typedef {object} Layout
 * @property {(at: number) => number[]} children in the order in which they are shown
 * @property {(item: HTMLElement, at: number) => void} fill writes a node into its element
 * @property {(view: View, canvas: HTMLElement) => void} arrange places the visible nodes
 * @property {(view: View, key: string) => boolean} press says whether the key moves anything
 */

export const LAYOUTS = { derivation: Derivation, outline: Outline };
/** @typedef {keyof typeof LAYOUTS} LayoutName */

/** A fragment opens by itself until it shows about this many nodes, or is as wide as the screen. */
const FIRST_SHOWN = 150;
/** Opening a node shows all up to the next branchings, but at most this many levels. */
const LONGEST_CHAIN = 100;
/** It may start this small, to show more. */
const FIRST_SCALE = 0.8;
const SMALLEST = 0.01;
const LARGEST = 2;
export const ZOOM_STEP = 1.25;

export const tree = element("tree");

export class View {
  /**
   * @param {number} number
   * @param {LayoutName} name
   */
  constructor(number, name) {
    this.number = number;
    this.fragment = new Fragment(data.fragments[number]);
    this.open = this.fragment.nodes.map(
      ({ children }, at) =>
        children.length < 2 && (this.fragment.levels[at] + 1) % LONGEST_CHAIN > 0,
    );
    this.selected = 0;
    this.scale = 1;
    /** @type {number[]} depth first */
    this.visible = [];
    /** @type {Map<number, HTMLElement>} */
    this.items = new Map();
    /** The frame has the size of the canvas as it is scaled. */
    this.frame = document.createElement("div");
    this.canvas = this.frame.appendChild(document.createElement("div"));
    this.frame.role = this.canvas.role = "none";
    this.name = name;
    /** @type {Layout} */
    this.layout = new LAYOUTS[name](this.fragment);
  }

  /**
   * Puts the fragment on the screen, with `at` selected and in the middle.
   * @param {LayoutName} name
   */
  show(name, at = this.selected) {
    if (name !== this.name) {
      [this.name, this.layout] = [name, new LAYOUTS[name](this.fragment)];
      this.items.clear();
      this.canvas.replaceChildren();
      for (const { style } of [this.canvas, this.frame]) style.cssText = "";
    }
    for (const other of Object.keys(LAYOUTS)) element(other).ariaPressed = String(other === name);
    element("zoom").hidden = name === "outline";
    tree.className = name;
    tree.replaceChildren(this.frame);
    for (const below of this.fragment.ancestry(at).slice(0, -1)) this.open[below] = true;
    const first = this.visible.length === 0;
    this.draw();
    if (first) this.fillScreen();
    this.item(at).scrollIntoView({ block: "center", inline: "center" });
    this.select(at);
  }

  /** Opens the first branching, and then each next one for which there is room. */
  fillScreen() {
    const tried = new Set();
    while (this.visible.length < FIRST_SHOWN) {
      const at = Math.min(...this.visible.filter((at) => !this.open[at] && !tried.has(at)));
      if (at === Infinity) break;
      const room = Math.max(tree.clientWidth / FIRST_SCALE, this.canvas.offsetWidth);
      this.open[at] = true;
      this.draw();
      if (tried.size > 0 && this.canvas.offsetWidth > room) {
        this.open[at] = false;
        this.draw();
      }
      tried.add(at);
    }
    this.zoom(Math.max(FIRST_SCALE, Math.min(1, tree.clientWidth / this.canvas.offsetWidth)));
  }

  /** @param {number} at */
  item(at) {
    let item = this.items.get(at);
    if (!item) {
      item = document.createElement("div");
      item.id = `node-${at}`;
      item.className = "node";
      item.role = "treeitem";
      item.ariaLevel = String(this.fragment.levels[at] + 1);
      item.ariaSelected = "false";
      this.layout.fill(item, at);
      this.items.set(at, item);
    }
    return item;
  }

  /** Brings the screen in line with `open`. What stays visible is not built again. */
  draw() {
    const before = new Set(this.canvas.children);
    this.visible = [];
    for (let stack = [0], at; (at = stack.pop()) !== undefined;) {
      this.visible.push(at);
      if (this.open[at])
        for (const child of this.layout.children(at).toReversed()) stack.push(child);
    }
    for (const at of this.visible) before.delete(this.item(at));
    for (const item of before) item.remove();
    let next = this.canvas.firstElementChild;
    for (const at of this.visible) {
      const [item, open] = [this.item(at), String(this.open[at])];
      if (this.fragment.sizes[at] > 0 && item.ariaExpanded !== open) item.ariaExpanded = open;
      if (item === next) next = item.nextElementSibling;
      else this.canvas.insertBefore(item, next);
    }
    const { length } = this.fragment.nodes;
    element("count").textContent = `${this.visible.length} of ${length} nodes shown`;
    this.layout.arrange(this, this.canvas);
    this.rescale();
  }

  rescale() {
    if (this.name === "outline") return;
    this.canvas.style.scale = String(this.scale);
    for (const side of /** @type {const} */ (["width", "height"]))
      this.frame.style[side] = `${parseFloat(this.canvas.style[side]) * this.scale}px`;
  }

  /**
   * Makes a change, and scrolls so that the node `at` stays where it is on the screen.
   * @param {number} at
   * @param {() => void} change
   */
  steadily(at, change) {
    const before = this.item(at).getBoundingClientRect();
    change();
    const after = this.item(at).getBoundingClientRect();
    tree.scrollBy(after.x - before.x, after.y - before.y);
  }

  /** @param {number} scale */
  zoom(scale) {
    this.scale = Math.max(SMALLEST, Math.min(LARGEST, scale));
    this.steadily(this.selected, () => this.rescale());
  }

  /** Scales the picture so that all of it is in sight. */
  fit() {
    const { offsetWidth, offsetHeight } = this.canvas;
    this.zoom(Math.min(1, tree.clientWidth / offsetWidth, tree.clientHeight / offsetHeight));
  }

  /**
   * Opens or closes a node, and with `deep` all beyond it too.
   * @param {number} at
   * @param {boolean} open
   */
  fold(at, open, deep = false) {
    const reached = new Set([at]);
    for (const beyond of reached) {
      this.open[beyond] = open;
      if (deep) this.fragment.nodes[beyond].children.forEach((child) => reached.add(child));
    }
    this.steadily(open && deep ? this.selected : at, () => this.draw());
    if (!this.visible.includes(this.selected)) this.select(at);
  }

  /** @param {number} at */
  select(at) {
    this.item(this.selected).ariaSelected = "false";
    this.selected = at;
    const item = this.item(at);
    item.ariaSelected = "true";
    item.scrollIntoView({ block: "nearest", inline: "nearest" });
    tree.setAttribute("aria-activedescendant", item.id);
    showDetails(this.fragment, at);
    history.replaceState(null, "", `#${this.number}.${at}`);
  }

  /**
   * Moves the selection along a line of nodes, as far as that goes.
   * @param {number[]} line
   * @param {number} steps
   */
  step(line, steps) {
    this.select(line[Math.max(0, Math.min(line.length - 1, line.indexOf(this.selected) + steps))]);
  }

  /**
   * Writes a name out where it stands, or folds it again.
   * @param {HTMLElement} name
   */
  toggleName(name) {
    const open = name.classList.toggle("open");
    name.innerHTML = this.fragment.definition(name)[Number(open)];
    const item = name.closest(".node");
    if (item) this.steadily(nodeOf(item), () => this.draw());
    else makeNamesReachable();
  }

  /**
   * Says whether the key means anything in the tree.
   * @param {string} key
   */
  press(key) {
    const at = this.selected;
    if (key === "Home") this.select(0);
    else if (key === "Enter" || key === " ") this.fold(at, !this.open[at]);
    else if (key === "*") this.fold(at, true, true);
    else if (key === "+" || key === "=") this.zoom(this.scale * ZOOM_STEP);
    else if (key === "-") this.zoom(this.scale / ZOOM_STEP);
    else return this.layout.press(this, key);
    return true;
  }
}

/** @param {Element} item */
export function nodeOf(item) {
  return Number(item.id.slice("node-".length));
}
