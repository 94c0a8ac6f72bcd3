// One connection, under forces from another program.

import { figure, headline, lowerParts, notChecked, panel, tablePanel, warnings } from "./answer.js";
import { el } from "./dom.js";
import { outcome } from "./floor.js";
import { words } from "./state.js";
import { View } from "./view.js";

export class ConnectionView extends View {
  drawn(summary) {
    return [
      headline(summary, outcome(summary, false)),
      warnings(summary.warnings, this.form),
      notChecked(summary),
      el(
        "div.beside",
        {},
        el(
          "div",
          {},
          tablePanel(summary.tables[0], this.form, words.checks),
          lowerParts(summary, this.form),
        ),
        panel(words.contours, figure(summary.picture)),
      ),
    ];
  }

  offers() {
    return {
      files: [["sheet", words.sheet, "HTML"]],
      config: ["connection.csv", words.connectionTable, "CSV"],
    };
  }
}
