// The draft stays in this browser: nothing reaches the judges until the log is sent.

const FORMAT = 1;
const keyOf = (name) => `radiozachet:typed:${name}`;

export class Draft {
  constructor(form, table) {
    Object.assign(this, { form, table, key: keyOf(form.dataset.draft) });
  }

  get fields() {
    return [...this.form.querySelectorAll("[data-header] [name]:not([type=hidden], button)")];
  }

  // Says whether it worked: a browser may forbid storage, or have no room.
  save() {
    const fields = this.fields.map((field) => [field.name, field.type === "checkbox" ? field.checked : field.value]);
    const draft = { format: FORMAT, fields: Object.fromEntries(fields), rows: this.table.values() };
    try {
      localStorage.setItem(this.key, JSON.stringify(draft));
      return true;
    } catch {
      return false;
    }
  }

  restore() {
    let draft;
    try {
      draft = JSON.parse(localStorage.getItem(this.key));
    } catch {
      return false;
    }
    if (draft?.format !== FORMAT) return false;
    for (const field of this.fields.filter((field) => field.name in draft.fields && !field.disabled)) {
      field[field.type === "checkbox" ? "checked" : "value"] = draft.fields[field.name];
    }
    this.table.load(draft.rows);
    return true;
  }

  erase(name = this.form.dataset.draft) {
    try {
      localStorage.removeItem(keyOf(name));
    } catch {
      // Then nothing was stored either.
    }
  }
}
