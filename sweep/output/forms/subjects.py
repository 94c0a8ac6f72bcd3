"""Which fields each form has, and in what order."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

from sweep.codes import CODES
from sweep.inputs.connections import Connections
from sweep.inputs.declaration import Input, declared
from sweep.inputs.groups import CHOSEN_BY_SCHEMES, INPUT_GROUPS, place_among
from sweep.inputs.slabs import COUNTRIES, Floors, Slab
from sweep.output.wording.title_block import TITLE_BLOCK
from sweep.plans.inputs import plan_codes, plan_input_names
from sweep.schemes.families import ALL, DEFAULT_FAMILIES
from sweep.schemes.trials import OBJECTIVES
from sweep.text import text

SOLID_FAMILIES = "+".join(DEFAULT_FAMILIES)
# Keywords of the functions, which are no inputs of a slab.
OPTIONS = {
    "preset": Input("choice", text("Country; its code, materials and units"), choices=COUNTRIES),
    "objective": Input("choice", text("Rank by"), "cost", choices=OBJECTIVES),
    "families": Input("choice", text("Families"), ALL, choices=(ALL, SOLID_FAMILIES)),
}
OPTIONS = {name: replace(item, attribute=name) for name, item in OPTIONS.items()}
_COLUMN = ("column_x_cm", "column_y_cm")
_FLOOR = ("preset", "occupancy", "span_x_m", "span_y_m", *_COLUMN)
_JOINT = ("d_cm", "rho_pct", "force_kn", "shear_steel", "moment_x_knm", "moment_y_knm")


@dataclass(frozen=True)
class Subject:
    """What a form is about. `first` is asked for at once, and the rest is grouped."""

    kind: type[Slab]
    first: tuple[str, ...]
    names: Iterable[str]
    codes: Callable[[], Iterable[str]] = lambda: CODES
    has_sheet: bool = True

    @property
    def inputs(self) -> dict[str, Input]:
        """By name. The preset stands for the country."""
        known = declared(self.kind) | OPTIONS
        known["code"] = replace(known["code"], choices=tuple(self.codes()))
        return {name: known[name] for name in (*self.first, *self.names) if name != "country"}

    def groups(self) -> dict[str, list[str]]:
        """The names under each title. That of the first is empty."""
        groups, titles = {"": list(self.first)}, list(INPUT_GROUPS)
        places = {n: place_among(INPUT_GROUPS, n) for n in self.inputs if n not in self.first}
        for name in sorted(places, key=places.__getitem__):
            groups.setdefault(titles[places[name][0]], []).append(name)
        return groups | ({text("Title block"): list(TITLE_BLOCK)} if self.has_sheet else {})


SUBJECTS = {
    "floor": Subject(Floors, _FLOOR, declared(Floors)),
    "schemes": Subject(
        Floors,
        (*_FLOOR, "objective", "families"),
        [name for name in declared(Floors) if name not in CHOSEN_BY_SCHEMES],
        has_sheet=False,
    ),
    "connection": Subject(
        Connections,
        ("preset", "position", *_COLUMN, *_JOINT, "openings_cm"),
        declared(Connections),
    ),
    "plan": Subject(
        Floors,
        ("preset", "occupancy", "thickness_cm", "band_steel_pct", "shear_steel"),
        plan_input_names(),
        plan_codes,
    ),
}
