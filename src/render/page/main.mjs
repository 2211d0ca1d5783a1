// Starts the page, and hands each event to the fragment on the screen.

import { data, element } from "./data.mjs";
import { details } from "./details.mjs";
import { View, ZOOM_STEP, nodeOf, tree } from "./view.mjs";

/** @import { LayoutName } from "./view.mjs" */

const choice = /** @type {HTMLSelectElement} */ (element("choice"));
const tip = element("tip");

/** @type {View[]} */
const views = [];
/** @type {View | undefined} */
let view;
/** @type {LayoutName} */
let layout = matchMedia("(max-width: 800px)").matches ? "outline" : "derivation";

/** Shows what the address names: `#statements`, or `#FRAGMENT.NODE`. */
function route() {
  const [number, node] = (location.hash.slice(1) || "0.0").split(".").map(Number);
  view = data.fragments[number] && (views[number] ??= new View(number, layout));
  element("fragment").hidden = !view;
  element("statements").hidden = Boolean(view);
  choice.value = view ? String(number) : "statements";
  view?.show(layout, view.fragment.nodes[node] ? node : undefined);
  // The arrow keys of the menu go on to the next entry, so it keeps the focus.
  if (view && document.activeElement !== choice) tree.focus();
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

/**
 * Shows the value of the folded name that the pointer or the focus has reached.
 * @param {Event} event
 */
function explain(event) {
  const name = hit(event, "[data-name]");
  tip.hidden = !name || name.classList.contains("open");
  if (!view || !name || tip.hidden) return;
  tip.innerHTML = view.fragment.definition(name).join(" := ");
  tip.style.left = "0";
  const { left, top, bottom } = name.getBoundingClientRect();
  const below = bottom + tip.offsetHeight + 12 < innerHeight;
  tip.style.left = `${Math.max(0, Math.min(left, innerWidth - tip.offsetWidth - 8))}px`;
  tip.style.top = `${below ? bottom + 6 : top - tip.offsetHeight - 6}px`;
}

/** @type {Record<string, (view: View) => void>} */
const BUTTONS = {
  derivation: (view) => view.show((layout = "derivation")),
  outline: (view) => view.show((layout = "outline")),
  expand: (view) => view.fold(0, true, true),
  collapse: (view) => view.fold(0, false, true),
  smaller: (view) => view.zoom(view.scale / ZOOM_STEP),
  fit: (view) => view.fit(),
  larger: (view) => view.zoom(view.scale * ZOOM_STEP),
};

element("fragment").addEventListener("click", (event) => {
  if (!view) return;
  const [button, name, item] = ["button", "[data-name]", ".node"].map((part) => hit(event, part));
  tip.hidden = true;
  if (button) BUTTONS[button.id](view);
  else if (name) view.toggleName(name);
  else if (item && hit(event, ".toggle")) view.fold(nodeOf(item), !view.open[nodeOf(item)]);
  else if (item) view.select(nodeOf(item));
  // A click with no count comes from the keyboard, whose user moves the focus.
  if (button && event.detail > 0) tree.focus();
});
element("fragment").addEventListener("pointerover", explain);
element("fragment").addEventListener("focusin", explain);
element("fragment").addEventListener("scroll", () => (tip.hidden = true), { capture: true });

tree.addEventListener("keydown", (event) => {
  if (!event.altKey && !event.ctrlKey && !event.metaKey && view?.press(event.key))
    event.preventDefault();
});
tree.addEventListener("pointerdown", (event) => {
  const onPaper = event.target !== tree && !hit(event, ".node");
  if (onPaper && event.pointerType === "mouse") tree.setPointerCapture(event.pointerId);
});
tree.addEventListener("pointermove", ({ pointerId, movementX, movementY }) => {
  if (tree.hasPointerCapture(pointerId)) tree.scrollBy(-movementX, -movementY);
});
details.addEventListener("keydown", (event) => {
  const name = hit(event, "[data-name]");
  if (event.key === "Escape") tree.focus();
  if (name && (event.key === "Enter" || event.key === " ")) {
    tip.hidden = true;
    view?.toggleName(name);
    event.preventDefault();
  }
});
choice.addEventListener("change", () => (location.hash = choice.value));
addEventListener("hashchange", route);

data.fragments.forEach(({ line, title }, number) =>
  choice.add(new Option(`Line ${line}: ${title}`, String(number))),
);
route();
