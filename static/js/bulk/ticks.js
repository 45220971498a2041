// Ticking cards in a list. The ticks last from page to page of the same list.

import { carry, countIn } from "./sending.js";

const KEY = "aida.ticked";
let ticked = new Set();
let last = null;

const bar = () => document.getElementById("selection");
const boxes = () => [...document.querySelectorAll("[form=selection][name=card]")];
const part = (name) => bar().querySelector(`[data-${name}]`);

function recall() {
  try {
    const { list, cards } = JSON.parse(sessionStorage.getItem(KEY));
    return list === bar().dataset.list ? cards : [];
  } catch {
    return [];
  }
}

function remember() {
  try {
    sessionStorage.setItem(KEY, JSON.stringify({ list: bar().dataset.list, cards: [...ticked] }));
  } catch {
    // Without storage the ticks last for this page.
  }
}

function show() {
  const whole = part("whole").checked;
  const all = boxes();
  for (const box of all) box.checked = whole || ticked.has(box.value);
  const here = all.filter((box) => box.checked).length;
  const page = part("page").querySelector("input");
  page.checked = here > 0 && here === all.length;
  page.indeterminate = here > 0 && here < all.length;
  part("page").hidden = false;
  part("clear").hidden = false;
  part("count").textContent = whole || !ticked.size ? "" : countIn(part("count").dataset, ticked.size);
  bar().classList.toggle("selection--idle", !whole && !ticked.size);
}

function set(some, on) {
  if (part("whole").checked) ticked = new Set(boxes().map((box) => box.value));
  part("whole").checked = false;
  for (const box of some) ticked[on ? "add" : "delete"](box.value);
  remember();
  show();
}

function clear() {
  part("whole").checked = false;
  ticked.clear();
  remember();
  show();
}

function start() {
  if (!bar()) return;
  ticked = new Set(recall());
  last = null;
  show();
}

/** What goes with a card of the list when it is dragged, as the fields of a selection. */
export function tickedWith(card) {
  const whole = part("whole");
  if (whole.checked) return { [whole.name]: whole.value };
  return { card: ticked.has(card) ? [...ticked].join(",") : card };
}

document.addEventListener("click", ({ target, shiftKey }) => {
  if (!target.closest("#selection, [form=selection]")) return;
  if (target.matches("[form=selection]")) {
    const all = boxes();
    const ends = [all.indexOf(target), all.indexOf(shiftKey && last ? last : target)];
    set(all.slice(Math.min(...ends), Math.max(...ends) + 1), target.checked);
    last = target;
  } else if (target.matches("[data-page] input")) {
    set(boxes(), target.checked);
  } else if (target.matches("[data-whole]")) {
    if (target.checked) show();
    else clear();
  } else if (target.closest("[data-clear]")) {
    clear();
    part("page").querySelector("input").focus();
  }
});

document.addEventListener("submit", ({ target }) => {
  if (target !== bar()) return;
  const here = new Set(boxes().map((box) => box.value));
  const elsewhere = part("whole").checked ? [] : [...ticked].filter((card) => !here.has(card));
  carry(target, elsewhere, elsewhere.length + boxes().filter((box) => box.checked).length);
});

document.addEventListener("pane", start);
addEventListener("pageshow", start);
start();
