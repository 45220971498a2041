// Keeps each job's progress bar up to date, and reloads the page when the job ends.
const INTERVAL = 600;

async function follow(panel) {
  const summary = panel.querySelector("[role=status]");
  const bar = panel.querySelector("progress");
  const say = (text) => {
    if (summary.textContent !== text) summary.textContent = text;
  };
  try {
    const response = await fetch(panel.dataset.job);
    if (response.redirected || response.status === 404) return location.reload();
    const job = await response.json();
    if (job.is_finished) return location.reload();
    say(job.summary);
    if (job.total) Object.assign(bar, { max: job.total, value: job.done });
    else bar.removeAttribute("value");
  } catch {
    say(panel.dataset.offline);
  }
  setTimeout(follow, INTERVAL, panel);
}

document.querySelectorAll("[data-job]").forEach(follow);
