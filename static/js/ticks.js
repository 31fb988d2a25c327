// Ticking and deciding from the keyboard. The pages work without it.
"use strict";

for (const part of document.querySelectorAll("[data-scripted], [data-reasons]")) part.hidden = false;

for (const button of document.querySelectorAll("[data-reasons] button")) {
  button.addEventListener("click", () => {
    button.form.elements.reason.value = button.value;
    button.form.elements.reason.focus();
  });
}
document.querySelector("form[data-focus] textarea")?.focus({ preventScroll: true });
// A form that came back with a question shows it, however far down it is.
document.querySelector(".question:not(#offer *) input")?.focus();

const list = document.querySelector("form[data-ticks]");
const ticks = [...document.querySelectorAll(".tick input")];
if (list) {
  const count = () => { list.querySelector("[data-ticked]").textContent = ticks.filter((tick) => tick.checked).length; };
  let last = 0;
  ticks.forEach((tick, index) => tick.addEventListener("click", (event) => {
    const range = event.shiftKey ? ticks.slice(Math.min(last, index), Math.max(last, index) + 1) : [];
    for (const other of range) other.checked = tick.checked;
    last = index;
    count();
  }));
  list.querySelector("[data-tick-all]").addEventListener("change", (event) => {
    for (const tick of ticks) tick.checked = event.target.checked;
    count();
  });
  addEventListener("pageshow", () => {
    count();
    ticks.find((tick) => `#${tick.id}` === decodeURIComponent(location.hash))?.focus();
  });
}

// By the key's position, so that it works in the Russian layout too.
document.addEventListener("keydown", (event) => {
  const { target, code } = event;
  if (target.matches("textarea") && event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
    const buttons = target.form.querySelectorAll("button:not([type=button])");
    if (buttons.length === 1) buttons[0].click();
  }
  if (event.ctrlKey || event.metaKey || event.altKey || target.matches("textarea, select, input:not([type=checkbox])")) return;
  const at = ticks.indexOf(target);
  const button = document.querySelector(`[data-key="${code}"]`);
  if (ticks.length && (code === "ArrowDown" || (code === "ArrowUp" && at >= 0))) {
    ticks[at + (code === "ArrowDown" ? 1 : -1)]?.focus();
  } else if (at >= 0 && event.key === "Enter") {
    target.closest("li").querySelector("a").click();
  } else if (button && !event.repeat) {
    if (at >= 0 && button.form === list && !ticks.some((tick) => tick.checked)) target.checked = true;
    button.click();
  } else return;
  event.preventDefault();
});
