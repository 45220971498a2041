// Selecting several units in the tree, by mouse, finger or keyboard.

import { carry, countIn } from "../bulk/sending.js";
import { visibleItems } from "./branches.js";
import { moveTo, sidesOf } from "./spots.js";

const tree = document.querySelector("[role=tree]");
const bar = document.querySelector("[data-tree-bar]");
const count = bar.querySelector("[data-count]");
let anchor = null;

export const selectedItems = () => [...tree.querySelectorAll("[aria-selected=true]")];
export const cardsOf = (items) => new Set(items.map((item) => item.dataset.card));
/** The way back is the first card, so that the tree opens where it has gone. */
export const selectionOf = (items) => ({ card: [...cardsOf(items)].join(","), back: items[0].pathname });
const focused = () => tree.querySelector("[tabindex='0']");

function show() {
  const items = selectedItems();
  const words = items.length ? countIn(count.dataset, items.length) : "";
  count.textContent = words;
  const status = document.querySelector("[data-tree-status]");
  if (status.textContent !== words) status.textContent = words;
  bar.hidden = !items.length;
  const sides = focused() ? sidesOf(focused(), cardsOf(items)) : [];
  bar.querySelector("[data-spots]").hidden = !sides.length;
  bar.querySelector("[data-spot-name]").textContent = focused()?.title ?? "";
  for (const button of bar.querySelectorAll("[data-spot]")) button.hidden = !sides.includes(button.dataset.spot);
}

function select(items, on) {
  for (const item of items) if (item.dataset.card) item.ariaSelected = String(on);
  show();
}

function toggle(item) {
  select([item], item.ariaSelected !== "true");
  anchor = item;
}

function selectUpTo(item) {
  const items = visibleItems();
  const from = [anchor, tree.querySelector("[aria-current]"), item].find((one) => items.includes(one));
  const ends = [items.indexOf(from), items.indexOf(item)];
  select(items.slice(Math.min(...ends), Math.max(...ends) + 1), true);
  anchor = from;
}

function stretch(item, step) {
  const items = visibleItems();
  const next = items[items.indexOf(item) + step];
  if (!next) return;
  if (next.ariaSelected === "true" && item.ariaSelected === "true") select([item], false);
  else select([item, next], true);
  next.focus();
}

function moveSelected(item, wanted) {
  const items = selectedItems();
  const side = wanted.find((one) => sidesOf(item, cardsOf(items)).includes(one));
  if (items.length && side) moveTo(item, side, selectionOf(items));
}

function answerTo({ key, target, shiftKey, ctrlKey, metaKey }) {
  if (ctrlKey || metaKey) {
    return {
      a: () => select(target.closest("ul").querySelectorAll(":scope > li > a"), true),
      x: () => select([target], true),
      v: () => moveSelected(target, shiftKey ? ["before"] : ["into", "before"]),
    }[key.toLowerCase()];
  }
  if (key === " " && target.dataset.card) return () => (shiftKey ? selectUpTo(target) : toggle(target));
  if (shiftKey) return { ArrowDown: () => stretch(target, 1), ArrowUp: () => stretch(target, -1) }[key];
  return key === "Escape" ? () => select(selectedItems(), false) : undefined;
}

// Captured, to come before the tree's own use of the same keys and clicks.
tree.addEventListener(
  "keydown",
  (event) => {
    const answer = answerTo(event);
    if (!answer) return;
    event.preventDefault();
    answer();
  },
  true,
);

tree.addEventListener(
  "click",
  (event) => {
    const item = event.target.closest("[data-card]");
    const held = event.ctrlKey || event.metaKey || event.shiftKey;
    if (!item || !(held || event.target.matches(".tree__tick"))) return;
    event.preventDefault();
    item.focus();
    if (event.shiftKey) selectUpTo(item);
    else toggle(item);
  },
  true,
);

tree.parentElement.addEventListener("focusin", ({ target }) => tree.contains(target) && show());

bar.addEventListener("click", ({ target }) => {
  if (target.dataset.spot) moveSelected(focused(), [target.dataset.spot]);
  if (!target.closest("[data-clear]")) return;
  select(selectedItems(), false);
  focused().focus();
});

bar.addEventListener("submit", () => {
  const items = selectedItems();
  bar.elements.back.value = items[0].pathname;
  carry(bar, [...cardsOf(items)]);
});
