// The frame of the page: its tabs, language and units, and its address.

import { ConnectionView } from "./connection.js";
import { button, el, fill, setOptions } from "./dom.js";
import { FloorView } from "./floor.js";
import { PlanView } from "./plan.js";
import { SchemesView } from "./schemes.js";
import { LANGUAGES, UNITS, VIEWS, link, openLink, state, words } from "./state.js";

const KINDS = {
  floor: FloorView,
  schemes: SchemesView,
  connection: ConnectionView,
  plan: PlanView,
};

class Page {
  constructor(settings) {
    this.wordsByLanguage = settings.words;
    this.mostUploadBytes = settings.most_upload_bytes;
    this.views = Object.fromEntries(VIEWS.map((name) => [name, new KINDS[name](name, this)]));
    this.tabs = VIEWS.map((name) => button("", () => this.go(name)));
    this.languages = el("select", {
      id: "language",
      onchange: () => this.choose({ lang: this.languages.value }),
    });
    this.units = el("select", {
      id: "units",
      onchange: () => this.choose({ units: this.units.value }),
    });
    this.skip = button("", () => this.views[state.view].answer.focus(), "skip");
    this.tagline = el("span.tagline");
    this.footer = el("footer");
    const header = el(
      "header",
      {},
      this.skip,
      el("h1", {}, el("img", { src: "/icon.svg", alt: "" }), "slab-sweep"),
      el("nav", {}, this.tabs),
      this.tagline,
      el("div.settings", {}, this.units, this.languages),
    );
    fill(
      document.body,
      header,
      Object.values(this.views).map((view) => view.element),
      this.footer,
    );
  }

  choose(settings) {
    Object.assign(state, settings);
    this.show(state.view);
  }

  /** Show another view, from which the browser's Back returns. */
  go(name, takesFocus = false) {
    if (name !== state.view) history.pushState(null, "", location.href);
    this.show(name, takesFocus);
  }

  show(name, takesFocus = false) {
    state.view = name;
    Object.assign(words, this.wordsByLanguage[state.lang]);
    document.documentElement.lang = state.lang;
    document.title = `${words[name]} · slab-sweep`;
    this.skip.textContent = words.skip;
    this.tagline.textContent = words.tagline;
    this.footer.textContent = words.disclaimer;
    setOptions(this.languages, Object.entries(LANGUAGES), state.lang).setAttribute(
      "aria-label",
      words.language,
    );
    this.units.setAttribute("aria-label", words.units);
    VIEWS.forEach((each, place) => {
      this.tabs[place].textContent = words[each];
      this.tabs[place].setAttribute("aria-current", each === name ? "page" : "false");
      this.views[each].element.hidden = each !== name;
      this.views[each].answer.setAttribute("aria-label", words.answer);
      // A view that is hidden may end its job, but no longer speaks for the form that it shares.
      if (each !== name) this.views[each].reading?.abort();
    });
    this.views[name].refresh();
    if (takesFocus) this.views[name].answer.focus();
  }

  /** The inputs have changed, or have been read. */
  changed() {
    const units = state.units ?? state.sheets[state.view].typedIn;
    setOptions(
      this.units,
      UNITS.map((name) => [name, words[name]]),
      units,
    );
    if (location.href !== link()) history.replaceState(null, "", link());
  }
}

function takeDroppedFiles(page) {
  const hasFiles = (event) => event.dataTransfer.types.includes("Files");
  addEventListener("dragover", (event) => hasFiles(event) && event.preventDefault());
  addEventListener("drop", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    page.go("plan");
    page.views.plan.take(event.dataTransfer.files[0]);
  });
}

const page = new Page(await (await fetch("/page/words")).json());
const open = () => {
  openLink();
  page.views[state.view].form.unfoldsGiven = true;
  page.show(state.view);
};
addEventListener("hashchange", open);
takeDroppedFiles(page);
open();
