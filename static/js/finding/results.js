// The results page works without this. It adds and removes conditions, and folds the facets.

const WITHOUT_VALUE = ["filled", "empty"];

function showValue(line) {
  const test = line.querySelector("[name=test]").value;
  line.querySelector("[name=value]").hidden = WITHOUT_VALUE.includes(test);
}

function blank(line) {
  line.querySelector("[name=test]").selectedIndex = 0;
  line.querySelector("[name=value]").value = "";
  showValue(line);
  line.querySelector("[name=element]").focus();
}

function setUpConditions(list) {
  const add = list.parentElement.querySelector("[data-add]");
  const limit = () => (add.hidden = list.children.length >= Number(list.dataset.most));
  for (const line of list.children) {
    line.querySelector("[data-remove]").hidden = false;
    showValue(line);
  }
  limit();
  list.addEventListener("change", (event) => showValue(event.target.closest("li")));
  list.addEventListener("click", (event) => {
    const line = event.target.closest("[data-remove]")?.closest("li");
    if (!line) return;
    if (list.children.length === 1) return blank(line);
    line.remove();
    limit();
    add.focus();
  });
  add.addEventListener("click", () => {
    blank(list.appendChild(list.lastElementChild.cloneNode(true)));
    limit();
  });
}

function foldWhenNarrow(narrowers) {
  const wide = matchMedia("(width >= 52rem)");
  const follow = () => (narrowers.open = wide.matches);
  wide.addEventListener("change", follow);
  follow();
}

document.querySelectorAll("[data-conditions]").forEach(setUpConditions);
document.querySelectorAll("[data-narrowers]").forEach(foldWhenNarrow);

// The summary that was clicked goes away, so the focus moves on to what it opened.
for (const more of document.querySelectorAll(".narrower__more")) {
  more.addEventListener("toggle", () => more.querySelector("a").focus());
}
