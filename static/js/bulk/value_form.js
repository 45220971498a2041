// Shows only the boxes that the chosen change needs, with the element's terms and example.

import "../wizard/type_ahead.js";

const NEEDS = {
  old: ["remove", "replace", "text"],
  value: ["set", "add", "replace", "text"],
};
const form = document.querySelector("[data-value-form]");

function fit(name) {
  const way = form.elements.way.value;
  const element = form.elements.element.selectedOptions[0].dataset;
  const box = form.querySelector(`[data-box=${name}]`);
  const [line, area] = box.querySelectorAll("input, textarea");
  const [used, spare] = "prose" in element ? [area, line] : [line, area];
  if (used.disabled) used.value = spare.value;
  used.hidden = used.disabled = false;
  spare.hidden = spare.disabled = true;
  box.hidden = !NEEDS[name].includes(way);
  line.dataset.terms = (way !== "text" && element.address) || "";
  if (!line.dataset.terms) Object.assign(line, { role: null, ariaExpanded: null, ariaAutoComplete: null });
  const example = element.example ? form.dataset.example.replace("#", () => element.example) : "";
  const help = way === "text" ? form.dataset.letters : example;
  box.querySelector(".field__help").textContent = name === "value" ? help : "";
}

const fitBoth = () => Object.keys(NEEDS).forEach(fit);
form.addEventListener("change", fitBoth);
addEventListener("pageshow", fitBoth);
for (const area of form.querySelectorAll("textarea")) area.disabled = false;
fitBoth();
