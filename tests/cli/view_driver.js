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
  const seen = ["", ...steps].map((step) => {
    const [action, selector] = step.split(/ (.+)/);
    if (action === "click") find(selector).click();
    else if (action === "focus") find(selector).focus();
    else
      document.activeElement?.dispatchEvent(
        new KeyboardEvent("keydown", { key: step, bubbles: true }),
      );
    return {
      rows: document.querySelectorAll(".row").length,
      selected: find("[aria-selected=true]")?.id,
      focus: document.activeElement?.id,
      details: find("#details").innerText,
      page: document.body.innerText,
      foreignElements: document.querySelectorAll("img, h1 *, pre script").length,
      errors: [...errors],
    };
  });
  const record = JSON.stringify(seen).replace(
    /[<>&\u00a0]/g,
    (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  document.documentElement.textContent = `RECORD${record}RECORD`;
}
