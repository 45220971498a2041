// Sends a folder's names for a preview, and then the files that the user leaves chosen.
import { sendAll } from "./sending.js";

const page = document.querySelector("div[data-folder]");
const [picker, status, preview] = ["[webkitdirectory]", "[role=status]", "[data-preview]"].map(
  (selector) => page.querySelector(selector),
);
let files = [];

function say(text) {
  status.textContent = text;
  status.hidden = !text;
}

function chosen() {
  return [...preview.querySelectorAll(":checked[data-file], select[data-file]")]
    .filter((control) => control.value)
    .sort((one, other) => one.dataset.turn - other.dataset.turn)
    .map((control) => ({ file: files[control.dataset.file], address: control.value }));
}

function count() {
  const button = preview.querySelector("[data-confirm]");
  if (!button) return;
  const { length } = chosen();
  button.querySelector("[data-count]").textContent = length;
  button.disabled = !length;
}

picker.addEventListener("change", async () => {
  const asked = (files = [...picker.files]);
  picker.value = "";
  preview.replaceChildren();
  if (files.length > Number(page.dataset.most)) return say(page.dataset.tooMany);
  say(page.dataset.matching);
  const token = document.getElementById("sending").content.querySelector("[name^=csrf]").value;
  try {
    const response = await fetch(page.dataset.folder, {
      method: "POST",
      headers: { "Content-Type": "application/json", "X-CSRFToken": token },
      body: JSON.stringify(files.map((file) => [file.webkitRelativePath, file.size])),
    });
    if (!response.ok || response.redirected) throw new Error(response.statusText);
    const html = await response.text();
    if (asked !== files) return;
    preview.innerHTML = html;
    say("");
    count();
  } catch {
    say(page.dataset.failed);
  }
});
preview.addEventListener("change", count);
preview.addEventListener("click", ({ target }) => {
  if (target.closest("[data-confirm]")) sendAll(chosen(), location.href);
});
