// A click zooms where it falls, the arrow keys turn pages, and a player that cannot play says so.

document.addEventListener("click", (event) => {
  const link = event.target.closest("[data-zoom]");
  if (!link || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  const [stage, image] = [link.parentElement, link.firstElementChild];
  const box = image.getBoundingClientRect();
  const byPointer = event.detail > 0;
  const across = byPointer ? (event.clientX - box.left) / box.width : 0.5;
  const down = byPointer ? (event.clientY - box.top) / box.height : 0;
  link.classList.toggle("zoomed");
  stage.scrollTo(across * image.width - stage.clientWidth / 2, down * image.height - stage.clientHeight / 2);
});

document.addEventListener("keydown", (event) => {
  const way = { ArrowLeft: "earlier", ArrowRight: "later" }[event.key];
  if (!way || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
  if (event.target.closest("input, select, audio, video, dialog, [role=tree]")) return;
  if (document.querySelector(".zoomed")) return;
  const turn = (what) => document.querySelector(`[data-turn=${way}-${what}]`);
  (turn("page") ?? turn("file"))?.click();
});

const player = document.querySelector(".viewer :is(audio, video)");
const giveUp = () => (document.querySelector("[data-unplayable]").hidden = false);
if (player?.error) giveUp();
player?.addEventListener("error", giveUp);
