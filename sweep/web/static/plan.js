// A floor of any shape. It is read as soon as it is dropped, and designed only when asked.

import {
  entryNotes,
  figure,
  headline,
  lines,
  lowerParts,
  notChecked,
  panel,
  problem,
  tablePanel,
  warnings,
} from "./answer.js";
import { button, el, fill } from "./dom.js";
import { showDrawingMenus } from "./drawing.js";
import { outcome } from "./floor.js";
import { onRefusal, Refusal } from "./requests.js";
import { asGuessed, state, words } from "./state.js";
import { View } from "./view.js";

function inBase64(file) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result.slice(reader.result.lastIndexOf(",") + 1));
    reader.onerror = () => reject(new Refusal(words.unreadable));
    reader.readAsDataURL(file);
  });
}

export class PlanView extends View {
  routes = "/page/plan";
  filesDropped = 0;
  menus = el("div.drawing");
  picker = el("input", {
    type: "file",
    accept: ".dxf,.toml",
    hidden: true,
    onchange: () => {
      this.take(this.picker.files[0]);
      this.picker.value = ""; // so that the same file can be chosen again, once it is edited
    },
  });

  constructor(subject, page) {
    super(subject, page);
    this.chosen = el("div.chosen");
    this.form.above.append(this.picker, this.chosen, this.menus);
  }

  async take(dropped) {
    if (!dropped) return;
    const number = ++this.filesDropped;
    // A link's choices wait for the first drawing. Those made for one file are not another's.
    if (this.file && this.file.name !== dropped.name) state.drawing = asGuessed();
    this.floors = null;
    Object.assign(this, { file: null, read: null, unread: null });
    this.refresh();
    try {
      if (dropped.size > this.page.mostUploadBytes) throw new Refusal(words.tooLarge);
      const content = dropped.size ? await inBase64(dropped) : "";
      if (number !== this.filesDropped) return;
      const isToml = dropped.name.toLowerCase().endsWith(".toml");
      this.file = { name: dropped.name, content, isToml };
      if (isToml) this.leaveTheRestToTheFile();
    } catch (refusal) {
      this.unread = `${dropped.name}: ${refusal.message}`;
    }
    this.refresh();
  }

  leaveTheRestToTheFile() {
    this.sheet.keepOnlyOwn();
    state.drawing = asGuessed();
  }

  startAgain() {
    this.sheet.startAgain(this.sheet.entries.preset, state.units);
    if (this.file?.isToml) this.leaveTheRestToTheFile();
    this.refresh();
  }

  fileBody() {
    const { name, isToml } = this.file;
    const { preset = null, inputs = {} } = this.read ?? {};
    return isToml ? { name, preset, inputs } : { name, ...state.drawing };
  }

  formBody() {
    return { ...super.formBody(), file: this.file ? this.fileBody() : null };
  }

  jobBody() {
    return { ...super.formBody(), file: { ...this.fileBody(), content: this.file.content } };
  }

  /** All that the reading depends on. */
  readKey() {
    const file = this.file ? this.filesDropped : 0;
    return JSON.stringify([file, state.drawing, state.lang, state.units]);
  }

  key() {
    return super.key() + this.readKey();
  }

  respond() {
    const choose = (look) => button(words.choose, () => this.picker.click(), look);
    fill(this.chosen, this.file && [el("b", {}, this.file.name), choose()]);
    this.floors = this.read?.choices?.floor ?? this.floors;
    showDrawingMenus(this.menus, this.read, this.floors, () => this.refresh());
    if (!this.file) {
      const zone = el(
        "div.dropzone",
        {},
        el("h2", {}, words.drop),
        choose("primary"),
        el("p.quiet", {}, words.dropHelp),
      );
      this.showInstead(this.unread && problem(words.inDoubt, el("p", {}, this.unread)), zone);
    } else if (this.read?.key !== this.readKey()) {
      if (!this.job) this.readFile();
    } else if (this.read.doubt) {
      const drawn =
        this.read.picture &&
        panel("", figure({ source: this.read.picture, caption: words.inDoubt }, false));
      this.showInstead(problem(words.inDoubt, el("p", {}, this.read.doubt)), drawn);
    } else if (this.showsErrors()) {
      this.stopJob();
    } else if (this.shownKey === this.key()) {
      this.showTakeAway();
    } else {
      this.showReading();
    }
  }

  readFile() {
    const [key, isFirst] = [this.readKey(), !this.read];
    const heard = (read) => {
      this.read = { ...read, key };
      // The file's country brings its own units.
      if (isFirst && read.preset && !this.element.hidden) state.units = null;
      this.refresh();
    };
    this.ask("read").then(
      heard,
      onRefusal(({ message }) =>
        heard({ doubt: message, all_layers: this.read?.all_layers ?? [] }),
      ),
    );
  }

  showReading() {
    const design = button(words.design, () => this.submit(), "primary");
    this.showInstead(
      entryNotes(this.filled),
      panel(
        words.read,
        el("div.actions", {}, design, el("span.quiet", {}, !this.file.isToml && words.look)),
        lines(this.read.notes, this.form),
        figure({ source: this.read.picture, caption: words.read }, false),
      ),
    );
  }

  submit() {
    const isReady = this.read?.key === this.readKey() && !this.read.doubt;
    if (!isReady || this.job || this.shownKey === this.key()) return;
    this.answer.focus({ preventScroll: true });
    this.compute({}, true);
  }

  drawn(summary) {
    const [checks, columns] = summary.tables;
    return [
      headline(summary, outcome(summary, summary.is_search)),
      entryNotes(this.filled),
      warnings(summary.warnings, this.form),
      notChecked(summary),
      this.pictures(summary),
      el(
        "div.beside",
        {},
        tablePanel(checks, this.form),
        columns && tablePanel(columns, this.form),
      ),
      lowerParts(summary, this.form),
    ];
  }

  pictures({ picture, maps }) {
    const sources = [
      [words.ratios, picture.source],
      [words.topSteel, maps["top-steel"]],
      [words.bottomSteel, maps["bottom-steel"]],
      [words.deflection, maps.deflection],
      [words.read, maps.read],
    ].filter(([, source]) => source);
    const holder = el("div.map");
    const choose = (place) => {
      buttons.forEach((each, at) => each.setAttribute("aria-pressed", String(at === place)));
      fill(holder, figure({ source: sources[place][1], caption: sources[place][0] }, false));
    };
    const buttons = sources.map(([label], place) => button(label, () => choose(place)));
    choose(0);
    return panel("", el("div.choices", {}, buttons), holder);
  }

  offers() {
    return {
      files: [
        ["sheet", words.sheet, "HTML"],
        ["table", words.table, "XLSX"],
        ["dxf", words.overlay, "DXF"],
        ["config", words.config, "TOML"],
      ],
      linkHelp: words.planLinkHelp,
    };
  }
}
