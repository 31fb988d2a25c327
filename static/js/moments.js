// Adds the reader's own time after each moment given in UTC.
"use strict";

for (const element of document.querySelectorAll("time.moment")) {
  const moment = new Date(element.dateTime);
  if (!moment.getTimezoneOffset()) continue;
  const format = { hour: "2-digit", minute: "2-digit", hourCycle: "h23" };
  if (moment.getDate() !== moment.getUTCDate()) Object.assign(format, { day: "numeric", month: "long" });
  const own = document.createElement("span");
  own.className = "own-time";
  const language = document.documentElement.lang.startsWith("en") ? "en-GB" : "ru";
  own.textContent = `(${moment.toLocaleString(language, format)} ${element.dataset.ownTime})`;
  element.append(" ", own);
}
