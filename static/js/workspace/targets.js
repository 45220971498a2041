// The places that a card may move to, narrowed as one types. The arrows walk them.

const PAUSE = 150;

const input = document.querySelector("[data-targets]");
const list = document.getElementById("targets");
let timer;
let pending;

async function refresh() {
  pending?.abort();
  const { signal } = (pending = new AbortController());
  const address = new URL(input.dataset.targets, location.href);
  address.searchParams.set("q", input.value);
  try {
    const response = await fetch(address, { signal, redirect: "error" });
    if (!response.ok) throw new Error(response.statusText);
    list.innerHTML = await response.text();
  } catch {
    if (!signal.aborted) input.form.submit();
  }
}

function walk(event) {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!step) return;
  event.preventDefault();
  const stops = [input, ...list.querySelectorAll("button")];
  stops[stops.indexOf(event.target) + step]?.focus();
}

input.addEventListener("input", () => {
  clearTimeout(timer);
  timer = setTimeout(refresh, PAUSE);
});
input.addEventListener("keydown", walk);
list.addEventListener("keydown", walk);
