// Menus are <details class="menu">, so they open without scripts. This adds what a menu is
// expected to do: close on Escape or on leaving it, follow the arrows, and stay on screen.

const MARGIN = 8;

function closeMenusAwayFrom(target) {
  for (const menu of document.querySelectorAll("details.menu[open]")) {
    if (!menu.contains(target)) menu.open = false;
  }
}

function keepOnScreen(list) {
  list.style.translate = "";
  const { left, right } = list.getBoundingClientRect();
  const excess = right + MARGIN - document.documentElement.clientWidth;
  list.style.translate = `${Math.max(MARGIN - left, Math.min(0, -excess))}px`;
}

document.addEventListener("click", (event) => closeMenusAwayFrom(event.target));
document.addEventListener("focusin", (event) => {
  // Safari gives the focus of a clicked link to the nearest focusable ancestor.
  if (!event.target.querySelector("details.menu[open]")) closeMenusAwayFrom(event.target);
});

// "toggle" does not bubble.
document.addEventListener(
  "toggle",
  ({ target }) => {
    if (target.matches("details.menu[open]")) keepOnScreen(target.querySelector(".menu__list"));
  },
  true,
);

document.addEventListener("keydown", (event) => {
  const menu = event.target.closest("details.menu");
  if (!menu) return;
  if (event.key === "Escape" && menu.open) {
    menu.open = false;
    menu.querySelector("summary").focus();
  } else if (event.key === "ArrowDown" || event.key === "ArrowUp") {
    event.preventDefault();
    menu.open = true;
    const items = [...menu.querySelectorAll(".menu__item")];
    const index = items.indexOf(event.target);
    const next = event.key === "ArrowDown" ? (index + 1) % items.length : Math.max(index, 0) - 1;
    items.at(next)?.focus();
  }
});
