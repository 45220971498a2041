// Typing in one cell. Each keystroke reaches the draft, so closing the tab loses nothing.

import "../../wizard/type_ahead.js";
import { beginStep, explain, headOf, isLocked, paint, textOf, undo, write } from "./cells.js";

let box = null;

export const isEditing = () => box !== null;

function offerTerms(cell) {
  // The list would replace the whole text, so it is offered for a single value only.
  box.dataset.terms = box.value.includes(";") ? "" : headOf(cell).dataset.address;
}

export function edit(cell, { afresh = false } = {}) {
  if (box || isLocked(cell)) return;
  const head = headOf(cell);
  box = document.createElement("prose" in head.dataset ? "textarea" : "input");
  box.value = textOf(cell);
  box.ariaLabel = `${head.textContent}, ${cell.parentElement.cells[0].textContent.trim()}`;
  box.autocomplete = "off";
  offerTerms(cell);
  box.addEventListener("input", () => {
    offerTerms(cell);
    write([[cell, box.value]], { sameStep: true });
  });
  beginStep([cell]);
  cell.replaceChildren(box);
  box.focus();
  box.setSelectionRange(afresh ? 0 : box.value.length, box.value.length);
}

export function finish({ keep = true, refocus = true } = {}) {
  if (!box) return;
  const [cell, text] = [box.parentElement, box.value];
  box = null;
  if (refocus) cell.focus();
  cell.replaceChildren();
  if (keep) write([[cell, text]], { sameStep: true });
  else undo({ skipIdle: false });
  paint([cell]);
  explain(cell);
}
