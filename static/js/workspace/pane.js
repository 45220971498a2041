// Choosing a row replaces only the right-hand pane, so the tree keeps its place and the focus.

let shownPath = location.pathname;
let pending = null;

/** Returns whether the pane now shows the address. Any trouble falls back to an ordinary visit. */
export async function show(address) {
  pending?.abort();
  const { signal } = (pending = new AbortController());
  try {
    const response = await fetch(address, { signal });
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    const pane = page.getElementById("pane");
    if (!response.ok || !pane) throw new Error(response.statusText);
    document.getElementById("pane").replaceWith(pane);
    document.title = page.title;
    if (response.url !== location.href) history.pushState(null, "", response.url);
    shownPath = location.pathname;
    document.querySelector(".masthead [name=next]").value = shownPath;
    document.querySelector("[data-pane-status]").textContent = pane.querySelector("h1").textContent;
    document.dispatchEvent(new Event("pane"));
    return true;
  } catch {
    if (!signal.aborted) location.assign(address);
    return false;
  }
}

addEventListener("popstate", () => {
  if (location.pathname !== shownPath) location.reload();
});
