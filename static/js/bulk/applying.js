// Once a change is applied its ticks are spent, and its button must not be pressed twice.

document.querySelector("[data-applies]").addEventListener("submit", ({ submitter }) => {
  submitter.ariaDisabled = "true";
  try {
    sessionStorage.removeItem("aida.ticked");
  } catch {
    // Then no ticks were kept.
  }
});
