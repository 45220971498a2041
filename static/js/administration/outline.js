// An editable tree: one line is chosen, and the toolbar, the keys and dragging act on it.
import { Lines } from "./lines.js";
import { dropOn, step } from "./moves.js";

const DIRECTIONS = { ArrowUp: "up", ArrowDown: "down", ArrowLeft: "out", ArrowRight: "in" };

function start(form) {
  const list = form.querySelector("[role=tree]");
  const links = JSON.parse(document.getElementById("outline-links").textContent);
  const lines = new Lines(list);
  let chosen;
  let dragged;
  let pending = Promise.resolve();

  const address = (name) =>
    links[chosen.dataset.kind][name]?.replace(/\b0\b/, chosen.id.split("-")[1]);
  const follow = (name) => address(name) && location.assign(address(name));
  const open = () => follow(address("chart") ? "chart" : "edit");

  function choose(line, focus = true) {
    if (!line) return;
    chosen?.removeAttribute("tabindex");
    chosen?.removeAttribute("aria-selected");
    chosen = Object.assign(line, { tabIndex: 0, ariaSelected: true });
    if (focus) line.focus();
    for (const link of form.querySelectorAll("[data-link]")) {
      link.href = address(link.dataset.link) ?? "#";
      link.ariaDisabled = !address(link.dataset.link);
    }
    for (const button of form.querySelectorAll("[data-move]")) {
      button.ariaDisabled = !step(lines, line, button.dataset.move);
    }
  }

  async function send(line, [target, where]) {
    const body = new FormData(form);
    Object.entries({ node: line.id, target: target.id, where }).forEach((pair) => body.set(...pair));
    const response = await fetch(form.action, { method: "POST", body });
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    const focus = list.contains(document.activeElement);
    list.replaceChildren(...page.querySelector("[role=tree]").children);
    document.getElementById("messages").replaceWith(page.getElementById("messages"));
    lines.reveal(document.getElementById(line.id));
    choose(document.getElementById(chosen.id), focus);
    chosen.scrollIntoView({ block: "nearest" });
  }

  // One at a time, each worked out from the tree that the one before left.
  function move(id, destination) {
    pending = pending
      .then(() => {
        const line = document.getElementById(id);
        return destination(line) && send(line, destination(line));
      })
      .catch(() => alert(form.dataset.failed));
  }
  const moveChosen = (direction) => move(chosen.id, (line) => step(lines, line, direction));

  function walk(offset) {
    const shown = lines.shown;
    choose(shown[shown.indexOf(chosen) + offset]);
  }

  const keys = {
    ArrowUp: () => walk(-1),
    ArrowDown: () => walk(1),
    ArrowLeft: () =>
      chosen.ariaExpanded === "true" ? lines.fold(chosen, true) : choose(lines.parentOf(chosen)),
    ArrowRight: () =>
      chosen.ariaExpanded === "false" ? lines.fold(chosen, false) : chosen.ariaExpanded && walk(1),
    Home: () => choose(lines.shown[0]),
    End: () => choose(lines.shown.at(-1)),
    Enter: open,
    F2: () => follow("edit"),
    "+": () => follow("add"),
    Delete: () => follow("delete"),
  };

  list.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || !keys[event.key]) return;
    event.preventDefault();
    if (event.shiftKey && DIRECTIONS[event.key]) moveChosen(DIRECTIONS[event.key]);
    else keys[event.key]();
  });
  list.addEventListener("click", ({ target }) => {
    choose(target.closest("li"));
    if (target.matches(".outline__toggle")) lines.fold(chosen, chosen.ariaExpanded === "true");
  });
  list.addEventListener("dblclick", ({ target }) => target.matches(".outline__toggle") || open());

  const destinationOf = (event) => dropOn(lines, dragged, event.target.closest("li"), event.clientY);
  const unmark = () => list.querySelector("[data-drop]")?.removeAttribute("data-drop");
  list.addEventListener("dragstart", (event) => choose((dragged = event.target.closest("li"))));
  list.addEventListener("dragover", (event) => {
    unmark();
    const [target, where] = destinationOf(event) ?? [];
    if (!target) return;
    event.preventDefault();
    target.dataset.drop = where;
  });
  list.addEventListener("drop", (event) => {
    event.preventDefault();
    const destination = destinationOf(event);
    move(dragged.id, () => destination);
  });
  list.addEventListener("dragend", () => {
    unmark();
    dragged = null;
  });

  form.addEventListener("submit", (event) => event.preventDefault());
  form.addEventListener("click", ({ target }) => {
    const button = target.closest("[data-move]");
    if (button) moveChosen(button.dataset.move);
  });
  form.querySelector("[data-filter]").addEventListener("input", ({ target }) => {
    lines.filter = target.value;
    lines.draw();
    if (chosen.hidden) choose(lines.shown[0], false);
  });

  const named = lines.all.find((line) => `#at-${line.id}` === location.hash);
  lines.reveal(named ?? lines.all[0]);
  choose(named ?? lines.all[0], Boolean(named));
}

document.querySelectorAll("[data-outline]").forEach(start);
