const key = document.getElementById("key");
const copy = document.getElementById("copy");

if (key) {
  // Reloading the page would otherwise send the form again, and make another token.
  history.replaceState(null, "", location.href);
  key.select();
  copy.hidden = !navigator.clipboard;
  copy.addEventListener("click", async () => {
    await navigator.clipboard.writeText(key.value);
    copy.lastElementChild.textContent = copy.dataset.done;
  });
}
