// Asking the server what the typed changes would do: faults by cell, or else the preview.

import { cardOf, cells, faults, forget, headOf, paint, saved, say, withText, words } from "./cells.js";
import { draft, store } from "./draft.js";
import { current, goTo } from "./range.js";

const panel = document.querySelector("[data-problems]");
const part = (name) => panel.querySelector(`[data-${name}]`);
const rows = new Map(cells.map((row) => [cardOf(row[0]), row]));
const cellOf = (card, code) => rows.get(card)?.find((cell) => headOf(cell).dataset.code === code);
const faulty = () => cells.flat().filter((cell) => cell.ariaInvalid);

async function ask(address, options) {
  const response = await fetch(address, { redirect: "error", ...options });
  return response.json();
}

async function send() {
  const typed = Object.entries(draft.rows).map(([card, row]) => [card, row.cells]);
  const { token } = await ask(words.session);
  const body = new URLSearchParams({
    csrfmiddlewaretoken: token,
    rows: JSON.stringify(Object.fromEntries(typed)),
    back: location.pathname + location.search,
  });
  return ask(words.review, { method: "POST", body });
}

function report(summary, others = null, elsewhere = []) {
  part("summary").textContent = summary;
  part("elsewhere").replaceChildren(...elsewhere);
  part("others").hidden = !others;
  part("others").href = others ?? "";
  panel.querySelector("[data-do=nextFault]").hidden = !faulty().length;
  panel.hidden = false;
}

/** A fault that no cell on show can bear, with what was typed, so that it can be copied. */
function lineFor(card, messages) {
  const { name, cells: typed } = draft.rows[card];
  const texts = Object.entries(typed).map(([code, [, text]]) => `${code} “${text}”`);
  const line = document.createElement("li");
  const link = Object.assign(document.createElement("a"), { textContent: name });
  link.href = `?${new URLSearchParams({ number: name })}`;
  link.dataset.keeps = "";
  const drop = Object.assign(document.createElement("button"), { textContent: words.drop });
  drop.className = "button button--small";
  drop.addEventListener("click", () => {
    forget([card]);
    line.remove();
    panel.focus();
  });
  line.append(link, ` (${texts.join(", ")}): ${messages.join(" ")} `, drop);
  return line;
}

function place(card, answer) {
  for (const [code, text] of Object.entries(answer.saved ?? {})) {
    if (cellOf(card, code)) saved.set(cellOf(card, code), text);
  }
  const unplaced = [];
  for (const [code, message] of answer.faults) {
    if (cellOf(card, code)) faults.set(cellOf(card, code), message);
    else unplaced.push(code ? `${code}: ${message}` : message);
  }
  return unplaced.length ? [lineFor(card, unplaced)] : [];
}

export function nextFault() {
  const all = faulty();
  const later = (cell) => current().compareDocumentPosition(cell) & Node.DOCUMENT_POSITION_FOLLOWING;
  if (all.length) goTo(all.find(later) ?? all[0]);
  else panel.hidden = true;
}

/** Returns the address of the preview, if nothing stands in its way. */
export async function review() {
  const asked = JSON.stringify(draft.rows);
  const answer = await send().catch(() => ({ error: words.offline }));
  if (answer.error) return report(answer.error);
  if (JSON.stringify(draft.rows) !== asked) return review();
  faults.clear();
  const cards = Object.entries(answer.cards);
  const elsewhere = cards.flatMap(([card, one]) => place(card, one));
  for (const [card] of cards) draft.rows[card].plan = answer.plan;
  const same = cards.filter(([, one]) => one.outcome === "stays").map(([card]) => card);
  if (same.length) forget(same);
  store();
  paint();
  const refused = cards.filter(([, one]) => one.faults.length).length;
  panel.hidden = true;
  if (!refused) return answer.preview ?? void say(words.same);
  report(withText(words.faults, refused), answer.preview, elsewhere);
  if (faulty().length) goTo(faulty()[0]);
  else panel.focus();
}

/** Let go of the rows that a preview has saved since they were last on show. */
export async function forgetSaved() {
  for (const plan of new Set(Object.values(draft.rows).map((row) => row.plan))) {
    const { cards = [] } = plan ? await ask(`${words.saved}?plan=${plan}`).catch(() => ({})) : {};
    if (cards.length) forget(cards.filter((card) => draft.rows[card]?.plan === plan));
  }
}

export const hideProblems = () => (panel.hidden = true);
// A preview made before the latest typing would save the earlier text.
addEventListener("grid-typed", () => (part("others").hidden = true));
