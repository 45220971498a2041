// A spot is into, before or after a row of the tree. Moving there leads to the preview.

import { parentOf } from "./branches.js";

const form = document.querySelector("[data-tree-move]");

/** The sides of a row that cards may go to. A selected row and what it holds offer none. */
export function sidesOf(item, moving) {
  for (let above = item; above; above = parentOf(above)) {
    if (moving.has(above.dataset.card)) return [];
  }
  const beside = item.dataset.card ? ["before", "after"] : [];
  return "holds" in item.dataset ? ["into", ...beside] : beside;
}

export function moveTo(item, side, selection) {
  const { node } = item.dataset;
  const spot = side === "into" ? { to: node } : { to: parentOf(item).dataset.node, [side]: node.slice(1) };
  for (const stale of form.querySelectorAll("[data-sent]")) stale.remove();
  for (const [name, value] of Object.entries({ ...selection, ...spot })) {
    const input = Object.assign(document.createElement("input"), { type: "hidden", name, value });
    input.dataset.sent = "";
    form.append(input);
  }
  form.submit();
}
