// The fields, as the server describes them.

import { button, el, fill, setOptions } from "./dom.js";
import { state, words } from "./state.js";

const isWide = () => matchMedia("(min-width: 56rem)").matches;
const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

class Field {
  constructor(id, described, onEnter) {
    this.control = described.choices.length
      ? el("select")
      : el("input", {
          type: "text",
          autocomplete: "off",
          autocapitalize: "off",
          spellcheck: "false",
        });
    Object.assign(this.control, { id, name: described.name });
    this.control.addEventListener("input", () => onEnter(described.name, this.control.value));
    this.control.setAttribute("aria-describedby", `${id}-unit ${id}-error ${id}-help`);
    this.unit = el("span.unit", { id: `${id}-unit` });
    this.error = el("p.error", { id: `${id}-error`, hidden: true });
    this.help = el("span", { id: `${id}-help`, hidden: true });
    const look = described.choices.length ? "menu" : described.flag ? "number" : "words";
    this.element = el(
      `div.field.${look}`,
      { "data-name": described.name },
      el("label", { for: id }, described.label),
      el("div.control", {}, this.control, this.unit),
      this.error,
      this.help,
    );
  }

  describe(described) {
    this.described = described;
    this.unit.textContent = described.unit;
    this.help.textContent = described.help;
    if (!described.choices.length) this.control.placeholder = described.default;
  }

  show(typed) {
    const { choices, default: otherwise } = this.described;
    this.element.classList.toggle("given", typed !== "");
    if (choices.length) {
      const others = choices.filter(({ value, label }) => label !== otherwise || value === typed);
      const options = others.map((choice) => [choice.value, choice.label]);
      // A link may spell a choice in another way, or wrongly.
      if (typed && !choices.some((choice) => choice.value === typed)) options.push([typed, typed]);
      setOptions(this.control, [["", otherwise || words.unset], ...options], typed);
    } else if (this.control.value.trim() !== typed.trim()) {
      this.control.value = typed;
    }
  }

  setError(message = "") {
    this.error.textContent = message;
    this.error.hidden = !message;
    this.control.setAttribute("aria-invalid", String(Boolean(message)));
  }

  matches(wanted) {
    const { label, name, flag } = this.described;
    return plain(`${label} ${name} ${flag}`).includes(wanted);
  }
}

export class FormPanel {
  unfoldsGiven = true;

  constructor(subject, { onEnter, onSubmit, onReset }) {
    Object.assign(this, { subject, onEnter, onReset, fields: new Map(), groups: [] });
    this.above = el("div");
    this.element = el("form.inputs", {
      novalidate: true,
      onsubmit: (event) => event.preventDefault(),
      onkeydown: (event) => {
        if (event.key === "Enter" && event.target.matches(".field input[type=text]")) onSubmit();
      },
      onfocusin: (event) => this.explain(this.fields.get(event.target.name)),
    });
  }

  /** Take the server's reading of the form. Fields are made again only for another language. */
  update(form, entries) {
    if (this.lang !== state.lang) this.build(form.groups);
    for (const described of form.groups.flatMap((group) => group.fields)) {
      this.fields.get(described.name).describe(described);
    }
    this.show(entries);
    this.setErrors(form.errors);
    // Entries that came from a link or a scheme are not left out of sight.
    for (const { element, count } of this.unfoldsGiven ? this.groups : []) {
      element.open ||= Boolean(count.textContent);
    }
    this.unfoldsGiven = false;
  }

  build([first, ...folded]) {
    const made = (described) => {
      const field = new Field(`${this.subject}-${described.name}`, described, this.onEnter);
      this.fields.set(described.name, field);
      return field;
    };
    this.lang = state.lang;
    this.groups = folded.map(({ title, fields }, place) => {
      const [own, count] = [fields.map(made), el("span.count")];
      const element = el(
        "details.group",
        { open: Boolean(this.groups[place]?.element.open) },
        el("summary", {}, title, count),
        own.map((field) => field.element),
      );
      return { element, count, fields: own };
    });
    const find = el("input.find", {
      type: "search",
      placeholder: words.find,
      "aria-label": words.find,
      oninput: () => this.filter(plain(find.value.trim())),
    });
    this.find = find;
    this.noMatch = el("p.quiet", { hidden: true }, words.noMatch);
    this.total = el("span.count");
    this.more = el(
      "details.more",
      { open: isWide() },
      el("summary", {}, words.more, this.total),
      find,
      this.noMatch,
      this.groups.map((group) => group.element),
      button(words.reset, this.onReset, "link"),
    );
    this.hint = el("p.hint", { "aria-hidden": "true" });
    this.explain(null);
    this.element.setAttribute("aria-label", words.inputs);
    const asked = el(
      "div.first",
      {},
      first.fields.map((described) => made(described).element),
    );
    fill(this.element, el("div.fields", {}, this.above, asked, this.more), this.hint);
  }

  show(entries) {
    for (const [name, field] of this.fields) field.show(String(entries[name] ?? ""));
    const counted = (fields) => {
      const given = fields.filter((field) => field.described.name in entries).length;
      return given ? words.given.replace("#", given) : "";
    };
    for (const { count, fields } of this.groups) count.textContent = counted(fields);
    if (this.total) this.total.textContent = counted(this.groups.flatMap((group) => group.fields));
  }

  setErrors(errors) {
    for (const [name, field] of this.fields) {
      field.setError(Object.hasOwn(errors, name) ? errors[name] : "");
      if (Object.hasOwn(errors, name)) this.reveal(field);
    }
  }

  filter(wanted) {
    for (const group of this.groups) {
      for (const field of group.fields) field.element.hidden = !field.matches(wanted);
      group.element.hidden = group.fields.every((field) => field.element.hidden);
      group.element.open = Boolean(wanted);
    }
    this.noMatch.hidden = this.groups.some((group) => !group.element.hidden);
  }

  reveal(field) {
    if (field.element.hidden) this.filter((this.find.value = ""));
    const group = field.element.closest("details");
    if (group) group.open = this.more.open = true;
  }

  /** The field with this keyword or flag. */
  named(word) {
    const spelt = [word, `--${word.replaceAll("_", "-")}`];
    return [...this.fields.values()].find(
      ({ described }) => spelt.includes(described.name) || spelt.includes(described.flag),
    );
  }

  goTo(field) {
    this.reveal(field);
    field.control.focus();
  }

  explain(field) {
    const { name, help } = field?.described ?? {};
    fill(this.hint, name ? [help, " ", el("code", {}, name)] : words.hint);
  }
}
