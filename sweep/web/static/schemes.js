// What to build: each family's best scheme, ranked.

import {
  entryNotes,
  headline,
  lowerParts,
  notChecked,
  panel,
  scrolling,
  unbroken,
  warnings,
} from "./answer.js";
import { button, el } from "./dom.js";
import { TITLE_BLOCK, words } from "./state.js";
import { View } from "./view.js";

export class SchemesView extends View {
  typingMilliseconds = 500;

  drawn(summary) {
    const label = { ok: words.best, fails: words.fails, unverified: words.unverified }[
      summary.status
    ];
    return [
      headline(summary, label ?? words.noSolution),
      entryNotes(this.filled),
      summary.options.length > 0 && this.ranking(summary),
      warnings(summary.warnings, this.form),
      notChecked(summary),
      lowerParts(summary, this.form),
    ];
  }

  ranking({ tables: [{ headings, rows }], options }) {
    const [units, ...schemes] = rows.map((row) => row.cells);
    const figures = headings.slice(1, this.isVerified() ? -1 : undefined);
    const heading = (text, at) =>
      el("th.number", { scope: "col" }, text, el("span.unit", {}, units[at + 1]));
    const row = ([name, ...cells], place) => {
      const { picture, inputs, words: choices, fails_on_plate: fails } = options[place];
      const onPlate =
        this.isVerified() && el("span.plate", {}, `${headings.at(-1)}: ${cells.at(-1)}`);
      const open = button(words.open, () => this.open(inputs));
      open.title = words.openHelp;
      open.setAttribute("aria-label", `${words.open}: ${picture.caption}`);
      return el(
        fails ? "tr.over" : "tr",
        {},
        el(
          "th",
          { scope: "row" },
          el("b", {}, name),
          el("span.quiet", {}, unbroken(choices)),
          onPlate,
        ),
        el("td.section", {}, el("img", { src: picture.source, alt: picture.caption })),
        figures.map((text, at) =>
          el("td.number", { "data-heading": `${text} ${units[at + 1]}` }, cells[at]),
        ),
        // As a floor it would be checked by frames again, and pass.
        el("td.action", {}, !fails && open),
      );
    };
    const top = el(
      "tr",
      {},
      el("th", { scope: "col", colspan: 2 }, headings[0]),
      figures.map(heading),
      el("td"),
    );
    return panel(
      "",
      scrolling(el("table.ranking", {}, el("thead", {}, top), el("tbody", {}, schemes.map(row)))),
      el(
        "div.actions",
        {},
        !this.isVerified() && button(words.verify, () => this.verify(), "primary"),
        el("span.quiet", {}, !this.isVerified() && `${words.verifyHelp} `, words.sections),
      ),
    );
  }

  isVerified() {
    return this.summary.options.some((option) => option.fails_on_plate !== null);
  }

  refresh(delay) {
    if (!this.element.hidden) this.sheet.giveSchemeBack();
    super.refresh(delay);
  }

  verify() {
    this.answer.focus({ preventScroll: true });
    this.verified = this.entriesKey();
    this.compute();
  }

  /** A ranking that was verified stays so in another language. */
  compute() {
    const verify = this.verified === this.entriesKey();
    super.compute({ verify }, verify);
  }

  cancel() {
    this.verified = null;
    super.cancel();
  }

  refuse(refusal) {
    this.verified = null;
    super.refuse(refusal);
  }

  open(inputs) {
    const isChosen = (name) => !this.form.fields.has(name) && !TITLE_BLOCK.includes(name);
    this.sheet.takeScheme(inputs, Object.keys(this.sheet.entries).filter(isChosen));
    this.page.views.floor.form.unfoldsGiven = true;
    this.page.go("floor", true);
  }

  offers() {
    const command = this.filled.command + (this.isVerified() ? " --verify" : "");
    return { files: [], config: ["schemes.toml", words.config, "TOML"], command };
  }
}
