// Files that are dropped anywhere on a card, or chosen, go to that card.
import { sendAll } from "./sending.js";

const byName = new Intl.Collator(undefined, { numeric: true }).compare;
const card = () => document.getElementById("sending")?.dataset ?? {};
const takesFiles = () => Boolean(card().send) && !document.querySelector("div[data-folder]");
const show = (isOver) => document.body.classList.toggle("taking-files", isOver);

function attach(chosen) {
  const { send, ending } = card();
  chosen.sort((one, other) => byName(one.file.name, other.file.name));
  sendAll(chosen.map((one) => ({ ...one, address: send })), ending);
}

// A drag that starts in the page, such as that of a thumbnail, also carries a file.
let startedHere = false;
document.addEventListener("dragstart", () => (startedHere = true));
document.addEventListener("dragend", () => (startedHere = false));
document.addEventListener("pointermove", () => (startedHere = false));
const bringsFiles = (event) => !startedHere && event.dataTransfer.types.includes("Files");

document.addEventListener("dragover", (event) => {
  if (!bringsFiles(event)) return;
  event.preventDefault(); // or the browser would leave AIDA to open the file
  event.dataTransfer.dropEffect = takesFiles() ? "copy" : "none";
  show(takesFiles());
});
document.addEventListener("dragleave", ({ relatedTarget }) => relatedTarget || show(false));
document.addEventListener("drop", (event) => {
  if (!bringsFiles(event)) return;
  event.preventDefault();
  show(false);
  if (!takesFiles()) return;
  const items = [...event.dataTransfer.items].filter((item) => item.kind === "file");
  attach(items.map((item) => ({ file: item.getAsFile(), isFolder: item.webkitGetAsEntry()?.isDirectory })));
});
document.addEventListener("change", ({ target }) => {
  if (target.matches("[data-attach]")) attach([...target.files].map((file) => ({ file })));
});
