// A floor's least thickness, or its checks at a given one.

import { figure, headline, lowerParts, notChecked, panel, tablePanel, warnings } from "./answer.js";
import { el, fill } from "./dom.js";
import { Progress } from "./progress.js";
import { onRefusal, pause, runJob } from "./requests.js";
import { words } from "./state.js";
import { View } from "./view.js";

/** The word that stands over a thickness, or in its place. */
export function outcome(summary, isSearch) {
  if (isSearch) return summary.passes ? words.adopt : words.noSolution;
  return summary.passes ? words.passes : words.fails;
}

export class FloorView extends View {
  chart = el("div.chart");
  chartProgress = new Progress();

  drawn(summary) {
    return [
      headline(summary, outcome(summary, this.filled.function === "lookup")),
      warnings(summary.warnings, this.form),
      notChecked(summary),
      el(
        "div.beside.three",
        {},
        tablePanel(summary.tables[0], this.form),
        panel(words.planToScale, figure(summary.picture)),
        panel(words.spanChart, this.chart),
      ),
      lowerParts(summary, this.form),
    ];
  }

  offers() {
    const bars = [
      ["schedule", words.schedule, "XLSX"],
      ["dxf", words.bars, "DXF"],
    ];
    return {
      files: [["sheet", words.sheet, "HTML"], ...(this.summary.thickness ? bars : [])],
      config: ["floor.toml", words.config, "TOML"],
    };
  }

  refresh(delay) {
    if (this.charting && this.charting.key !== this.key()) {
      this.charting.control.abort();
      this.chartProgress.stop();
      this.charting = null;
    }
    super.refresh(delay);
  }

  showTakeAway() {
    super.showTakeAway();
    if (!this.charting) this.drawChart();
  }

  /** It takes some twenty searches, so it follows the answer, once the typing has stopped. */
  drawChart() {
    this.charting = { key: this.key(), control: new AbortController() };
    const [{ signal }, body] = [this.charting.control, structuredClone(this.jobBody())];
    const done = (content) => {
      this.chartProgress.stop();
      fill(this.chart, content);
    };
    fill(this.chart, this.chartProgress.element);
    this.chartProgress.start();
    pause(300, signal)
      .then(() => runJob("/page/chart", body, signal, (latest) => this.chartProgress.hear(latest)))
      .then(
        (source) => done(figure({ source, caption: words.spanChart }, false)),
        onRefusal((refusal) => done(el("p.error", {}, refusal.message))),
      );
  }
}
