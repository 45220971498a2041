// Dragging units, from the tree or from the list beside it, to a spot in the tree.

import { tickedWith } from "../bulk/ticks.js";
import { open } from "./branches.js";
import { cardsOf, selectedItems, selectionOf } from "./selecting.js";
import { moveTo, sidesOf } from "./spots.js";

const LINGER = 700;
const tree = document.querySelector("[role=tree]");
let dragged = null;
let over = null;
let timer;

function take(source) {
  const item = source.closest?.("[data-card]");
  if (item) {
    const items = item.ariaSelected === "true" ? selectedItems() : [item];
    return { cards: cardsOf(items), selection: selectionOf(items) };
  }
  const box = source.closest?.("tr")?.querySelector("[form=selection]");
  if (!box) return null;
  const selection = { ...tickedWith(box.value), back: location.pathname };
  return { cards: new Set(selection.card?.split(",")), selection };
}

/** The edges of a row mean beside it, and the middle into it. */
function sideAt(item, y) {
  const sides = sidesOf(item, dragged.cards);
  if (!sides.includes("before")) return sides[0];
  const { top, height } = item.getBoundingClientRect();
  const edge = sides.includes("into") ? height / 4 : height / 2;
  if (y < top + edge) return "before";
  return y >= top + height - edge ? "after" : "into";
}

function mark(item, side) {
  if (over === item && over?.dataset.drop === side) return;
  clearTimeout(timer);
  if (over) delete over.dataset.drop;
  over = side ? item : null;
  if (over) over.dataset.drop = side;
  if (side === "into") timer = setTimeout(open, LINGER, item);
}

function hover(event) {
  const item = dragged && event.target.closest?.("[role=treeitem]");
  const side = item ? sideAt(item, event.clientY) : undefined;
  mark(item, side);
  if (!side) return;
  event.preventDefault();
  event.dataTransfer.dropEffect = "move";
}

document.addEventListener("dragstart", (event) => {
  dragged = take(event.target);
  if (dragged) event.dataTransfer.effectAllowed = "all";
});
document.addEventListener("dragenter", hover);
document.addEventListener("dragover", hover);
document.addEventListener("dragend", () => {
  mark(null);
  dragged = null;
});
tree.addEventListener("drop", (event) => {
  event.preventDefault();
  if (over) moveTo(over, over.dataset.drop, dragged.selection);
});
