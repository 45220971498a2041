// Offers terms or chart entries under a box that names its source in data-terms.
// A <datalist> would hide "Dipòsit" from someone who types "diposit".
const PAUSE = 80;
const list = Object.assign(document.createElement("ul"), { id: "choices", className: "choices" });
Object.assign(list, { role: "listbox", tabIndex: -1, hidden: true });

let box = null;
let asked = 0;
let timer;

const active = () => list.querySelector('[aria-selected="true"]');

function close() {
  asked += 1;
  clearTimeout(timer);
  list.hidden = true;
  list.replaceChildren();
  list.remove();
  box?.setAttribute("aria-expanded", "false");
  box?.removeAttribute("aria-activedescendant");
  box?.removeAttribute("aria-controls");
}

function optionFor({ value, detail }, index) {
  const option = Object.assign(document.createElement("li"), { role: "option", id: `choice-${index}` });
  option.append(
    Object.assign(document.createElement("span"), { textContent: value }),
    Object.assign(document.createElement("small"), { textContent: detail ?? "" }),
  );
  return option;
}

async function open(input) {
  const mine = ++asked;
  const address = `${input.dataset.terms}?${new URLSearchParams({ q: input.value })}`;
  const found = await fetch(address).then((response) => response.json()).catch(() => null);
  if (mine !== asked || document.activeElement !== input) return;
  close();
  if (!found?.options.length) return;
  box = input;
  list.append(...found.options.map(optionFor));
  list.ariaLabel = input.ariaLabel ?? input.labels[0].textContent;
  list.hidden = false;
  input.after(list);
  input.setAttribute("aria-controls", list.id);
  input.setAttribute("aria-expanded", "true");
  list.scrollIntoView({ block: "nearest" });
}

function move(step) {
  const options = [...list.children];
  const at = options.indexOf(active());
  const next = options.at(step > 0 ? (at + 1) % options.length : Math.max(at, 0) - 1);
  for (const option of options) option.ariaSelected = String(option === next);
  box.setAttribute("aria-activedescendant", next.id);
  next.scrollIntoView({ block: "nearest" });
}

function choose(option) {
  box.value = option.firstChild.textContent;
  close();
  box.dispatchEvent(new Event("input", { bubbles: true }));
}

document.addEventListener("focusin", ({ target }) => {
  if (!target.dataset.terms) return;
  Object.assign(target, { role: "combobox", ariaAutoComplete: "list", ariaExpanded: "false" });
});
document.addEventListener("focusout", close);
document.addEventListener("click", ({ target }) => target.dataset.terms && list.hidden && open(target));
document.addEventListener("input", ({ target, isTrusted }) => {
  if (!isTrusted || !target.dataset.terms) return;
  asked += 1;
  active()?.removeAttribute("aria-selected");
  clearTimeout(timer);
  timer = setTimeout(open, PAUSE, target);
});
document.addEventListener("keydown", (event) => {
  const { target, key } = event;
  if (!target.dataset.terms || event.isComposing) return;
  if (key === "ArrowDown" || key === "ArrowUp") {
    event.preventDefault();
    if (list.hidden) open(target);
    else move(key === "ArrowDown" ? 1 : -1);
  } else if ((key === "Enter" || key === "Tab") && active()) {
    if (key === "Enter") event.preventDefault();
    choose(active());
  } else if (key === "Escape") {
    close();
  }
});
list.addEventListener("mousedown", (event) => event.preventDefault());
list.addEventListener("click", (event) => {
  const option = event.target.closest("li");
  if (option) choose(option);
});
