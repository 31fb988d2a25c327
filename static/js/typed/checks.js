// Checks as you type. The server makes them, with the same code that will read the finished log.

import { cellOf, cellsOf } from "./table.js";

const PAUSE_MS = 500;

export class Checks {
  constructor(form, table) {
    Object.assign(this, { form, table, notes: [], turn: 0, summary: form.querySelector("#typed-summary") });
    this.marked = new Set(table.rows);
    // A note that appears between press and release would move the button from under the finger.
    form.addEventListener("pointerdown", () => (this.pressed = true));
    for (const name of ["pointerup", "pointercancel"]) {
      document.addEventListener(name, () => setTimeout(() => ((this.pressed = false), this.show()), 50));
    }
    form.addEventListener("focusin", () => this.show());
  }

  schedule() {
    this.turn += 1;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.ask(), PAUSE_MS);
  }

  async ask() {
    const { turn } = this;
    const { rows } = this.table;
    const body = new URLSearchParams(new FormData(this.form));
    body.set("do", "notes");
    let answer;
    try {
      answer = await (await fetch(this.form.getAttribute("action"), { method: "POST", body })).json();
    } catch {
      answer = { notes: [], summary: this.summary.dataset.offline };
    }
    if (turn !== this.turn) return;
    this.summary.textContent = answer.summary;
    this.notes = answer.notes.map((note) => ({ ...note, row: rows[note.row] }));
    this.answered = true;
    this.show();
  }

  // Nobody is told off for a cell they are still typing in, or have not reached.
  isPremature(note) {
    const cells = note.row ? cellsOf(note.row) : [];
    const here = cells.indexOf(document.activeElement);
    return here >= 0 && !this.form.dataset.sent && cells.findIndex((cell) => cell.name === note.cell) >= here;
  }

  show() {
    if (this.pressed || !this.answered) return;
    const general = this.form.querySelector("#typed-notes");
    general.replaceChildren();
    for (const row of this.marked) {
      row.querySelector(".typed-notes").replaceChildren();
      for (const cell of cellsOf(row)) mark(cell, "");
    }
    this.marked.clear();
    for (const note of this.notes.filter((note) => !this.isPremature(note))) {
      const item = Object.assign(document.createElement("li"), { className: `typed-${note.level}`, textContent: note.text });
      (note.row?.querySelector(".typed-notes") ?? general).append(item);
      if (note.row) this.marked.add(note.row);
      if (note.row && note.cell) mark(cellOf(note.row, note.cell), note.level);
    }
  }
}

function mark(cell, level) {
  cell.dataset.level = level;
  cell.setAttribute("aria-invalid", level === "error");
}
