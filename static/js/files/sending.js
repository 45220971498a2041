// Sends files one at a time into one change set. What has arrived stays if the rest does not.

function post(file, address, { token, signal, onProgress }) {
  return new Promise((resolve) => {
    const request = new XMLHttpRequest(); // fetch cannot tell how much it has sent
    const abort = () => request.abort();
    request.open("POST", address);
    request.responseType = "json";
    request.setRequestHeader("Content-Type", "application/octet-stream");
    request.setRequestHeader("X-CSRFToken", token);
    request.upload.addEventListener("progress", ({ loaded }) => onProgress(loaded));
    request.addEventListener("loadend", () => {
      signal.removeEventListener("abort", abort);
      resolve(request.response);
    });
    signal.addEventListener("abort", abort);
    request.send(file);
  });
}

/** Each parcel has a `file`, the `address` to send it to, and `isFolder` if it is one. */
export async function sendAll(parcels, ending) {
  if (!parcels.length || document.querySelector("dialog.sending")) return;
  const dialog = document.getElementById("sending").content.firstElementChild.cloneNode(true);
  const [form, bar, status, faults] = ["form", "progress", "[role=status]", "ul"].map((selector) =>
    dialog.querySelector(selector),
  );
  const { changeset, repeated, stop, end, csrfmiddlewaretoken } = form.elements;
  const texts = dialog.dataset;
  const stopping = new AbortController();
  const holdOn = (event) => event.preventDefault();
  form.action = ending;
  bar.max = parcels.reduce((sum, { file }) => sum + file.size, 0) || 1;
  stop.addEventListener("click", () => stopping.abort());
  dialog.addEventListener("close", () => (end.hidden ? stopping.abort() : form.submit()));
  addEventListener("beforeunload", holdOn);
  document.body.append(dialog);
  dialog.showModal();

  let sent = 0;
  for (const [index, { file, address, isFolder }] of parcels.entries()) {
    const fail = (text) => {
      const line = faults.appendChild(document.createElement("li"));
      line.textContent = text.replace("{name}", () => file.name);
      faults.hidden = false;
    };
    const place = `${index + 1}/${parcels.length} · ${file.name}`;
    status.textContent = place;
    if (isFolder || file.size > Number(texts.largest)) {
      fail(isFolder ? texts.folder : texts.tooLarge);
    } else {
      const query = new URLSearchParams({ name: file.name, changeset: changeset.value });
      const answer = await post(file, `${address}?${query}`, {
        token: csrfmiddlewaretoken.value,
        signal: stopping.signal,
        onProgress(loaded) {
          bar.value = sent + loaded;
          if (loaded === file.size) status.textContent = `${place} · ${texts.storing}`;
        },
      });
      if (stopping.signal.aborted) break;
      if (!answer || answer.error) fail(answer?.error ?? texts.failed);
      else if (answer.new) changeset.value = answer.changeset;
      else repeated.value = Number(repeated.value) + 1;
    }
    bar.value = sent += file.size;
  }

  removeEventListener("beforeunload", holdOn);
  if (faults.hidden || stopping.signal.aborted) return form.submit();
  dialog.querySelector("h2").textContent = texts.ended;
  stop.hidden = status.hidden = bar.hidden = true;
  end.hidden = false;
  end.focus();
}
