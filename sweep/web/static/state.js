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
    this.own = new Set(); // the names of the entries that the user made
    this.beforeScheme = null;
  }

  enter(name, typed) {
    if (typed.trim()) this.entries[name] = typed;
    else delete this.entries[name];
    this.isExample &&= name === "preset";
    this.own.add(name);
    this.beforeScheme?.entries.delete(name);
  }

  keepOnlyOwn() {
    const kept = Object.entries(this.entries).filter(([name]) => this.own.has(name));
    Object.assign(this, { entries: Object.fromEntries(kept), isExample: false });
  }

  /** Lend the floor a scheme's inputs, as numbers in metric units, and drop the `others`. */
  takeScheme(inputs, others) {
    const names = [...others, ...Object.keys(inputs)];
    const entries = new Map(names.map((name) => [name, this.entries[name]]));
    this.beforeScheme = { entries, typedIn: this.typedIn };
    for (const name of others) delete this.entries[name];
    Object.assign(this.entries, inputs);
    this.isExample = false;
  }

  /** Or its topping, say, would bind the next ranking. */
  giveSchemeBack() {
    const { entries = [], typedIn } = this.beforeScheme ?? {};
    for (const [name, typed] of entries) {
      if (typed !== undefined && typedIn === this.typedIn) this.entries[name] = typed;
      else delete this.entries[name];
    }
    this.beforeScheme = null;
  }
}

export const asGuessed = () => ({ layers: {}, drawing_unit: null, floor: null });

const floor = new Sheet("floor");

export const state = {
  view: "floor",
  lang: navigator.language.toLowerCase().startsWith("pt") ? "pt-BR" : "en",
  units: "si", // or null, until the server has said which go with a new country
  sheets: { floor, schemes: floor, connection: new Sheet("connection"), plan: new Sheet("plan") },
  drawing: asGuessed(), // how the plan's drawing is read
};

/** A country also goes to each form that the user has not begun. */
export function chooseCountry(preset) {
  for (const sheet of Object.values(state.sheets)) {
    if (!sheet.isExample) continue;
    if (preset) sheet.entries.preset = preset;
    else delete sheet.entries.preset;
  }
  state.units = null;
}

export function link() {
  const { view, lang } = state;
  const sheet = state.sheets[view];
  const parts = new URLSearchParams({ view, lang, units: sheet.typedIn });
  for (const [name, typed] of Object.entries(sheet.entries)) parts.append(name, typed);
  if (view === "plan") {
    const { layers, drawing_unit: unit, floor } = state.drawing;
    // No layer's name has a semicolon.
    for (const role in layers) parts.append(`drawing.${role}`, layers[role].join(";"));
    if (unit) parts.append("drawing.unit", unit);
    if (floor) parts.append("drawing.floor", floor);
  }
  return `${location.origin}/#${parts}`;
}

/** Take these out of a link's entries. */
function drawingIn(entries) {
  const drawing = asGuessed();
  for (const name of Object.keys(entries).filter((each) => each.startsWith("drawing."))) {
    const [part, value] = [name.slice("drawing.".length), entries[name]];
    if (part === "unit") drawing.drawing_unit = value;
    else if (part === "floor") drawing.floor = parseInt(value) || null;
    else drawing.layers[part] = value.split(";").filter(Boolean);
    delete entries[name];
  }
  return drawing;
}

export function openLink() {
  const parts = new URLSearchParams(location.hash.slice(1));
  const { view, lang, units, ...entries } = Object.fromEntries(parts);
  if (VIEWS.includes(view)) state.view = view;
  if (Object.hasOwn(LANGUAGES, lang)) state.lang = lang;
  if (UNITS.includes(units)) state.units = units;
  if (state.view === "plan") state.drawing = drawingIn(entries);
  if (!Object.keys(entries).length) return;
  const sheet = state.sheets[state.view];
  if (entries.preset) chooseCountry(entries.preset);
  // With no units, its numbers are in those of the inputs' names.
  sheet.typedIn = UNITS.includes(units) ? units : "si";
  state.units = UNITS.includes(units) ? units : null;
  const own = new Set(Object.keys(entries));
  Object.assign(sheet, { entries, own, isExample: false, beforeScheme: null });
}
