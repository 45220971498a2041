// What has been typed and not yet saved. It outlasts the page, and is shared by the browser's tabs.
// By card: { name, plan, cells: { element code: [what it said, what was typed] } }.

const key = document.querySelector("[data-draft]").dataset.draft;

export const draft = { rows: {}, stored: true };

export function load() {
  try {
    draft.rows = JSON.parse(localStorage.getItem(key)) ?? {};
  } catch {
    draft.stored = false;
  }
}

export function store() {
  try {
    if (Object.keys(draft.rows).length) localStorage.setItem(key, JSON.stringify(draft.rows));
    else localStorage.removeItem(key);
    draft.stored = true;
  } catch {
    draft.stored = false;
  }
}

export const typedIn = (card, code) => draft.rows[card]?.cells[code];
export const cellCount = () =>
  Object.values(draft.rows).reduce((sum, { cells }) => sum + Object.keys(cells).length, 0);

/** With no `pair`, the cell is as it was saved. The row no longer is what a preview showed. */
export function note(card, name, code, pair) {
  const cells = { ...draft.rows[card]?.cells, [code]: pair };
  if (!pair) delete cells[code];
  if (Object.keys(cells).length) draft.rows[card] = { name, cells };
  else delete draft.rows[card];
}

export function onChangeElsewhere(listener) {
  addEventListener("storage", (event) => {
    if (event.key !== key) return;
    load();
    listener();
  });
}

load();
