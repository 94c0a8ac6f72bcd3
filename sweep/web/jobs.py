"""What a worker does for each request."""

import base64
import math
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import sweep
from sweep.web.refusals import RefusedError, require_a_small_plan, text
from sweep.web.requests import PageRequest

# By subject and download: the keyword that writes it, and the file's name.
_FILES = {
    ("floor", "sheet"): ("report", "floor-sheet.html"),
    ("floor", "schedule"): ("schedule", "floor-bars.xlsx"),
    ("floor", "dxf"): ("dxf", "floor-bars.dxf"),
    ("connection", "sheet"): ("report", "connection-sheet.html"),
    ("plan", "sheet"): ("report", "plan-sheet.html"),
    ("plan", "table"): ("table", "plan-columns.xlsx"),
    ("plan", "dxf"): ("dxf", "plan-overlay.dxf"),
    ("plan", "config"): ("save", "plan.toml"),
}
_MAPS = ("read", "top-steel", "bottom-steel", "deflection")


def do(job: dict[str, Any]) -> Any:
    """A function's JSON for a route, or one of `ACTIONS` for the page."""
    if "function" in job:
        return getattr(sweep, job["function"])(**job["keywords"]).to_json()
    asked = PageRequest.model_validate(job["asked"])
    form = asked.form()
    try:
        return ACTIONS[job["action"]](asked, form)
    except sweep.InputError as error:
        vars(error)["field"] = form.field_of(error)
        raise


def _shown(asked: PageRequest, form: sweep.Form) -> dict[str, Any]:
    return {"lang": asked.lang, "units": form.units}


def _designed(asked: PageRequest, form: sweep.Form, **more: Any) -> Any:
    if asked.subject == "plan":
        require_a_small_plan(reading := _reading(asked))
        return sweep.plan(reading, **form.keywords, **more)
    if asked.subject == "schemes":
        return sweep.scheme(**form.keywords, verify=asked.verify)
    return getattr(sweep, form.function)(**form.keywords, **more)


def _headline_floor(asked: PageRequest, form: sweep.Form) -> Any:
    """A lookup's headline comes from its remedies. A check's does not, so it skips them."""
    return _designed(asked, form, remedies=form.function == "lookup")


def _answer(asked: PageRequest, form: sweep.Form) -> dict[str, Any]:
    answer, shown = _designed(asked, form), _shown(asked, form)
    summary: dict[str, Any] = answer.summary(**shown) | {"status": answer.status}
    if asked.subject == "plan":
        summary["is_search"] = answer.inputs["thickness_cm"] is None
        drawn = _MAPS if answer.figures.deflection else _MAPS[:-1]
        summary["maps"] = {name: _image(answer.picture(name, **shown)) for name in drawn}
    return summary


def _chart(asked: PageRequest, form: sweep.Form) -> str:
    if asked.subject != "floor":
        raise _not_offered()
    return _image(_headline_floor(asked, form).span_chart(**_shown(asked, form)))


def _download(asked: PageRequest, form: sweep.Form) -> dict[str, str]:
    if (asked.subject, asked.download) not in _FILES:
        raise _not_offered()
    keyword, name = _FILES[asked.subject, asked.download]
    with TemporaryDirectory(prefix="sweep-") as folder:
        writing: dict[str, Any] = {keyword: Path(folder, name), "lang": asked.lang}
        if asked.subject == "floor":
            shown = _headline_floor(asked, form).summary()["checked"]
            sweep.check(**form.keywords | shown, remedies=False, **writing)
        elif asked.subject == "plan":
            _designed(asked, form, remedies=asked.download == "sheet", **writing)
        else:
            _designed(asked, form, **writing)
        return {"name": name, "content": base64.b64encode(writing[keyword].read_bytes()).decode()}


def _read(asked: PageRequest, form: sweep.Form) -> dict[str, Any]:
    """What was read of a plan; or the doubt, and what there is to choose from."""
    shown = _shown(asked, form)
    try:
        reading = _reading(asked)
    except sweep.DrawingInDoubtError as doubt:
        return {
            "doubt": sweep.translate(doubt, **shown),
            "choices": doubt.choices,
            "all_layers": doubt.all_layers,
            "picture": _image(doubt.picture(**shown)),
        }
    require_a_small_plan(reading)
    return {
        **{name: getattr(reading, name) for name in ("all_layers", "layers", "drawing_unit")},
        "preset": reading.preset,
        "inputs": {name: _as_entry(value) for name, value in reading.inputs.items()},
        "notes": [sweep.translate(note, **shown) for note in reading.notes],
        "picture": _image(reading.picture(**shown)),
    }


def _reading(asked: PageRequest) -> sweep.PlanReading:
    try:
        file = asked.file
        content = base64.b64decode(file.content, validate=True) if file else b""
    except ValueError:
        content = b""
    if not file or not content:
        raise RefusedError(400, text("The file is empty, or did not arrive whole."))
    return sweep.read_plan(file.name, file.layers, file.drawing_unit, file.floor, content=content)


def _as_entry(value: object) -> object:
    """TOML has values that JSON lacks. As words, they get the form's own error."""
    is_plain = isinstance(value, int) or (isinstance(value, float) and math.isfinite(value))
    return value if is_plain else str(value)


def _image(svg: str) -> str:
    """As an image's source, in which no script runs."""
    return "data:image/svg+xml;base64," + base64.b64encode(svg.encode()).decode()


def _not_offered() -> RefusedError:
    return RefusedError(400, text("That is not offered for this kind of job."))


ACTIONS = {"answer": _answer, "chart": _chart, "download": _download, "read": _read}
