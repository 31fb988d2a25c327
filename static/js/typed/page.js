// Typing a log. Without this script the page still works, with buttons in place of what happens here by itself.

import { Checks } from "./checks.js";
import { Draft } from "./draft.js";
import { Table, isBlank } from "./table.js";

// Saving a long table at every key would slow the typist down.
const SAVE_MS = 400;

const form = document.querySelector("#typed");
const table = new Table(form.querySelector(".typed-table"), document.querySelector("#typed-row"), changed);
const draft = new Draft(form, table);
const checks = new Checks(form, table);
let saving = null;

function changed() {
  delete form.dataset.sent;
  saving ??= setTimeout(save, SAVE_MS);
  checks.schedule();
}

function save() {
  if (!saving) return;
  clearTimeout(saving);
  saving = null;
  form.querySelector("#typed-unsaved").hidden = draft.save();
}

function startAfresh() {
  saving = null;
  draft.erase();
  location.replace(form.getAttribute("action"));
}

for (const part of form.querySelectorAll("[data-scripted]")) part.hidden = part.dataset.scripted === "no";
form.classList.add("is-scripted");
form.elements.scripted.value = "1";

if (form.dataset.finished) draft.erase(form.dataset.finished);
// What the server sent back is the draft itself, with its notes.
if (!form.dataset.sent && draft.restore()) {
  form.querySelector("#typed-restored").hidden = false;
  checks.schedule();
} else {
  table.rows.filter(isBlank).forEach((row) => row.remove());
  table.tidy();
  if (form.dataset.sent) {
    // So that a reload asks for the page, and does not send the log again.
    if (draft.save()) history.replaceState(null, "", form.getAttribute("action"));
    checks.schedule();
    form.querySelector('[aria-invalid="true"]')?.focus();
  }
}
for (const part of form.querySelectorAll("[data-header] details")) {
  part.open ||= [...part.querySelectorAll("input[type=text]")].some((field) => field.value);
}

form.addEventListener("input", changed);
form.addEventListener("input", ({ target }) => {
  if (target.name === "station-group") table.rows.filter(isBlank).forEach((row) => table.followGroup(row));
  // What the server said was of the page as it was sent.
  if (target.matches(".is-invalid")) target.removeAttribute("aria-invalid");
  target.classList.remove("is-invalid");
  form.querySelector("#typed-refused")?.remove();
});
form.addEventListener("submit", save);
document.addEventListener("visibilitychange", save);
window.addEventListener("pagehide", save);
// Otherwise one key pressed in a forgotten tab would put its older table over the draft.
window.addEventListener("storage", (event) => event.key === draft.key && draft.restore() && checks.schedule());
form.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !event.target.matches("[data-header] input")) return;
  event.preventDefault();
  const fields = [...form.querySelectorAll("input, select, textarea")].filter((field) => field.offsetParent);
  fields[fields.indexOf(event.target) + 1]?.focus();
});
for (const button of form.querySelectorAll("[data-erase]")) {
  button.addEventListener("click", () => window.confirm(button.dataset.erase) && startAfresh());
}
