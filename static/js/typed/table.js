// The table of contacts: rows that come half filled in, and the keys that move between cells.

const CELLS = "input, select";

export const cellsOf = (row) => [...row.querySelectorAll(CELLS)];
export const cellOf = (row, name) => row.querySelector(`[name="${name}"]`);
// What was filled in for the typist does not make a contact.
export const isBlank = (row) => cellsOf(row).every((cell) => cell.dataset.fill || !cell.value.trim());

export class Table {
  constructor(element, template, onChange) {
    Object.assign(this, { element, template, onChange });
    element.addEventListener("input", (event) => this.edited(event.target));
    element.addEventListener("keydown", (event) => this.pressed(event));
    element.addEventListener("click", (event) => this.clicked(event.target.closest("button")));
    element.addEventListener("focusout", (event) => this.completeTime(event.target));
  }

  get rows() {
    return [...this.element.tBodies];
  }

  values() {
    const filled = this.rows.filter((row) => !isBlank(row));
    return filled.map((row) => Object.fromEntries(cellsOf(row).map((cell) => [cell.name, cell.value])));
  }

  load(values) {
    this.rows.forEach((row) => row.remove());
    for (const saved of values) {
      const row = this.element.appendChild(this.newRow());
      for (const cell of cellsOf(row)) cell.value = saved[cell.name] ?? cell.value;
    }
    this.tidy();
  }

  newRow() {
    return this.template.content.querySelector("tbody").cloneNode(true);
  }

  above(row) {
    const other = row.previousElementSibling;
    return other?.tagName === "TBODY" ? other : null;
  }

  // There is always an empty row at the end to go on in.
  tidy() {
    const last = this.rows.at(-1);
    if (!last || !isBlank(last)) this.fill(this.element.appendChild(this.newRow()));
    this.rows.forEach((row, index) => {
      const number = row.querySelector(".typed-count span");
      if (number.textContent !== String(index + 1)) number.textContent = index + 1;
    });
  }

  fill(row) {
    const above = this.above(row);
    for (const cell of cellsOf(row)) {
      const before = above ? cellOf(above, cell.name).value.trim() : "";
      if (cell.dataset.fill === "same" && before) cell.value = before;
      if (cell.dataset.fill === "next") {
        const next = above ? Number.parseInt(before, 10) + 1 : 1;
        cell.value = Number.isNaN(next) ? before : String(next).padStart(3, "0");
      }
    }
    if (above) this.fillReports(row);
    else this.followGroup(row);
  }

  // A row that is still empty takes a mode that counts in the chosen group.
  followGroup(row) {
    const modes = JSON.parse(this.element.dataset.modes)[this.element.closest("form").elements["station-group"].value];
    const mode = cellOf(row, "mode");
    if (mode && modes && isBlank(row) && !modes.includes(mode.value)) mode.value = modes[0];
    this.fillReports(row);
  }

  // A report that the typist changed is left alone.
  fillReports(row) {
    const usual = JSON.parse(this.element.dataset.reports);
    const report = usual[cellOf(row, "mode")?.value] ?? Object.values(usual)[0];
    for (const cell of row.querySelectorAll('[data-fill="report"]')) {
      if (!cell.value || Object.values(usual).includes(cell.value)) cell.value = report;
    }
  }

  edited(cell) {
    const row = cell.closest("tbody");
    const below = row.nextElementSibling;
    if (cell.name === "mode") this.fillReports(row);
    if (below && isBlank(below)) this.fill(below);
    if (!below) this.tidy();
  }

  // Paper logs often give the hour only when it changes.
  completeTime(cell) {
    if (cell.name !== "time" || !/^[0-5]?\d$/.test(cell.value.trim()) || !document.hasFocus()) return;
    const above = this.above(cell.closest("tbody"));
    const before = above && /^(\d\d?)\D?(\d\d)$/.exec(cellOf(above, "time").value.trim());
    if (!before) return;
    const minute = Number(cell.value);
    // A few minutes back is a line out of order, not the next hour.
    const hour = (Number(before[1]) + (minute < Number(before[2]) - 5 ? 1 : 0)) % 24;
    cell.value = [hour, minute].map((part) => String(part).padStart(2, "0")).join("");
    this.onChange();
  }

  pressed(event) {
    const cell = event.target;
    if (!cell.matches(CELLS) || event.ctrlKey || event.altKey || event.metaKey || event.isComposing) return;
    const row = cell.closest("tbody");
    const isText = cell.tagName === "INPUT";
    let target;
    if (event.key === "Enter" || (event.key === " " && isText)) {
      const cells = cellsOf(row);
      const below = row.nextElementSibling;
      target = cells.slice(cells.indexOf(cell) + 1).find((other) => !other.value) ?? (below && cellOf(below, "time"));
    } else if (isText && (event.key === "ArrowUp" || event.key === "ArrowDown")) {
      const other = event.key === "ArrowUp" ? this.above(row) : row.nextElementSibling;
      target = other && cellOf(other, cell.name);
    } else {
      return;
    }
    event.preventDefault();
    target?.focus();
    target?.select?.();
  }

  clicked(button) {
    if (!button) return;
    const row = button.closest("tbody");
    let next;
    if (button.dataset.action === "insert") {
      next = this.element.insertBefore(this.newRow(), row);
      this.fill(next);
    } else {
      if (!isBlank(row) && !window.confirm(this.element.dataset.confirmDelete)) return;
      next = row.nextElementSibling;
      row.remove();
      if (next && isBlank(next)) this.fill(next);
    }
    this.tidy();
    cellOf(next ?? this.rows.at(-1), "time").focus();
    this.onChange();
  }
}
