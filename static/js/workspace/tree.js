// The tree's mouse and keyboard, after the ARIA tree view pattern.

import { close, extend, groupOf, isClosed, isOpen, open, parentOf, visibleItems } from "./branches.js";
import { remember, restore, revealCurrent } from "./memory.js";
import { show } from "./pane.js";

const PAGE_STEP = 10;
const TYPING_PAUSE = 700;

const tree = document.querySelector("[role=tree]");
const scroller = tree.closest(".workspace__tree");
const toggle = document.querySelector("[data-tree-toggle]");
let used = false;
let typed = { text: "", at: 0 };

const fold = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

async function choose(item) {
  if (item.dataset.more) {
    (await extend(item))?.focus();
    return;
  }
  open(item);
  if (!(await show(item.href))) return;
  tree.querySelector("[aria-current]")?.removeAttribute("aria-current");
  item.setAttribute("aria-current", "page");
  if (toggle.offsetParent) {
    toggle.setAttribute("aria-expanded", "false");
    document.getElementById("pane").focus();
  }
}

function findTyped(items, index, { key, timeStamp }) {
  const going = timeStamp - typed.at < TYPING_PAUSE;
  typed = { text: (going ? typed.text : "") + fold(key), at: timeStamp };
  const start = going ? index : index + 1;
  return [...items.slice(start), ...items.slice(0, start)].find((item) =>
    [...item.querySelectorAll(".code, .tree__name")].some((part) =>
      fold(part.textContent).startsWith(typed.text),
    ),
  );
}

tree.addEventListener("keydown", (event) => {
  if (event.defaultPrevented || event.key === "/") return;
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const item = event.target;
  const items = visibleItems();
  const index = items.indexOf(item);
  const go = (to) => items[Math.max(0, Math.min(to, items.length - 1))].focus();
  const keys = {
    ArrowDown: () => go(index + 1),
    ArrowUp: () => go(index - 1),
    PageDown: () => go(index + PAGE_STEP),
    PageUp: () => go(index - PAGE_STEP),
    Home: () => go(0),
    End: () => go(items.length),
    ArrowRight: () =>
      isOpen(item) ? groupOf(item).querySelector("[role=treeitem]")?.focus() : open(item),
    ArrowLeft: () => (isOpen(item) ? close(item) : parentOf(item)?.focus()),
    Enter: () => choose(item),
    " ": () => choose(item),
  };
  if (event.key in keys) keys[event.key]();
  else if (event.key.length === 1) findTyped(items, index, event)?.focus();
  else return;
  event.preventDefault();
});

tree.addEventListener("click", (event) => {
  const item = event.target.closest("[role=treeitem]");
  if (!item || event.defaultPrevented || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  item.focus();
  const onArrow = event.target.matches(".tree__arrow");
  if (onArrow && isOpen(item)) close(item);
  else if (onArrow && isClosed(item)) open(item);
  else choose(item);
});

// One row at a time is in the tab order: the last one that had the focus.
tree.addEventListener("focusin", ({ target }) => {
  tree.querySelector("[tabindex='0']")?.setAttribute("tabindex", "-1");
  target.tabIndex = 0;
  used = true;
});

toggle.addEventListener("click", () => {
  toggle.setAttribute("aria-expanded", String(!isOpen(toggle)));
  revealCurrent(tree, scroller);
});

(tree.querySelector("[aria-current]") ?? tree.querySelector("[role=treeitem]")).tabIndex = 0;
addEventListener("pagehide", () => remember(tree, scroller, used));
restore(tree, scroller);
