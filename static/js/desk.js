// The desk works without this: it only saves reloading and copying by hand.
"use strict";

// A run's progress bar. When the run ends, the page shows its outcome.
for (const bar of document.querySelectorAll("progress[data-url]")) {
  const poll = async () => {
    try {
      const state = await (await fetch(bar.dataset.url)).json();
      if (state.ended) return location.reload();
      bar.value = state.percent;
    } catch {
      // The server may be restarting; the job outlives that.
    }
    setTimeout(poll, 700);
  };
  setTimeout(poll, 300);
}

for (const field of document.querySelectorAll("input[data-link]")) {
  field.addEventListener("focus", () => field.select());
}

// Loading a whole contest takes a while, and a silent button would be pressed again.
for (const form of document.querySelectorAll("form[data-slow]")) {
  form.addEventListener("submit", () => { form.querySelector("[data-waiting]").hidden = false; });
}

// A refusal of the rules file names a line; this takes the cursor there.
const rules = document.querySelector(".rules-file textarea");
const lineNumber = document.querySelector("#go-to-line");
if (rules && lineNumber) {
  lineNumber.closest("[hidden]").hidden = false;
  const goToLine = () => {
    const lines = rules.value.split("\n");
    const index = Math.min(Math.max(lineNumber.valueAsNumber || 1, 1), lines.length) - 1;
    const start = lines.slice(0, index).reduce((sum, line) => sum + line.length + 1, 0);
    rules.focus();
    rules.setSelectionRange(start, start + lines[index].length);
    rules.scrollTop = (rules.scrollHeight * (index - 5)) / lines.length;
  };
  document.querySelector("#go-to-line + button").addEventListener("click", goToLine);
  lineNumber.addEventListener("keydown", (event) => {
    if (event.key === "Enter") { event.preventDefault(); goToLine(); }
  });
}
