// Proposing a term without leaving the form.

import { ask, form, rowOf, write } from "./boxes.js";
import { boxHolding } from "./review.js";
import { signedIn } from "./saving.js";

const dialog = document.getElementById("proposal");
const fields = dialog.querySelector("form");
const error = document.getElementById("proposal-error");
let box;
let typed;

export function propose(input, text) {
  [box, typed] = [input, text];
  const settings = box.closest("[data-lookup]").dataset;
  const approval = "validated" in settings && !("administrator" in form.dataset);
  for (const node of dialog.querySelectorAll("[data-needs-approval]")) node.hidden = !approval;
  dialog.querySelector("[data-needs-none]").hidden = approval;
  dialog.querySelector("[data-table-name]").textContent = settings.table;
  fields.reset();
  fields.elements.name.value = text;
  error.textContent = "";
  dialog.showModal();
}

fields.addEventListener("submit", async (event) => {
  event.preventDefault();
  if (!(await signedIn())) return;
  const body = new URLSearchParams(new FormData(fields));
  body.set("csrfmiddlewaretoken", form.elements.csrfmiddlewaretoken.value);
  const address = box.closest("[data-lookup]").dataset.proposals;
  const answer = await ask(address, { method: "POST", body })
    .then((response) => response.json())
    .catch(() => ({ error: document.getElementById("unreachable-title").textContent }));
  error.textContent = answer.error ?? "";
  if (answer.error) return;
  dialog.close();
  write(box, box.value.includes(typed) ? box.value.replace(typed, () => answer.value) : answer.value);
  box.focus();
});

dialog.querySelector("[data-dismiss]").addEventListener("click", () => dialog.close());

form.addEventListener("click", ({ target }) => {
  const text = target.closest("[data-propose-term]")?.dataset.proposeTerm;
  if (text !== undefined) propose(boxHolding(rowOf(target), text), text);
});
