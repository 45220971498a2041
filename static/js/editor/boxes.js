// Finding the form's boxes, going to them and writing in them.

export const form = document.getElementById("card-form");
export const BOX = '.row :is(input[type="text"], select, textarea)';

export const rowOf = (node) => node.closest("[data-element]");

export function write(box, text) {
  box.value = text;
  box.dispatchEvent(new Event("input", { bubbles: true }));
}

/** Goes to an element's box, or to the first one under a heading, unfolding it if need be. */
export function goTo(target) {
  const box = target.matches(BOX) ? target : target.querySelector(BOX);
  const fold = target.closest("details");
  if (fold) fold.open = true;
  box?.focus({ preventScroll: true });
  (box ?? target).scrollIntoView({ block: "center" });
}

export function goOnFrom(box) {
  const boxes = [...form.querySelectorAll(BOX)].filter((one) => !one.closest("details:not([open])"));
  const next = boxes[boxes.indexOf(box) + 1] ?? document.getElementById("save");
  next.focus();
  if (next.type === "text") next.select();
}

export function say(text) {
  document.getElementById("spoken").textContent = text;
}

export const withText = (pattern, text) => pattern.replace("{}", () => text);

/** The header makes an ended session answer 401 rather than with the sign-in page. */
export function ask(address, options = {}) {
  return fetch(address, { ...options, headers: { "HX-Request": "true" } });
}
