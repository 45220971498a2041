// Opening, closing and paging the tree's branches. The server renders the rows.

export const groupOf = (item) => item.parentElement.querySelector(":scope > [role=group]");
export const isOpen = (item) => item.getAttribute("aria-expanded") === "true";
export const isClosed = (item) => item.getAttribute("aria-expanded") === "false";
export const parentOf = (item) => item.closest("[role=group]")?.previousElementSibling;
export const visibleItems = () =>
  [...document.querySelectorAll("[role=treeitem]")].filter((item) => !item.closest("[hidden]"));

async function fetchRows(item, address) {
  const problem = document.querySelector("[data-tree-problem]");
  item.setAttribute("aria-busy", "true");
  try {
    // A redirect means that the session has ended: its page must not land in the tree.
    const response = await fetch(address, { redirect: "error" });
    if (!response.ok) throw new Error(response.statusText);
    const rows = document.createElement("template");
    rows.innerHTML = await response.text();
    problem.hidden = true;
    return rows.content;
  } catch {
    problem.hidden = false;
    return null;
  } finally {
    item.removeAttribute("aria-busy");
  }
}

export async function open(item) {
  if (!isClosed(item) || item.hasAttribute("aria-busy")) return;
  const group = groupOf(item);
  if (!group.childElementCount) {
    const rows = await fetchRows(item, item.dataset.branch);
    if (!rows) return;
    group.replaceChildren(rows);
  }
  group.hidden = false;
  item.setAttribute("aria-expanded", "true");
}

export function close(item) {
  groupOf(item).hidden = true;
  item.setAttribute("aria-expanded", "false");
}

/** Replace a "show more" row by its page. Returns the new row next to those already shown. */
export async function extend(item) {
  if (item.hasAttribute("aria-busy")) return null;
  const rows = await fetchRows(item, item.dataset.more);
  if (!rows) return null;
  const added = [...rows.querySelectorAll("[data-node]")];
  const nearest = ("earlier" in item.dataset ? added.at(-1) : added[0]) ?? parentOf(item);
  item.parentElement.replaceWith(rows);
  return nearest;
}
