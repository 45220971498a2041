// A file that is dropped or chosen is sent at once, unless it is too large to be worth sending.
const form = document.querySelector(".drop");

function send(files) {
  const refusal = form.querySelector("[role=alert]");
  const status = form.querySelector("[role=status]");
  const { limit, tooLarge, oneFile } = form.dataset;
  if (!files.length) return;
  refusal.textContent = files.length > 1 ? oneFile : files[0].size > Number(limit) ? tooLarge : "";
  refusal.hidden = !refusal.textContent;
  if (!refusal.hidden) return form.reset();
  form.elements.file.files = files;
  status.textContent = status.dataset.text;
  form.requestSubmit();
}

if (form) {
  form.elements.file.addEventListener("change", ({ target }) => send(target.files));
  // The whole page takes the file: beside the box, the browser would leave AIDA to open it.
  document.addEventListener("dragover", (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    form.classList.add("drop--ready");
  });
  document.addEventListener("dragleave", () => form.classList.remove("drop--ready"));
  document.addEventListener("drop", (event) => {
    event.preventDefault();
    form.classList.remove("drop--ready");
    send(event.dataTransfer.files);
  });
  addEventListener("pageshow", ({ persisted }) => persisted && location.reload());
}
