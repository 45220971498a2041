// An element with several values has a box for each, in their order.

import { form, goOnFrom, rowOf, say, withText, write } from "./boxes.js";

const tools = document.getElementById("line-tools").content;
const boxOf = (line) => line.querySelector("input");
const changed = (node) => node.dispatchEvent(new Event("input", { bubbles: true }));

/** The label and the links to an element lead to its first box, whichever that now is. */
function relabel(lines) {
  const id = `e-${rowOf(lines).dataset.element}`;
  lines.querySelectorAll("input").forEach((box, index) => {
    box.removeAttribute(index ? "id" : "aria-labelledby");
    box.setAttribute(index ? "aria-labelledby" : "id", index ? `${id}-label` : id);
  });
}

function addAfter(line) {
  const added = Object.assign(document.createElement("div"), { className: "line" });
  const box = boxOf(line).cloneNode();
  for (const name of ["value", "autofocus", "aria-activedescendant", "aria-invalid"]) box.removeAttribute(name);
  if (box.role) box.setAttribute("aria-expanded", "false");
  box.value = "";
  added.append(box, tools.cloneNode(true));
  line.after(added);
  relabel(line.parentElement);
  box.focus();
}

function remove(line) {
  const lines = line.parentElement;
  const neighbour = line.previousElementSibling ?? line.nextElementSibling;
  if (!neighbour) return write(boxOf(line), "");
  if (line.contains(document.activeElement)) boxOf(neighbour).focus();
  line.remove();
  relabel(lines);
  changed(lines);
}

function shift(line, up) {
  const lines = line.parentElement;
  // The neighbour moves, so that the box keeps the focus.
  if (up && line.previousElementSibling) line.after(line.previousElementSibling);
  else if (!up && line.nextElementSibling) line.before(line.nextElementSibling);
  else return;
  relabel(lines);
  changed(lines);
  say(withText(form.dataset.moved, [...lines.children].indexOf(line) + 1));
}

/** What Enter does: after a list's last value it opens a box for another; else it goes on. */
export function moveOn(box) {
  const line = box.closest("[data-many] > .line");
  if (line && box.value.trim() && !line.nextElementSibling) return addAfter(line);
  goOnFrom(box);
}

for (const lines of form.querySelectorAll("[data-many]")) {
  if (lines.children.length > 1) lines.lastElementChild.remove();
  for (const line of lines.children) line.append(tools.cloneNode(true));
}

form.addEventListener("focusout", ({ target }) => {
  const line = target.closest("[data-many] > .line");
  // Later, for a click below must land before the rows move up.
  setTimeout(() => {
    const spare = line?.isConnected && line.parentElement.children.length > 1 && !boxOf(line).value;
    if (!spare || line.contains(document.activeElement) || form.querySelector(":active")) return;
    const lines = line.parentElement;
    line.remove();
    relabel(lines);
  });
});

form.addEventListener("keydown", (event) => {
  const line = event.target.closest("[data-many] > .line");
  if (!line) return;
  if (event.altKey && (event.key === "ArrowUp" || event.key === "ArrowDown")) {
    event.preventDefault();
    shift(line, event.key === "ArrowUp");
  } else if (event.key === "Backspace" && !event.target.value && !event.repeat) {
    if (!line.previousElementSibling) return;
    event.preventDefault();
    remove(line);
  }
});

form.addEventListener("click", ({ target }) => {
  const tool = target.closest("[data-line]");
  const line = tool?.closest(".line");
  if (!tool) return;
  if (tool.dataset.line === "add") addAfter(line);
  else if (tool.dataset.line === "remove") remove(line);
  else shift(line, tool.dataset.line === "up");
});
