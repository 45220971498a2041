// The cells: what each shows, and changing them in steps that can be undone.

import { countIn } from "../sending.js";
import { cellCount, draft, note, store, typedIn } from "./draft.js";

export const table = document.querySelector("[role=grid]");
export const words = table.dataset;
export const heads = [...table.querySelectorAll("th[data-code]")];
export const cells = [...table.tBodies[0].rows].map((row) => [...row.querySelectorAll("td")]);
export const saved = new Map(cells.flat().map((cell) => [cell, cell.textContent]));
export const faults = new Map();
const steps = [];

export const withText = (message, text) => message.replace(/#|%\(value\)s/, () => text);
export const headOf = (cell) => heads[cell.cellIndex - 1];
export const cardOf = (cell) => cell.parentElement.dataset.card;
export const isLocked = (cell) => cell.ariaReadOnly === "true";
const pairOf = (cell) => typedIn(cardOf(cell), headOf(cell).dataset.code);
export const textOf = (cell) => pairOf(cell)?.[1] ?? saved.get(cell);

export function say(text, { fault = false } = {}) {
  const line = document.querySelector("[data-note]");
  if (line.textContent !== text) line.textContent = text;
  line.classList.toggle("field__error", fault);
}

function faultOf(cell) {
  const pair = pairOf(cell);
  if (pair && !pair.includes(saved.get(cell))) return withText(words.meanwhile, saved.get(cell));
  return faults.get(cell);
}

export function explain(cell) {
  const inherited = "inherited" in cell.dataset && !textOf(cell);
  const was = pairOf(cell) && withText(words.was, saved.get(cell) || words.empty);
  const fault = faultOf(cell);
  const about = isLocked(cell) ? words.locked : inherited ? words.inherited : words.help;
  say(fault || was || about, { fault: Boolean(fault) });
}

export function paint(some = cells.flat()) {
  for (const cell of some) {
    const editing = cell.firstElementChild;
    if (!editing && cell.textContent !== textOf(cell)) cell.textContent = textOf(cell);
    cell.classList.toggle("grid__changed", Boolean(pairOf(cell)));
    const fault = faultOf(cell);
    cell.ariaInvalid = fault ? "true" : null;
    if (fault || cell.title) cell.title = fault ?? "";
  }
  const count = cellCount();
  document.querySelector("[data-pending]").textContent = count ? countIn(words, count) : "";
  document.querySelector("[data-do=review]").disabled = !count;
  document.querySelector("[data-do=discard]").hidden = !count;
}

function notePair(cell, pair) {
  const name = cell.parentElement.cells[0].textContent.trim();
  note(cardOf(cell), name, headOf(cell).dataset.code, pair);
}

function noteText(cell, text) {
  notePair(cell, text === saved.get(cell) ? undefined : [saved.get(cell), text]);
}

function settle(touched) {
  // A fault on a cell that nobody typed in comes from another of its row, as between two dates.
  const rows = [...new Set(touched.map((cell) => cell.parentElement))];
  const around = rows.flatMap((row) => [...row.querySelectorAll("td")]);
  for (const cell of [...touched, ...around.filter((one) => !pairOf(one))]) faults.delete(cell);
  store();
  paint(around);
  dispatchEvent(new Event("grid-typed"));
}

export const beginStep = (touched) => steps.push(touched.map((cell) => [cell, pairOf(cell)]));

/** Write [cell, text] pairs as one step. */
export function write(changes, { sameStep = false } = {}) {
  const allowed = changes.filter(([cell]) => !isLocked(cell));
  const touched = allowed.map(([cell]) => cell);
  if (touched.length && !sameStep) beginStep(touched);
  for (const [cell, text] of allowed) noteText(cell, text);
  settle(touched);
  const skipped = changes.filter(([cell, text]) => isLocked(cell) && text !== textOf(cell)).length;
  if (skipped) say(withText(words.skipped, skipped), { fault: true });
}

/** A step that changed nothing, as opening a cell and leaving it, is passed over. */
export function undo({ skipIdle = true } = {}) {
  const idle = (step) => step.every(([cell, pair]) => String(pair) === String(pairOf(cell)));
  while (skipIdle && steps.length && idle(steps.at(-1))) steps.pop();
  const step = steps.pop() ?? [];
  for (const [cell, pair] of step) notePair(cell, pair);
  settle(step.map(([cell]) => cell));
  return step[0]?.[0];
}

export function forget(cards) {
  for (const card of cards) delete draft.rows[card];
  for (const cell of faults.keys()) if (!draft.rows[cardOf(cell)]) faults.delete(cell);
  steps.length = 0;
  store();
  paint();
}
