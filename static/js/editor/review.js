// Asks the server what it makes of the form as it stands, and shows the answer.

import { ask, form, goTo, rowOf, write } from "./boxes.js";

const PAUSE = 250;
const shown = new WeakMap();
let timer = null;
let asked = 0;
let answer = null;

function swap(node, html) {
  if (!node || shown.get(node) === html) return;
  shown.set(node, html);
  const held = node.contains(document.activeElement);
  const focused = held && document.activeElement.outerHTML;
  node.innerHTML = html;
  if (held) [...node.querySelectorAll("a, button")].find((one) => one.outerHTML === focused)?.focus();
}

function show() {
  if (!answer) return;
  let typing = false;
  for (const row of form.querySelectorAll("[data-element]")) {
    const code = row.dataset.element;
    const boxes = [...row.querySelectorAll(`[name="${code}"]:not([type="hidden"])`)];
    const culprits = answer.invalid[code];
    const atFault = (box) => culprits && (boxes.length === 1 || !culprits.length || culprits.includes(box.value));
    // Half a value is not yet a mistake.
    const typedIn = boxes.find((box) => box === document.activeElement);
    const halfTyped = Boolean(typedIn && atFault(typedIn) && !boxes.some((box) => box.ariaInvalid));
    typing ||= halfTyped;
    swap(document.getElementById(`e-${code}-notes`), halfTyped ? "" : answer.notes[code]);
    for (const box of boxes) box.ariaInvalid = atFault(box) && !halfTyped ? "true" : null;
    if (boxes[0]?.type === "text") boxes[0].placeholder = answer.inherited[code] ?? "";
    if (code in answer.shown) document.getElementById(`e-${code}`).textContent = answer.shown[code];
  }
  if (typing) return;
  swap(document.getElementById("lacks"), answer.lacks);
  swap(document.getElementById("state"), answer.state);
}

async function review() {
  clearTimeout(timer);
  timer = null;
  const mine = ++asked;
  const body = new URLSearchParams(new FormData(form));
  body.set("do", "review");
  const response = await ask(form.action, { method: "POST", body }).catch(() => null);
  const received = response?.status === 200 ? await response.json().catch(() => null) : null;
  if (mine !== asked) return;
  answer = received;
  show();
}

form.addEventListener("input", () => {
  asked += 1;
  answer = null;
  clearTimeout(timer);
  timer = setTimeout(review, PAUSE);
});

form.addEventListener("focusin", () => {
  if (timer !== null) review();
  else if (form.querySelector(":active")) addEventListener("click", show, { once: true });
  else show();
});

form.addEventListener("click", ({ target }) => {
  const { use, insteadOf } = target.closest("[data-use]")?.dataset ?? {};
  if (use === undefined) return;
  const box = boxHolding(rowOf(target), insteadOf);
  write(box, box.value.includes(insteadOf) ? box.value.replace(insteadOf, () => use) : use);
  goTo(box);
});

export function boxHolding(row, text) {
  const boxes = [...row.querySelectorAll('input[type="text"]')];
  const tidy = (box) => box.value.normalize().trim().replaceAll(/\s+/g, " ");
  return boxes.find((box) => tidy(box) === text) ?? boxes.find((box) => tidy(box).includes(text)) ?? boxes[0];
}
