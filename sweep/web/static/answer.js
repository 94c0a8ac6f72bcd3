// An answer's summary as elements. `form` turns the name of an input into a way to its field.

import { el } from "./dom.js";
import { words } from "./state.js";

const NUMBER = /^[≤\s]*[-−–∞\d][\d.,]*$/;
const MEASURE = /(\d[\d.,]* (?:cm|mm|m|in|ft|%|MPa|psi|Hz)(?!\p{L}))/u;
const INPUT_NAME = /(--[a-z][a-z-]*[a-z]|\b[a-z]+(?:_[a-z0-9]+)+\b)/;

/** With no line break between a number and its unit. */
export function unbroken(text) {
  return text
    .split(MEASURE)
    .map((part, place) => (place % 2 ? el("span.unbroken", {}, part) : part));
}

export function toField(label, field, form) {
  const onclick = (event) => {
    event.preventDefault();
    form.goTo(field);
  };
  return el("a", { href: `#${field.control.id}`, title: field.described.label, onclick }, label);
}

export function linked(text, form) {
  return text.split(INPUT_NAME).map((part, place) => {
    const field = place % 2 && form.named(part);
    return field ? toField(part, field, form) : unbroken(part);
  });
}

/** The verdict, beside the thickness or the worst ratio under its `label`. */
export function headline(summary, label) {
  const [first, ...rest] = summary.verdict;
  const { value, unit } = summary.thickness ?? { value: summary.ratio };
  const isWarned = summary.warnings.some((warning) => warning.level === "safety");
  const size = [el("span.label", {}, label), el("output", {}, value), el("span.unit", {}, unit)];
  return el(
    `div.headline.${!summary.passes ? "fails" : isWarned ? "warned" : "passes"}`,
    {},
    el("p.size", {}, value ? size : el("strong", {}, label)),
    el(
      "div",
      {},
      el("p.verdict", {}, unbroken(first)),
      rest.map((line) => el("p", {}, unbroken(line))),
      el("p.quiet", {}, unbroken(summary.subject)),
    ),
  );
}

export function warnings(listed, form) {
  const item = (each) =>
    el(`li.${each.level}`, {}, el("b", {}, `${each.label}.`), " ", linked(each.words, form));
  return listed.length > 0 && el("ul.warnings", {}, listed.map(item));
}

export function panel(title, ...content) {
  return el("section.panel", {}, title && el("h2", {}, unbroken(title)), content);
}

/** What the user should know of their entries. */
export function entryNotes(filled) {
  return filled.notes.map((note) => el("p.noted", {}, note));
}

function bar({ width, limit, over, of_size: ofSize }) {
  const length = el(`span.length.${over ? "over" : ofSize ? "of-size" : ""}`);
  const mark = el("span.limit");
  length.style.width = `${width}%`;
  mark.style.left = `${limit}%`;
  return el("span.bar", { "aria-hidden": "true" }, length, mark);
}

/** A wide table scrolls by itself, and not the page. */
export function scrolling(table) {
  return el("div.scrolls", {}, table);
}

export function table({ headings, rows }) {
  const isNumber = headings.map((_, at) => rows.some(({ cells }) => NUMBER.test(cells[at] ?? "")));
  const look = (at) => (at > 0 && isNumber[at] ? "number" : "");
  const hasBars = rows.some((row) => row.bar);
  const lastNumber = isNumber.lastIndexOf(true);
  // The ratio's heading spans its bar too.
  const heading = (text, at) =>
    el(
      `th.${hasBars && at === lastNumber ? "barred" : look(at)}`,
      { scope: "col", colspan: hasBars && at === lastNumber && 2 },
      text.split(/(?<=\/)/).map((part) => [part, el("wbr")]),
    );
  const line = (row) =>
    el(
      row.bar?.over ? "tr.over" : "tr",
      {},
      row.cells.map((text, at) => [
        hasBars && at === lastNumber && el("td.bars", {}, row.bar && bar(row.bar)),
        // A bar within its limit says that it passes.
        at
          ? el(`td.${look(at)}`, {}, text === words.passes ? el("span.spoken", {}, text) : text)
          : el("th", { scope: "row" }, text),
      ]),
    );
  return scrolling(
    el(
      "table",
      {},
      el("thead", {}, el("tr", {}, headings.map(heading))),
      el("tbody", {}, rows.map(line)),
    ),
  );
}

export function tablePanel(listed, form, otherwise = "") {
  return panel(listed.title || otherwise, table(listed), warnings(listed.warnings, form));
}

export function figure({ source, caption }, showsCaption = true) {
  return el(
    "figure",
    {},
    el("img", { src: source, alt: caption }),
    showsCaption && el("figcaption", {}, unbroken(caption)),
  );
}

export function notChecked(summary) {
  return summary.not_checked.map((line) => el("p.unchecked", {}, line));
}

export function lines(listed, form) {
  return el(
    "ul.lines",
    {},
    listed.map((line) => el("li", {}, linked(line, form))),
  );
}

/** What to build besides the thickness, the remedies, and the assumptions. */
export function lowerParts(summary, form) {
  return [
    summary.notes.length > 0 && panel(words.details, lines(summary.notes, form)),
    summary.alternatives.length > 0 &&
      el(
        "div.beside",
        {},
        summary.alternatives.map((each) => tablePanel(each, form)),
      ),
    summary.folded.map(({ title, lines: listed }) =>
      el("details.panel", {}, el("summary", {}, title), lines(listed, form)),
    ),
  ];
}

export function problem(title, ...content) {
  return el("div.problem", { role: "alert" }, el("h2", {}, title), content);
}
