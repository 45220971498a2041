// The cell that has the focus, and the block that is selected from it.

import { cells, explain } from "./cells.js";

let anchor = cells[0][0];
let corner = anchor;
let marked = [];

export const placeOf = (cell) => [cell.parentElement.sectionRowIndex, cell.cellIndex - 1];
export const current = () => anchor;
export const farCorner = () => corner;

export function cellAt(row, column) {
  const within = (index, list) => list[Math.max(0, Math.min(index, list.length - 1))];
  return within(column, within(row, cells));
}

/** The selected cells, row by row. */
export function block() {
  const [[r1, c1], [r2, c2]] = [placeOf(anchor), placeOf(corner)];
  const rows = cells.slice(Math.min(r1, r2), Math.max(r1, r2) + 1);
  return rows.map((row) => row.slice(Math.min(c1, c2), Math.max(c1, c2) + 1));
}

export function stretchTo(cell) {
  corner = cell;
  for (const one of marked) one.ariaSelected = null;
  marked = block().flat();
  for (const one of marked) one.ariaSelected = "true";
  cell.scrollIntoView({ block: "nearest", inline: "nearest" });
}

export function goTo(cell) {
  const left = anchor;
  anchor = cell;
  cell.tabIndex = 0;
  cell.focus({ preventScroll: true });
  if (left !== cell) left.removeAttribute("tabindex");
  stretchTo(cell);
  explain(cell);
}

anchor.tabIndex = 0;
