// Appended to a page of `bh view`: plays the steps in `data-steps`, and after each records what a
// reader would see. A step is a key, `click SELECTOR` or `focus SELECTOR`.
{
  const find = (/** @type {string} */ selector) =>
    /** @type {HTMLElement} */ (document.querySelector(selector));
  /** @type {string[]} */
  const errors = [];
  addEventListener("error", (event) => errors.push(event.message));
  /** @type {string[]} */
  const steps = JSON.parse(document.currentScript?.dataset.steps ?? "[]");
  const meet = (/** @type {DOMRect} */ a, /** @type {DOMRect} */ b) =>
    Math.min(a.right, b.right) > Math.max(a.left, b.left) + 1 &&
    Math.min(a.bottom, b.bottom) > Math.max(a.top, b.top) + 1;
  const overlaps = () => {
    const parts = document.querySelectorAll(".derivation .node > :not(.stroke)");
    const boxes = [...parts].map((part) => part.getBoundingClientRect());
    return boxes.flatMap((a, i) => boxes.filter((b, j) => i < j && meet(a, b))).length;
  };
  const seen = ["", ...steps].map((step) => {
    const [action, selector] = step.split(/ (.+)/);
    if (action === "click") find(selector).click();
    else if (action === "focus") find(selector).focus();
    else
      document.activeElement?.dispatchEvent(
        new KeyboardEvent("keydown", { key: step, bubbles: true }),
      );
    const selected = find("[aria-selected=true]");
    return {
      rows: document.querySelectorAll(".node").length,
      selected: selected?.id,
      focus: document.activeElement?.id,
      details: find("#details").innerText,
      page: document.body.innerText,
      foreignElements: document.querySelectorAll("img, h1 *, pre script").length,
      overlaps: overlaps(),
      inSight:
        Boolean(selected) &&
        meet(selected.getBoundingClientRect(), find("#tree").getBoundingClientRect()),
      tip: find("#tip").hidden ? "" : find("#tip").innerText,
      errors: [...errors],
    };
  });
  const record = JSON.stringify(seen).replace(
    /[<>&\u00a0]/g,
    (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  document.documentElement.textContent = `RECORD${record}RECORD`;
}
