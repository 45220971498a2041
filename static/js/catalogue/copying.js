// Buttons that copy the citation and the permanent link. They stay hidden without scripts.

for (const buttons of document.querySelectorAll("[data-copying]")) {
  const status = buttons.querySelector("[role=status]");
  buttons.hidden = false;
  buttons.addEventListener("click", async ({ target }) => {
    const source = document.getElementById(target.closest("[data-copy]")?.dataset.copy);
    if (!source) return;
    const text = source.href ?? source.textContent;
    try {
      await navigator.clipboard.writeText(text);
      status.textContent = buttons.dataset.copying;
    } catch {
      // Browsers keep the clipboard from pages that are not served over HTTPS.
      source.textContent = text;
      getSelection().selectAllChildren(source);
      status.textContent = buttons.dataset.selected;
    }
  });
}
