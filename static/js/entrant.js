// Conveniences only: every entrant's page works without this file.

const zone = document.querySelector(".drop-zone");
if (zone) {
  // Anywhere on the page, because a near miss would open the file in place of the form.
  const carriesFiles = (event) => event.dataTransfer.types.includes("Files");
  document.addEventListener("dragover", (event) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    zone.classList.add("over");
  });
  document.addEventListener("dragleave", () => zone.classList.remove("over"));
  document.addEventListener("drop", (event) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    zone.classList.remove("over");
    zone.querySelector("input").files = event.dataTransfer.files;
  });
}

for (const button of document.querySelectorAll("[data-copies]")) {
  button.hidden = false;
  button.addEventListener("click", () => {
    getSelection().selectAllChildren(document.getElementById(button.dataset.copies));
    // navigator.clipboard is missing on a site served without HTTPS.
    if (document.execCommand("copy")) button.textContent = button.dataset.done;
  });
}
