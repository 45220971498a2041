// A list with tick boxes: "tick all", and buttons that wait until something is ticked.
const form = document.querySelector("[data-selection]");

function refresh(event) {
  const all = form.querySelector("[data-all]");
  const boxes = [...form.querySelectorAll("[name=_selected_action]")];
  if (event?.target === all) boxes.forEach((box) => (box.checked = all.checked));
  const ticked = boxes.filter((box) => box.checked).length;
  all.checked = ticked === boxes.length;
  all.indeterminate = ticked > 0 && !all.checked;
  form.querySelectorAll("[name=action]").forEach((button) => (button.disabled = !ticked));
}

if (form) {
  form.addEventListener("change", refresh);
  addEventListener("pageshow", () => refresh());
}
