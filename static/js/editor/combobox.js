// Type-ahead for terms and chart entries, after the ARIA combobox pattern.
// Tom Select hides the input behind a control of whole items. Here the text must stay editable in
// its own box: a term takes a remark, a code takes subdivisions, a refused value is mended in place.

import { ask, form, rowOf, say, withText, write } from "./boxes.js";
import { moveOn } from "./lines.js";
import { propose } from "./proposal.js";

const PAUSE = 80;
const list = Object.assign(document.createElement("ul"), { id: "choices", className: "choices" });
list.role = "listbox";
list.tabIndex = -1;
list.hidden = true;

let box = null;
let asked = 0;
let timer;
let unanswered = false;

const isCombobox = (node) => node.matches("[data-lookup] input");
const options = () => [...list.querySelectorAll('[role="option"]:not([aria-disabled])')];
const active = () => (list.hidden ? null : list.querySelector('[aria-selected="true"]'));

function close() {
  unanswered = false;
  asked += 1;
  clearTimeout(timer);
  list.hidden = true;
  box?.setAttribute("aria-expanded", "false");
  box?.removeAttribute("aria-activedescendant");
}

function activate(option) {
  for (const one of options()) one.setAttribute("aria-selected", String(one === option));
  if (!option) return box.removeAttribute("aria-activedescendant");
  box.setAttribute("aria-activedescendant", option.id);
  option.scrollIntoView({ block: "nearest" });
}

function addOption(text, detail, data) {
  const option = Object.assign(document.createElement("li"), { role: "option" });
  option.id = `choice-${list.children.length}`;
  Object.assign(option.dataset, data);
  option.append(Object.assign(document.createElement("span"), { textContent: text }));
  if (detail) option.append(Object.assign(document.createElement("small"), { textContent: detail }));
  list.append(option);
  return option;
}

async function lookUp(input, text) {
  const address = `${input.closest("[data-lookup]").dataset.lookup}?${new URLSearchParams({ q: text })}`;
  const response = await ask(address).catch(() => null);
  return response?.ok ? response.json() : null;
}

/** For those who type faster than the list comes: only a start that can mean one thing. */
async function complete(input) {
  const text = input.value;
  const found = await lookUp(input, text);
  if (!found || found.close || found.options.length !== 1 || input.value !== text) return;
  const [{ value }] = found.options;
  const start = value.slice(0, text.length);
  if (start.localeCompare(text, "en", { sensitivity: "base" }) !== 0 || value === text) return;
  write(input, value);
  say(value);
}

async function open(input, text, { highlight = false } = {}) {
  const mine = ++asked;
  const settings = input.closest("[data-lookup]").dataset;
  const found = await lookUp(input, text);
  if (!found || mine !== asked || document.activeElement !== input) return;

  unanswered = false;
  const validated = "validated" in settings;
  if (!validated && !found.options.length && "remarks" in settings) return close();
  box = input;
  list.replaceChildren();
  if (validated && (found.close || !found.options.length)) {
    const remark = found.close ? form.dataset.close : form.dataset.none;
    addOption(remark, "", {}).setAttribute("aria-disabled", "true");
    say(remark);
  }
  for (const { value, detail } of found.options) addOption(value, detail, { value });
  if (text && !found.known && settings.proposals) {
    const direct = !validated || "administrator" in form.dataset;
    addOption(withText(direct ? form.dataset.add : form.dataset.propose, text), "", { proposal: text });
  }
  if (!list.children.length) return close();
  input.after(list);
  list.setAttribute("aria-labelledby", `e-${rowOf(input).dataset.element}-label`);
  list.hidden = false;
  list.scrollIntoView({ block: "nearest" });
  input.setAttribute("aria-expanded", "true");
  // Free text is as good as a term in an auxiliary table, so nothing is chosen there unasked.
  const matched = validated && text && !found.close && found.options.length;
  const held = options().find((option) => option.dataset.value === input.value);
  activate(highlight ? (held ?? options()[0]) : matched ? options()[0] : null);
}

function choose(option) {
  const input = box;
  close();
  if ("proposal" in option.dataset) propose(input, option.dataset.proposal);
  else if (input.value !== option.dataset.value) write(input, option.dataset.value);
}

function makeCombobox(input) {
  input.role = "combobox";
  input.spellcheck = false;
  input.setAttribute("aria-autocomplete", "list");
  input.setAttribute("aria-controls", list.id);
  input.setAttribute("aria-expanded", "false");
}

document.body.append(list);
form.querySelectorAll("[data-lookup] input").forEach(makeCombobox);

form.addEventListener("input", ({ target, isTrusted }) => {
  if (!isTrusted || !isCombobox(target)) return;
  // What is on show answers the previous text: it must not be taken for this one.
  if (active()) activate(null);
  asked += 1;
  unanswered = true;
  clearTimeout(timer);
  if (target.value.trim()) timer = setTimeout(() => open(target, target.value.trim()), PAUSE);
  else close();
});

// Captured, to come before the form's own use of Enter.
form.addEventListener(
  "keydown",
  (event) => {
    const { target, key } = event;
    if (!isCombobox(target) || event.isComposing) return;
    if (event.ctrlKey || event.metaKey) {
      if ((key === "Enter" || key.toLowerCase() === "s") && active()?.dataset.value) choose(active());
    } else if (event.altKey) {
      if (key.startsWith("Arrow")) close();
    } else if (key === "ArrowDown" || key === "ArrowUp") {
      event.preventDefault();
      if (list.hidden) return open(target, browsing(target), { highlight: true });
      const all = options();
      const at = all.indexOf(active());
      activate(all.at(key === "ArrowDown" ? (at + 1) % all.length : Math.max(at, 0) - 1));
    } else if (key === "Escape") {
      close();
    } else if ((key === "Tab" || key === "Enter") && unanswered) {
      if (target.closest("[data-validated]")) complete(target);
    } else if (key === "Tab" && active()?.dataset.value) {
      choose(active());
    } else if (key === "Enter" && active()) {
      event.preventDefault();
      const stays = "proposal" in active().dataset || target.closest("[data-remarks]");
      choose(active());
      if (!stays) moveOn(target);
    }
  },
  true,
);

/** A box that already holds a term offers the whole table; a chart code, its subdivisions. */
function browsing(input) {
  const settled = input.value === input.defaultValue && !input.closest(".row--chart");
  return settled && !input.hasAttribute("aria-invalid") ? "" : input.value.trim();
}

form.addEventListener("focusout", ({ target }) => isCombobox(target) && close());
form.addEventListener("click", ({ target }) => {
  if (isCombobox(target) && list.hidden) open(target, browsing(target));
});
list.addEventListener("mousedown", (event) => event.preventDefault());
list.addEventListener("click", ({ target }) => {
  const option = target.closest('[role="option"]:not([aria-disabled])');
  if (option) choose(option);
});
