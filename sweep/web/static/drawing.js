// The menus that say how a drawing is read: its layers, its unit and its floor.

import { el, fill, setOptions } from "./dom.js";
import { state, words } from "./state.js";

const ROLES = ["slab", "columns", "holes", "walls"];
const DRAWING_UNITS = ["mm", "cm", "m", "in", "ft"];
// No layer's name has a colon.
const [GUESS, NONE] = [":guess", ":none"];

function menu(id, options, chosen, onChoose, label = null) {
  const onchange = (event) => onChoose(event.target.value);
  return el(
    "div.control",
    {},
    setOptions(el("select", { id, onchange, "aria-label": label }), options, chosen),
  );
}

function row(id, label, ...menus) {
  return el(
    "div.field.menu.given",
    {},
    el("label", { for: id }, label),
    el("div.menus", {}, menus),
  );
}

const guessed = (found) => (found ? `${words.guess}: ${found}` : words.guess);

function roleMenus(role, read, changed) {
  const chosen = state.drawing.layers[role];
  // A link may name a layer that this drawing lacks.
  const layers = [...new Set([...read.all_layers, ...(chosen ?? [])])].map((name) => [name, name]);
  const choose = (place) => (value) => {
    const names = (chosen ?? []).toSpliced(place, 1, ...(value === NONE ? [] : [value]));
    if (value === GUESS) delete state.drawing.layers[role];
    else state.drawing.layers[role] = [...new Set(names)];
    changed();
  };
  const found = !chosen && read.layers && (read.layers[role].join(", ") || words.noLayer);
  const first = [[GUESS, guessed(found)], [NONE, words.noLayer], ...layers];
  const further = chosen?.length ? [...chosen.slice(1), NONE] : [];
  return row(
    `layer-${role}`,
    words[role],
    menu(`layer-${role}`, first, chosen ? (chosen[0] ?? NONE) : GUESS, choose(0)),
    further.map((name, place) =>
      menu(
        `layer-${role}-${place}`,
        [[NONE, name === NONE ? words.another : words.noLayer], ...layers],
        name,
        choose(place + 1),
        `${words[role]}: ${words.another}`,
      ),
    ),
  );
}

/** Fill `holder`. A choice is written to `state.drawing`, and then `changed` is called. */
export function showDrawingMenus(holder, read, floorsFound, changed) {
  const focused = holder.contains(document.activeElement) && document.activeElement.id;
  const set = (name, value) => {
    state.drawing[name] = value;
    changed();
  };
  const units = [
    ["", guessed(!state.drawing.drawing_unit && read?.drawing_unit)],
    ...DRAWING_UNITS.map((unit) => [unit, unit]),
  ];
  const floors = [
    ["", words.unset],
    ...(floorsFound ?? [state.drawing.floor]).map((number) => [String(number), String(number)]),
  ];
  fill(
    holder,
    read?.all_layers.length > 0 && [
      row(
        "drawing-unit",
        words.drawingUnit,
        menu("drawing-unit", units, state.drawing.drawing_unit ?? "", (unit) =>
          set("drawing_unit", unit || null),
        ),
      ),
      (floorsFound || state.drawing.floor) &&
        row(
          "drawing-floor",
          words.whichFloor,
          menu("drawing-floor", floors, String(state.drawing.floor ?? ""), (number) =>
            set("floor", Number(number) || null),
          ),
        ),
      ROLES.map((role) => roleMenus(role, read, changed)),
    ],
  );
  if (focused) document.getElementById(focused)?.focus();
}
