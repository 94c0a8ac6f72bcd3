"""The inputs as a form, for a page that asks a person for them."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from sweep.batch.one_row import batch_of_one
from sweep.errors import InputError, SweepError, unknown_choice
from sweep.inputs.connections import Connections, implied_position
from sweep.inputs.declaration import AUTO, Input, Value
from sweep.inputs.keywords import Lang, Units
from sweep.inputs.presets import preset_values, unit_defaults, unit_system
from sweep.inputs.records import (
    PAIRS,
    Record,
    find_input,
    make_record,
    parse_values,
    with_defaults,
    with_implied,
)
from sweep.inputs.slabs import Floors
from sweep.output.forms import same_job
from sweep.output.forms.entries import as_typed, read_entry
from sweep.output.forms.fields import field as input_field
from sweep.output.forms.fields import text_field
from sweep.output.forms.subjects import OPTIONS, SUBJECTS, Subject
from sweep.output.wording.labels import meaning
from sweep.output.wording.language import Language, language
from sweep.output.wording.title_block import TITLE_BLOCK
from sweep.plans.inputs import plan_floors
from sweep.text import joined, text

_FUNCTIONS = {"floor": "lookup", "schemes": "scheme", "connection": "punch", "plan": "plan"}
# These two take the same entries, so that one floor can be looked up and then ranked.
_ALIKE = {"floor": "schemes", "schemes": "floor"}


@dataclass(frozen=True)
class Form:
    """A form as it was filled in, from `form`.

    Attributes:
        groups: Each has a `title` and `fields`; the first is asked for at once. A field has a
            `name`, `flag`, `label`, `help`, `unit` and `choices`, what is `typed` in it, and its
            `default`.
        entries: Each entry as it is now typed.
        units: Those that it shows.
        errors: What is wrong, by the field's name. The name is empty if it is no one field's.
        notes: Which entries are not used, or replace those of a plan's file.
        inputs: What could be read of the slab's inputs, with what they and the preset imply.
        function: "lookup", "check", "scheme", "punch" or "plan".
        keywords: For that function. Like the next two, it is empty if there are errors.
        command: The same job on the command line.
        config: The same as a config for `sweep run`, or as a CSV table for `sweep punch`. A plan
            has none: see its `save`.

    Examples:
        >>> import sweep
        >>> filled = sweep.form("floor", {"span_x_m": "6,5", "column_x_cm": "50"})
        >>> filled.command
        'sweep lookup --span 6.5 --column 50'
    """

    groups: list[dict[str, Any]] = field(repr=False)
    entries: dict[str, str]
    units: str
    errors: dict[str, str]
    notes: list[str]
    inputs: dict[str, Any] = field(repr=False)
    function: str
    keywords: dict[str, Any] = field(default_factory=dict)
    command: str = ""
    config: str = field(default="", repr=False)

    def field_of(self, error: SweepError) -> str:
        """The first field that an error names, or an empty string."""
        names = {each["name"] for group in self.groups for each in group["fields"]}
        first, *rest = re.findall(r"\w+", str(error)) or [""]
        # Some names, such as code and cover, are also plain words.
        named = [first, *(word for word in rest if "_" in word)]
        return next((word for word in named if word in names), "")


def form(
    subject: Literal["floor", "schemes", "connection", "plan"],
    entries: Mapping[str, object],
    *,
    lang: Lang = "en",
    units: Units | None = None,
    typed_in: Units | None = None,
    file: Mapping[str, Any] | None = None,
) -> Form:
    """Read what a person has typed, and give the fields to show with each one's error.

    Args:
        subject: A "floor", its "schemes", a "connection" or a "plan".
        entries: By the fields' names. In a string, a bare number is in the unit that its field
            shows: "24" is 24 ft in US units. An empty span or side along y is that along x.
        lang: "en" or "pt-BR".
        units: "si", "mm" or "us"; by default, the preset's.
        typed_in: The units that were shown when the entries were typed, if they were others.
        file: A plan's `name`, the `preset` and `inputs` that it holds, and any `layers`,
            `drawing_unit` and `floor` that were chosen.

    Returns:
        The form. A bad entry is no error: read `errors`.

    Raises:
        InputError: The subject, the language or the units are unknown.

    Examples:
        >>> import sweep
        >>> sweep.form("floor", {"span_x_m": "240", "column_x_cm": "20"}, units="us").errors
        {'span_x_m': 'That is out of range. Allowed: 4.92 to 98.4 ft.'}
    """
    if subject not in SUBJECTS:
        raise unknown_choice("subject", subject, SUBJECTS)
    filled = {name: e for name, e in entries.items() if e is not None and str(e).strip()}
    if file and file.get("preset"):
        filled.setdefault("preset", file["preset"])
    preset = None
    with suppress(InputError):
        preset = OPTIONS["preset"].parse(filled.get("preset"))
    shown = language(lang, unit_system(units, preset))
    return _Reading(subject, filled, unit_system(typed_in or shown.units), shown, file).form()


class _Reading:
    """One pass over a form's entries."""

    def __init__(
        self,
        name: str,
        entries: Mapping[str, object],
        typed_in: str,
        shown: Language,
        file: Mapping[str, Any] | None,
    ) -> None:
        self.name, self.shown, self.file = name, shown, file or {"name": "plan.dxf"}
        self.subject: Subject = SUBJECTS[name]
        self.items = self.subject.inputs
        self.alike = SUBJECTS[_ALIKE[name]].inputs if name in _ALIKE else {}
        self.errors: dict[str, str] = {}
        self.given: Record = {}
        self.typed: dict[str, str] = {}
        self.unused: list[str] = []
        for key, entry in entries.items():
            self._read(key, entry, typed_in)
        self.options = {key: self.given.pop(key) for key in OPTIONS if key in self.given}
        self.in_file = self._file_inputs()
        self.option_defaults: dict[str, Value | None] = {k: o.default for k, o in OPTIONS.items()}
        if not self._record(self.given).get("priced", True):
            self.option_defaults["objective"] = "carbon"
        for key, default in self.option_defaults.items():
            if key in self.items and default:
                self.options.setdefault(key, default)

    def _read(self, name: str, entry: object, typed_in: str) -> None:
        item = self.items.get(name) or self.alike.get(name)
        self.typed[name] = as_typed(item, entry, typed_in, self.shown) if item else str(entry)
        try:
            if (self.name, name, str(entry).strip().lower()) == ("plan", "thickness_cm", AUTO):
                self.given[name] = AUTO
            elif name in self.items:
                self.given[name] = read_entry(self.items[name], entry, typed_in)
            elif name in self.alike:
                self.unused += [name] * (name not in OPTIONS)
            elif name not in TITLE_BLOCK:
                find_input(self.subject.kind, name)
                raise InputError(text("{name} is not a field of this form.", name=name))
        except InputError as error:
            self.errors[name if name in self.items else ""] = self.shown.say(error.words)

    def _file_inputs(self) -> Record:
        """Any fault in them is named when the whole is checked."""
        read: Record = {}
        for name, value in (self.file.get("inputs") or {}).items():
            with suppress(InputError):
                read |= parse_values(Floors, {name: value})
        return read

    def _paired(self, given: Record) -> Record:
        """With each y that was left empty as its x."""
        same = {
            y: given[x]
            for x, y in PAIRS.values()
            if x in given and not (y == "span_y_m" and "spans_y_m" in given)
        }
        paired = {n: v for n, v in same.items() if n not in given and n not in self.errors} | given
        return {name: paired[name] for name in self.items if name in paired}

    def _record(self, given: Record) -> Record:
        kind = self.subject.kind
        record = unit_defaults(kind, self.shown.units)
        record |= preset_values(self.options.get("preset"), kind) | self.in_file
        if kind is Connections:
            record |= implied_position(given)
        return with_defaults(kind, record | with_implied(self._paired(given)))

    def _field(self, name: str, record: Record) -> dict[str, Any]:
        typed = self.typed.get(name, "")
        if name in TITLE_BLOCK:
            return text_field(name, self.shown.say(TITLE_BLOCK[name]), typed)
        if name in self.given:
            record = self._record({n: v for n, v in self.given.items() if n != name})
        item = self.items[name]
        is_found = name == "thickness_cm" and self.subject.kind is Floors
        default = record.get(name, text("find the least") if is_found else item.default)
        return input_field(item, typed, self.option_defaults.get(name, default), self.shown)

    def _notes(self) -> list[str]:
        """Of entries that do less than the user may think, or more."""
        say = self.shown.say
        if self.unused:
            names = joined((meaning(name, self.shown) for name in self.unused), "; ")
            return [say("Left for each scheme to choose: {names}.", names=names)]
        changed = [
            meaning(n, self.shown) for n, v in self.given.items() if v != self.in_file.get(n)
        ]
        changed += [say("Country")] * (self.options.get("preset") != self.file.get("preset"))
        if changed and self.file["name"].lower().endswith(".toml"):
            return [say("Not as in the file: {names}.", names="; ".join(changed))]
        return []

    def _is_missing(self, item: Input, record: Record) -> bool:
        """A y is not asked for while its x is."""
        x = next((x for x, y in PAIRS.values() if y == item.name), None)
        waits = x is not None and x not in record
        return item.required and item.name not in record and not waits

    def form(self) -> Form:
        """With the job, if nothing is wrong."""
        record, say = self._record(self.given), self.shown.say
        for name, item in self.items.items():
            if self._is_missing(item, record):
                self.errors.setdefault(name, say("This is needed."))
        groups = [
            {"title": say(title), "fields": [self._field(name, record) for name in names]}
            for title, names in self.subject.groups().items()
        ]
        is_check = self.name == "floor" and "thickness_cm" in self.typed
        function = "check" if is_check else _FUNCTIONS[self.name]
        read = Form(
            groups, self.typed, self.shown.units, self.errors, self._notes(), record, function
        )
        try:
            return read if self.errors else replace(read, **self._job(function))
        except InputError as error:
            return replace(read, errors={read.field_of(error): say(error.words)})

    def _job(self, function: str) -> dict[str, Any]:
        given, shown, preset = self._paired(self.given), self.shown, self.options.get("preset")
        start, config = [function], ""
        if function == "plan":
            whole = {**(self.file.get("inputs") or {}), **given}
            if str(whole.get("thickness_cm")).strip().lower() == AUTO:
                del whole["thickness_cm"]
            plan_floors(whole, preset, shown.units)
            start += same_job.plan_arguments(self.file)
        elif function == "punch":
            whole = {**given, **implied_position(given)}
            record = make_record(Connections, whole, preset, units=shown.units)
            batch_of_one(Connections, record)
            config = same_job.connection_table(record)
        else:
            record = make_record(Floors, given, preset, units=shown.units)
            # A scheme's own moulds are refused on a solid slab, so `scheme` does its own checks.
            floors = None if function == "scheme" else batch_of_one(Floors, record)
            both = function == "lookup" and bool(floors and floors.top_steel_left_open.all())
            title = self.typed.get("project", "")
            config = same_job.study_config(given, self.options, title, both, shown)
        block = {
            n: self.typed[n] for n in TITLE_BLOCK if n in self.typed and self.subject.has_sheet
        }
        return {
            "keywords": {**given, **self.options, **block, "units": shown.units},
            "command": same_job.command(start, given, self.options, shown),
            "config": config,
        }
