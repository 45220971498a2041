// What follows from a choice: a row for one more default, and the review's next step.
const review = document.querySelector(".review");

document.addEventListener("submit", (event) => {
  const question = event.target.dataset.confirm;
  if (question && !confirm(question)) event.preventDefault();
});

document.addEventListener("change", ({ target }) => {
  const row = target.matches("select") && target.closest("[data-another]");
  if (!row) return;
  const { terms = "", example = "" } = target.selectedOptions[0].dataset;
  if (!row.nextElementSibling) {
    const next = row.cloneNode(true);
    next.querySelector("input").value = "";
    row.after(next);
  }
  Object.assign(row.querySelector("input"), { placeholder: example }).dataset.terms = terms;
});

document.querySelector(".sheet")?.closest("form").addEventListener("click", ({ target }) => {
  target.closest("tbody td")?.parentElement.querySelector("[type=radio]").click();
});

function isChanged(control) {
  if (control.type === "radio") return control.checked !== control.defaultChecked;
  if (control.type === "select-one") return !control.selectedOptions[0].defaultSelected;
  return control.type === "text" && control.value !== control.defaultValue;
}

if (review) {
  const actions = review.querySelector(".actions");
  const refused = "changed" in actions.dataset;
  const { skip } = review.elements;
  const follow = () => actions.toggleAttribute("data-changed", refused || [...review.elements].some(isChanged));
  review.addEventListener("input", ({ target }) => {
    const radio = target.type === "text" && target.closest(".answer")?.querySelector("[type=radio]");
    if (radio) (target.value ? radio : review.elements[radio.name][0]).checked = true;
    follow();
  });
  addEventListener("pageshow", follow);
  // Only importing needs the tick, so the browser asks for it only then.
  review.addEventListener("click", ({ target }) => {
    if (skip && target.matches("button")) skip.required = target.value === "import";
    const group = target.closest("[data-add-all]")?.closest(".questions");
    if (!group) return;
    for (const add of group.querySelectorAll("[value=add]")) {
      if (review.elements[add.name].value === "keep") add.checked = true;
    }
    follow();
  });
  review.querySelector("[aria-invalid]")?.focus();
}
