// A form beside its answer. An answer is live only while its key is that of the inputs.

import { linked, problem, toField } from "./answer.js";
import { button, el, fill } from "./dom.js";
import { FormPanel } from "./form.js";
import { Progress } from "./progress.js";
import { onRefusal, pause, readForm, runJob } from "./requests.js";
import { TITLE_BLOCK, chooseCountry, state, words } from "./state.js";
import { TakeAway } from "./takeaway.js";

export class View {
  typingMilliseconds = 180;
  routes = "/page";

  /** `page` hears when the inputs change, and can show another view. */
  constructor(subject, page) {
    Object.assign(this, { subject, page, sheet: state.sheets[subject] });
    this.form = new FormPanel(subject, {
      onEnter: (name, typed) => this.enter(name, typed),
      onSubmit: () => this.submit(),
      onReset: () => this.startAgain(),
    });
    this.progress = new Progress();
    this.takeAway = new TakeAway((download, signal, onProgress) =>
      runJob(`${this.routes}/download`, { ...this.jobBody(), download }, signal, onProgress),
    );
    this.content = el("div.content");
    this.live = el("div.live", {}, this.content, this.takeAway.element);
    this.spoken = el("p.spoken", { role: "status" });
    this.answer = el(
      "section.answer",
      { tabindex: -1 },
      this.progress.element,
      this.spoken,
      this.live,
    );
    this.element = el("main.view", { id: subject, hidden: true }, this.form.element, this.answer);
  }

  formBody() {
    const { entries, typedIn } = this.sheet;
    return {
      subject: this.subject,
      entries,
      lang: state.lang,
      units: state.units,
      typed_in: typedIn,
    };
  }

  jobBody() {
    return this.formBody();
  }

  /** All that an answer depends on. */
  key() {
    return this.entriesKey() + JSON.stringify([state.lang, state.units]);
  }

  entriesKey() {
    const entries = Object.entries(this.sheet.entries).filter(
      ([name]) => !TITLE_BLOCK.includes(name),
    );
    return JSON.stringify([entries.sort(), this.sheet.typedIn]);
  }

  enter(name, typed) {
    this.sheet.enter(name, typed);
    if (name === "preset") chooseCountry(typed);
    this.refresh(name === "preset" ? 0 : this.typingMilliseconds);
  }

  submit() {
    this.refresh();
  }

  startAgain() {
    this.sheet.startAgain(this.sheet.entries.preset, state.units);
    this.refresh();
  }

  setStale(isStale) {
    this.live.classList.toggle("stale", isStale);
    this.live.inert = isStale;
    this.answer.setAttribute("aria-busy", String(isStale));
  }

  /** Grey what is out of date at once, and then read the form and ask for its answer. */
  refresh(delay = 0) {
    if (this.element.hidden) return; // it is refreshed when it is shown
    this.reading?.abort();
    this.reading = new AbortController();
    if (this.job && this.job.key !== this.key()) this.stopJob();
    this.setStale(this.shownKey !== this.key());
    this.form.show(this.sheet.entries);
    this.page.changed();
    this.readThenAnswer(delay, this.reading.signal).catch(
      onRefusal((refusal) => this.refuse(refusal)),
    );
  }

  async readThenAnswer(delay, signal) {
    await pause(delay, signal);
    const form = await readForm(this.formBody(), signal);
    const { sheet } = this;
    state.units = form.units;
    if (sheet.isExample && (form.units === "us") !== (sheet.typedIn === "us"))
      return this.startAgain();
    Object.assign(sheet, { entries: form.entries, typedIn: form.units });
    this.filled = form;
    this.form.update(form, sheet.entries);
    this.page.changed();
    this.respond();
  }

  /** What follows once the form is read. */
  respond() {
    if (this.showsErrors()) return;
    if (this.shownKey === this.key()) this.showTakeAway();
    else if (!this.job) this.compute();
  }

  showsErrors() {
    const errors = Object.entries(this.filled.errors).map(([name, message]) => {
      const field = this.form.fields.get(name);
      const label = field && [toField(field.described.label, field, this.form), ": "];
      return el("p", {}, label, linked(message, this.form));
    });
    const reset = "" in this.filled.errors && button(words.reset, () => this.startAgain());
    if (errors.length) this.showInstead(problem(words.correct, errors, reset));
    return errors.length > 0;
  }

  /** Run one job for the inputs as they are. It ends unheard if they change. */
  async ask(action, more = {}, canCancel = false) {
    this.stopJob();
    const job = (this.job = { key: this.key(), control: new AbortController() });
    this.progress.start(canCancel && (() => this.cancel()));
    try {
      const body = { ...this.jobBody(), ...more };
      return await runJob(`${this.routes}/${action}`, body, job.control.signal, (latest) =>
        this.progress.hear(latest),
      ).finally(() => {
        // While this view was hidden, another may have changed the inputs that they share.
        if (job.key !== this.key()) job.control.abort();
        job.control.signal.throwIfAborted();
      });
    } finally {
      if (this.job === job) this.stopJob();
    }
  }

  stopJob() {
    this.job?.control.abort();
    this.job = null;
    this.progress.stop();
  }

  cancel() {
    this.stopJob();
    this.refresh();
  }

  compute(more = {}, canCancel = false) {
    this.ask("answer", more, canCancel).then(
      (summary) => this.show(summary),
      onRefusal((refusal) => this.refuse(refusal)),
    );
  }

  show(summary) {
    Object.assign(this, { summary, shownKey: this.key() });
    fill(this.content, this.drawn(summary));
    this.spoken.textContent = summary.verdict.join(". ");
    this.showTakeAway();
  }

  showTakeAway() {
    this.takeAway.show(this.filled, this.offers());
    this.takeAway.element.hidden = false;
    this.setStale(false);
  }

  /** In place of an answer. */
  showInstead(...content) {
    this.shownKey = null;
    this.spoken.textContent = "";
    fill(this.content, content);
    this.takeAway.element.hidden = true;
    this.setStale(false);
  }

  refuse({ message, field }) {
    if (field) this.form.setErrors({ [field]: message });
    const retry = !field && button(words.retry, () => this.refresh());
    this.showInstead(problem(words.failed, el("p", {}, linked(message, this.form)), retry));
  }
}
