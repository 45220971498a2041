// While a long inventory is being prepared, ask now and then, and download it once it is ready.

const PAUSE = 5000;
const link = document.querySelector("[data-awaited]");

async function look() {
  const answer = await fetch(link.href, { method: "HEAD" }).catch(() => null);
  if (!answer || [202, 429].includes(answer.status)) return setTimeout(look, PAUSE);
  const status = document.querySelector("[data-ready]");
  if (answer.ok) status.textContent = status.dataset.ready;
  link.click();
}

if (link) setTimeout(look, PAUSE);
