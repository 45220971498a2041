// Nothing typed is lost: not by leaving the page, nor by posting to an ended session.

import { ask, form } from "./boxes.js";

function contents() {
  const entries = [...new FormData(form)];
  return JSON.stringify(entries.filter(([name, value]) => value && name !== "csrfmiddlewaretoken"));
}

const opened = "unsaved" in form.dataset ? null : contents();
let checking = false;
let cleared = false;
let leaving = false;

/** Renews the form's token, or says why the server cannot take it. */
export async function signedIn() {
  const response = await ask(form.dataset.session).catch(() => null);
  if (response?.ok) {
    form.elements.csrfmiddlewaretoken.value = (await response.json()).token;
    return true;
  }
  document.getElementById(response?.status === 401 ? "signed-out" : "unreachable").showModal();
  return false;
}

form.addEventListener("submit", async (event) => {
  if (cleared) return;
  event.preventDefault();
  if (checking) return;
  checking = true;
  cleared = leaving = await signedIn();
  if (cleared) form.requestSubmit(event.submitter);
  checking = cleared = false;
});

addEventListener("beforeunload", (event) => {
  if (!leaving && contents() !== opened) event.preventDefault();
  leaving = false;
});
