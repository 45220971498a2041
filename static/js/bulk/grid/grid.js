// The grid's keyboard, mouse and clipboard, as in a spreadsheet.

import { cells, forget, paint, saved, say, table, textOf, undo, withText, words, write } from "./cells.js";
import { readBlock, writeBlock } from "./clipboard.js";
import { cellCount, draft, onChangeElsewhere } from "./draft.js";
import { edit, finish, isEditing } from "./editor.js";
import { block, cellAt, current, farCorner, goTo, placeOf, stretchTo } from "./range.js";
import { forgetSaved, hideProblems, nextFault, review } from "./review.js";

const PAGE_STEP = 15;
const ARROWS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };
const STEPS = { ...ARROWS, PageUp: [-PAGE_STEP, 0], PageDown: [PAGE_STEP, 0] };
let leaving = false; // by Tab, after Escape
let staying = false; // on a page that belongs to the same work
let listWasOpen = false;
let pressed = null;

const isSave = ({ key, ctrlKey, metaKey }) => (ctrlKey || metaKey) && key.toLowerCase() === "s";
const fill = (textFor) => write(block().flat().map((cell) => [cell, textFor(cell)]));

const commands = {
  nextFault,
  fillDown() {
    const [first, ...rest] = block();
    const above = (cell) => cellAt(placeOf(cell)[0] - 1, placeOf(cell)[1]);
    const sources = (rest.length ? first : first.map(above)).map(textOf);
    write((rest.length ? rest : [first]).flatMap((row) => row.map((cell, at) => [cell, sources[at]])));
  },
  putBack: () => fill((cell) => saved.get(cell)),
  undo: () => goTo(undo() ?? current()),
  discard() {
    if (!confirm(words.discard)) return;
    forget(Object.keys(draft.rows));
    hideProblems();
    goTo(current());
  },
  async review() {
    if (!cellCount() || table.ariaBusy) return;
    table.ariaBusy = "true";
    const preview = await review().finally(() => (table.ariaBusy = null));
    if (!preview) return;
    staying = true;
    location.assign(preview);
  },
};

function step([down, across], { shiftKey = false, far = false } = {}) {
  const [row, column] = placeOf(shiftKey ? farCorner() : current());
  const reach = far ? cells.length + cells[0].length : 1;
  (shiftKey ? stretchTo : goTo)(cellAt(row + down * reach, column + across * reach));
}

/** False at either end, where Tab leaves the grid. */
function tab(backwards) {
  const all = cells.flat();
  const next = all[all.indexOf(current()) + (backwards ? -1 : 1)];
  if (next) goTo(next);
  return Boolean(next);
}

function whileEditing(event) {
  const { key, shiftKey, altKey, target } = event;
  if (event.isComposing || (key === "Escape" && listWasOpen)) return false;
  if (key === "Enter" && (altKey || shiftKey) && target.matches("textarea")) {
    return document.execCommand("insertText", false, "\n");
  }
  const vertical = ["ArrowUp", "ArrowDown"].includes(key) && target.matches("input") && !event.defaultPrevented;
  if (!vertical && !["Enter", "Tab", "Escape"].includes(key)) return false;
  finish({ keep: key !== "Escape" });
  if (key === "Tab") tab(shiftKey);
  else if (key !== "Escape") step(ARROWS[key] ?? [shiftKey ? -1 : 1, 0]);
  return true;
}

function whileMoving(event) {
  const { key, shiftKey } = event;
  const far = (event.ctrlKey || event.metaKey) && !event.altKey; // Control with Alt is AltGr
  const command = far && { d: "fillDown", z: "undo" }[key.toLowerCase()];
  if (key === "Tab") return !leaving && tab(shiftKey);
  if (key !== "Shift") leaving = key === "Escape";
  if (command) commands[command]();
  else if (key in STEPS && !event.altKey) step(STEPS[key], { shiftKey, far });
  else if (key === "Home" || key === "End") {
    const way = key === "Home" ? -1 : 1;
    step([far ? way : 0, way], { shiftKey, far: true });
  } else if (far && key.toLowerCase() === "a") {
    goTo(cells[0][0]);
    stretchTo(cells.at(-1).at(-1));
  } else if (far && key === "Enter") current().parentElement.querySelector("a").click();
  else if (key === "Enter" || key === "F2") edit(current());
  else if (key === "Delete" || key === "Backspace") fill(() => "");
  else if (key === "Escape") stretchTo(current());
  else {
    // The key goes on to the box, and so does the accent that a dead key starts.
    if (!far && (key.length === 1 || key === "Dead" || key === "Process")) edit(current(), { afresh: true });
    return false;
  }
  return true;
}

// It goes no further, or "/" would go to the search box.
table.addEventListener("keydown", (event) => {
  listWasOpen = event.target.ariaExpanded === "true";
  if (!event.target.matches("td") || isSave(event)) return;
  if (whileMoving(event)) event.preventDefault();
  event.stopPropagation();
});

// On the window, to come after the list of terms has had its turn.
addEventListener("keydown", (event) => {
  if (isSave(event)) {
    event.preventDefault();
    finish();
    commands.review();
  } else if (isEditing() && whileEditing(event)) {
    event.preventDefault();
  }
});

table.addEventListener("focusout", ({ target }) => {
  leaving = false;
  // Not when the whole window loses the focus, and not while the browser is still moving it.
  if (target.matches("input, textarea")) {
    setTimeout(() => target.isConnected && document.activeElement !== target && finish({ refocus: false }));
  }
});

table.addEventListener("mousedown", (event) => {
  const cell = event.target.closest("td");
  if (!cell || cell !== event.target || event.button) return;
  event.preventDefault();
  finish();
  pressed = { again: cell === document.activeElement && !event.shiftKey ? cell : null };
  if (event.shiftKey) current().focus({ preventScroll: true });
  (event.shiftKey ? stretchTo : goTo)(cell);
});
table.addEventListener("mouseover", ({ target, buttons }) => {
  if (pressed && buttons && target.matches("td")) stretchTo(target);
});
addEventListener("mouseup", ({ target }) => {
  if (pressed?.again === target) edit(target);
  pressed = null;
});

const inGrid = () => !isEditing() && table.contains(document.activeElement);

for (const type of ["copy", "cut"]) {
  document.addEventListener(type, (event) => {
    if (!inGrid()) return;
    event.preventDefault();
    event.clipboardData.setData("text/plain", writeBlock(block().map((row) => row.map(textOf))));
    if (type === "cut") fill(() => "");
  });
}

document.addEventListener("paste", (event) => {
  const copied = event.clipboardData.getData("text/plain");
  const intoLine = isEditing() && event.target.matches("input") && /\t|\n./.test(copied);
  if (!copied || !(inGrid() || intoLine)) return;
  event.preventDefault();
  finish();
  const texts = readBlock(copied);
  const width = texts.reduce((most, row) => Math.max(most, row.length), 0);
  if (texts.length * width === 1) return fill(() => texts[0][0]);
  const [top, left] = placeOf(block()[0][0]);
  if (top + texts.length > cells.length || left + width > cells[0].length) {
    return say(withText(words.tooBig, `${texts.length} × ${width}`), { fault: true });
  }
  goTo(cells[top][left]);
  stretchTo(cells[top + texts.length - 1][left + width - 1]);
  write(texts.flatMap((row, down) => row.map((text, across) => [cells[top + down][left + across], text])));
});

document.addEventListener("click", ({ target }) => {
  staying = Boolean(target.closest("a")?.closest("[data-keeps]"));
  const name = target.closest("[data-do]")?.dataset.do;
  if (!name) return;
  finish();
  if (name === "fillDown" || name === "putBack") current().focus({ preventScroll: true });
  commands[name]();
});
document.addEventListener("submit", ({ target }) => (staying = "keeps" in target.dataset));

addEventListener("beforeunload", (event) => {
  if (cellCount() && !(staying && draft.stored)) event.preventDefault();
  staying = false;
});
addEventListener("pageshow", ({ persisted }) => {
  staying = persisted;
  if (persisted) location.reload();
});

onChangeElsewhere(paint);
await forgetSaved();
paint();
goTo(current());
