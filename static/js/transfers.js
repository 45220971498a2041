// Ticks every package at once, and shows a new state without a reload.
const INTERVAL = 3000;
const MOST_LOOKS = 200;

document.querySelector("[data-tick-all]")?.addEventListener("change", ({ target }) => {
  for (const box of target.form.querySelectorAll("[name=transfer]")) box.checked = target.checked;
});

function replace(shown, fresh) {
  if (!fresh || fresh.dataset.shows === shown.dataset.shows) return;
  // A row has a cell for its tick only while something on the page can be sent.
  if (fresh.cells?.length !== shown.cells?.length) return location.reload();
  shown.replaceWith(fresh);
}

async function follow(looks) {
  const waiting = document.querySelectorAll("[data-under-way]");
  if (!waiting.length || looks > MOST_LOOKS) return;
  if (document.hidden) return setTimeout(follow, INTERVAL, looks);
  try {
    const response = await fetch(location.href);
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    for (const shown of waiting) replace(shown, page.getElementById(shown.id));
  } catch {
    // AIDA is not answering; there is a next time.
  }
  setTimeout(follow, INTERVAL, looks + 1);
}

setTimeout(follow, INTERVAL, 0);
