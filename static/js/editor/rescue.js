// The page holds the only copy of what was typed.

let posting = false;

document.getElementById("rescue").addEventListener("submit", () => (posting = true));
addEventListener("beforeunload", (event) => posting || event.preventDefault());
