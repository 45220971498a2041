// What was open in the tree, and where it was scrolled to, lasts for as long as the browser tab.

import { open } from "./branches.js";

const KEY = "aida.tree";
const MOST_BRANCHES = 30;

function recall() {
  try {
    return JSON.parse(sessionStorage.getItem(KEY)) ?? {};
  } catch {
    return {};
  }
}

function openBranches(tree) {
  return [...tree.querySelectorAll("[aria-expanded=true]")]
    .filter((item) => !item.closest("[role=group][hidden]"))
    .map((item) => item.dataset.node);
}

/** Branches are noted only if the tree was `used`, or each search hit would leave one more open. */
export function remember(tree, scroller, used) {
  const opened = used ? openBranches(tree) : (recall().opened ?? []);
  const state = { opened: opened.slice(0, MOST_BRANCHES), scroll: scroller.scrollTop };
  try {
    sessionStorage.setItem(KEY, JSON.stringify(state));
  } catch {
    // Without storage the tree still opens at the current card.
  }
}

export function revealCurrent(tree, scroller) {
  const row = tree.querySelector("[aria-current]")?.getBoundingClientRect();
  const view = scroller.getBoundingClientRect();
  if (row && (row.top < view.top || row.bottom > view.bottom)) {
    scroller.scrollTop += row.top - view.top - view.height / 3;
  }
}

export async function restore(tree, scroller) {
  const { opened = [], scroll = 0 } = recall();
  const waiting = new Set(opened);
  for (;;) {
    scroller.scrollTop = scroll;
    revealCurrent(tree, scroller);
    const ready = [...tree.querySelectorAll("[aria-expanded=false]")].filter((item) =>
      waiting.delete(item.dataset.node),
    );
    if (!ready.length) return;
    await Promise.all(ready.map(open));
  }
}
