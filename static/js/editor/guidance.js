// The side panel shows the help of the element that has the focus.

import { form } from "./boxes.js";

const [title, body] = document.getElementById("guidance").children;

function explain(node) {
  const row = node.closest(".row");
  const help = row?.querySelector(".row__help");
  if (!help) return;
  title.replaceChildren(...row.querySelector(".row__label").cloneNode(true).childNodes);
  body.replaceChildren(...help.cloneNode(true).childNodes);
}

form.addEventListener("focusin", ({ target }) => explain(target));
explain(document.activeElement);
