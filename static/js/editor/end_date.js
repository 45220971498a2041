// A single date goes in both 2.4.1 and 2.4.2. Reaching a required end date by keyboard fills it
// with the start date, selected, so that typing replaces it. It is offered only once.

import { form, write } from "./boxes.js";

const start = form.elements["2.4.1"];
const end = form.elements["2.4.2"];

function offer() {
  if (end.value || !start.value || end.matches(":active")) return;
  end.removeEventListener("focus", offer);
  write(end, start.value);
  end.select();
}

if (end.ariaRequired) end.addEventListener("focus", offer);
