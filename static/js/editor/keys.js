// Moving through the form. Enter never saves by itself: it is too easily pressed.

import { BOX, form, goTo, rowOf } from "./boxes.js";
import { moveOn } from "./lines.js";

const targetOf = (link) => document.getElementById(link.hash.slice(1));

/** It cannot wait for the server, or the next keys would land in the box being left. */
function goToNextLack() {
  const here = document.activeElement;
  const links = document.querySelectorAll("#lacks a");
  const follows = (a, b) => a.compareDocumentPosition(b) & Node.DOCUMENT_POSITION_FOLLOWING;
  const filled = (target) => [...rowOf(target).querySelectorAll(BOX)].some((box) => box.value.trim());
  const lacks = [...links]
    .filter((link) => targetOf(link)?.closest("[data-element]"))
    .filter((link) => !link.closest(".lacks--missing") || !filled(targetOf(link)))
    .map(targetOf);
  lacks.sort((a, b) => (follows(a, b) ? -1 : 1));
  const next = lacks.find((lack) => follows(here, lack)) ?? lacks[0];
  if (next) goTo(next);
  else document.getElementById("save").focus();
}

document.addEventListener("keydown", (event) => {
  if (event.target.closest("dialog") || event.isComposing || event.altKey) return;
  const save = document.getElementById("save");
  const command = event.ctrlKey || event.metaKey;
  if (command && (event.key === "Enter" || event.key.toLowerCase() === "s")) {
    event.preventDefault();
    const button = (event.key === "Enter" && document.getElementById("save-next")) || save;
    if (!event.repeat) form.requestSubmit(button);
  } else if (event.key === "F2") {
    event.preventDefault();
    goToNextLack();
  } else if (event.key === "Enter" && !event.defaultPrevented && form.contains(event.target)) {
    if (!event.target.matches("input, .row select")) return;
    event.preventDefault();
    if (event.target.matches(BOX)) moveOn(event.target);
  }
});

form.addEventListener("click", (event) => {
  const link = event.target.closest('a[href^="#e-"]');
  if (!link || !targetOf(link)) return;
  event.preventDefault();
  goTo(targetOf(link));
});

// Typing in a clashing box is choosing it.
form.addEventListener("input", ({ target }) => {
  const mine = target.matches(BOX) && target.closest(".row").querySelector('.clash [value="mine"]');
  if (mine) mine.checked = true;
});

if (location.hash.startsWith("#e-") && targetOf(location)) goTo(targetOf(location));
