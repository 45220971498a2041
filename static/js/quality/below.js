// Loads a grouping's totals apart, so that its page never waits for them.
// A custom element, because the workspace swaps its pane without loading a page.
class TotalsBelow extends HTMLElement {
  async connectedCallback() {
    const response = await fetch(this.querySelector("a").href).catch(() => null);
    const page = new DOMParser().parseFromString(response?.ok ? await response.text() : "", "text/html");
    const totals = page.querySelector("[data-below]");
    if (!totals) return; // the link stays
    this.replaceChildren(...totals.children);
    this.hidden = !this.firstChild;
  }
}

customElements.define("totals-below", TotalsBelow);
