// What the user has entered, and the address that holds it.

export const VIEWS = ["floor", "schemes", "connection", "plan"];
export const LANGUAGES = { en: "English", "pt-BR": "Português" };
export const UNITS = ["si", "mm", "us"];
export const TITLE_BLOCK = ["project", "job", "author", "date"];

/** The page's words, in the language that is chosen. */
export const words = {};

// Round sizes to start from, in metric and in US units.
const EXAMPLES = {
  floor: {
    si: { occupancy: "offices", span_x_m: "6", span_y_m: "7", column_x_cm: "50" },
    us: { occupancy: "offices", span_x_m: "20", span_y_m: "24", column_x_cm: "20" },
  },
  connection: {
    si: { position: "interior", column_x_cm: "40", d_cm: "20", rho_pct: "1", force_kn: "600" },
    us: { position: "interior", column_x_cm: "16", d_cm: "8", rho_pct: "1", force_kn: "120" },
  },
  plan: {
    si: { occupancy: "offices", band_steel_pct: "auto" },
    us: { occupancy: "offices", band_steel_pct: "auto" },
  },
};

/** One form's entries. A bare number in them is in the units that they were `typedIn`. */
class Sheet {
  constructor(name) {
    this.name = name;
    this.startAgain("brazil", "si");
  }

  startAgain(preset, units) {
    this.typedIn = units === "us" ? "us" : "si";
    this.entries = { ...(preset ? { preset } : {}), ...EXAMPLES[this.name][this.typedIn] };
    this.isExample = true;
  }

  enter(name, typed) {
    if (typed.trim()) this.entries[name] = typed;
    else delete this.entries[name];
    this.isExample &&= name === "preset";
  }
}

const floor = new Sheet("floor");

export const state = {
  view: "floor",
  lang: navigator.language.toLowerCase().startsWith("pt") ? "pt-BR" : "en",
  units: "si", // or null, until the server has said which go with a new country
  sheets: { floor, schemes: floor, connection: new Sheet("connection"), plan: new Sheet("plan") },
};

/** A country also goes to each form that the user has not begun. */
export function chooseCountry(preset) {
  for (const sheet of Object.values(state.sheets)) {
    if (sheet.isExample) sheet.enter("preset", preset);
  }
  state.units = null;
}

export function link() {
  const { view, lang } = state;
  const sheet = state.sheets[view];
  const parts = new URLSearchParams({ view, lang, units: sheet.typedIn });
  for (const [name, typed] of Object.entries(sheet.entries)) parts.append(name, typed);
  return `${location.origin}/#${parts}`;
}

export function openLink() {
  const parts = new URLSearchParams(location.hash.slice(1));
  const { view, lang, units, ...entries } = Object.fromEntries(parts);
  if (VIEWS.includes(view)) state.view = view;
  if (Object.hasOwn(LANGUAGES, lang)) state.lang = lang;
  if (UNITS.includes(units)) state.units = units;
  if (!Object.keys(entries).length) return;
  const sheet = state.sheets[state.view];
  if (entries.preset) chooseCountry(entries.preset);
  // With no units, its numbers are in those of the inputs' names.
  sheet.typedIn = UNITS.includes(units) ? units : "si";
  state.units = UNITS.includes(units) ? units : null;
  Object.assign(sheet, { entries, isExample: false });
}
