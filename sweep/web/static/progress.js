// What a job is doing, for work that takes more than a moment.

import { button, el, fill } from "./dom.js";
import { words } from "./state.js";

export class Progress {
  constructor() {
    this.text = el("span");
    this.element = el("div.progress", { hidden: true });
  }

  /** With `onCancel`, it has a button to stop the job. */
  start(onCancel) {
    this.stop();
    Object.assign(this, { began: performance.now(), latest: { waiting: false, steps: {} } });
    this.timer = setInterval(() => this.hear(this.latest), 500);
    const meter = el("span.meter", { role: "progressbar", "aria-label": words.working });
    fill(this.element, meter, this.text, onCancel && button(words.cancel, onCancel, "link"));
    this.element.hidden = false;
    this.hear(this.latest);
  }

  hear(latest) {
    this.latest = latest;
    const seconds = Math.floor((performance.now() - this.began) / 1000);
    const steps = Object.entries(latest.steps).map(([what, count]) => `${what}: ${count}`);
    const doing = latest.waiting && seconds ? words.waiting : words.working;
    this.text.textContent = [doing, ...(seconds ? [`${seconds} s`] : []), ...steps].join(" · ");
  }

  stop() {
    clearInterval(this.timer);
    this.element.hidden = true;
  }
}
