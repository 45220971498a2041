// A selection travels in the address, so that Back works, unless it is too long for one.

const MOST_IN_ADDRESS = 60;

/** Give a form the cards that have no ticked box in it. */
export function carry(form, cards, total = cards.length) {
  form.querySelector("[data-carried]")?.remove();
  const input = Object.assign(document.createElement("input"), { type: "hidden", name: "card" });
  input.dataset.carried = "";
  input.value = cards.join(",");
  if (cards.length) form.append(input);
  const long = total > MOST_IN_ADDRESS;
  form.method = long ? "post" : "get";
  form.querySelector("input[name=csrfmiddlewaretoken]").disabled = !long;
}

export function countIn(words, count) {
  const number = count.toLocaleString(document.documentElement.lang);
  return count === 1 ? words.one : words.many.replace("#", number);
}
