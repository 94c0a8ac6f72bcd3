"""Reading a request, and judging how much work it asks for."""

import asyncio
import inspect
import json
import re
from collections.abc import Mapping
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, ValidationError, field_validator
from starlette.requests import Request

import sweep
from sweep.web import refusals
from sweep.web.refusals import RefusedError, text

# The named keywords that a route takes, with their types. Any other might name a file.
_OPTIONS: dict[str, type | tuple[type, ...]] = {
    **dict.fromkeys(("preset", "solver", "units", "lang", "objective"), str),
    **dict.fromkeys(("project", "job", "author", "date"), str),
    **dict.fromkeys(("remedies", "verify"), bool),
    "families": (str, list),
    "fck_choices": (str, list, int, float),
}
_OF_OTHER_FUNCTIONS = ("path", "out", "save", "table", "jobs", "scheduler")
_OF_SIZE = ("bays_x", "bays_y", "spans_x_m", "spans_y_m", "analysis", "scan_step_cm")
_MOST_QUICK_BAYS = 25


Entry = str | bool | int | float


class _Strict(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True)


class PlanFile(_Strict):
    """A file that was dropped on the page. Its `content` is in base64, and is never saved."""

    name: str
    content: str = ""
    layers: dict[str, list[str]] | None = None
    drawing_unit: str | None = None
    floor: int | None = None
    preset: str | None = None
    inputs: dict[str, Entry] = {}

    @field_validator("name")
    @classmethod
    def _as_a_title(cls, name: str) -> str:
        return re.sub(r"[^\w .,()+-]", "_", name[-100:]).lstrip("-")


class PageRequest(_Strict):
    """What the page sends: a form's entries, as `sweep.form` takes them."""

    subject: Literal["floor", "schemes", "connection", "plan"]
    entries: dict[str, Entry] = {}
    lang: Literal["en", "pt-BR"] = "en"
    units: Literal["si", "mm", "us"] | None = None
    typed_in: Literal["si", "mm", "us"] | None = None
    file: PlanFile | None = None
    verify: bool = False
    download: Literal["sheet", "schedule", "dxf", "table", "config"] = "sheet"

    def form(self) -> sweep.Form:
        """The entries, read."""
        return sweep.form(
            self.subject,
            self.entries,
            lang=self.lang,
            units=self.units,
            typed_in=self.typed_in,
            file=self.file.model_dump() if self.file else None,
        )


async def json_object(request: Request, has_upload: bool = False) -> dict[str, Any]:
    """The body. One that is too long is refused as soon as that is known."""
    stated = refusals.MOST_UPLOAD_BYTES if has_upload else refusals.MOST_BODY_BYTES
    most_bytes = refusals.MOST_BODY_BYTES + has_upload * stated * 4 // 3  # in base64
    if int(request.headers.get("content-length", 0)) > most_bytes:
        raise refusals.too_large(stated)
    body = bytearray()
    try:
        async with asyncio.timeout(refusals.MOST_BODY_SECONDS):
            async for chunk in request.stream():
                body += chunk
                if len(body) > most_bytes:
                    raise refusals.too_large(stated)
    except TimeoutError:
        raise RefusedError(408, text("The request did not arrive in time.")) from None
    try:
        content = json.loads(body, object_pairs_hook=_once_each)
        json.dumps(content, ensure_ascii=False, allow_nan=False).encode()
    except (ValueError, RecursionError):
        content = None
    if not isinstance(content, dict):
        why = text("Send one JSON object, in UTF-8 and with finite numbers.")
        raise RefusedError(400, why)
    request.state.lang = "pt-BR" if str(content.get("lang")).lower().startswith("pt") else "en"
    return content


def _once_each(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """JSON would keep the last of two values for a load, and say nothing."""
    content: dict[str, Any] = {}
    for name, value in pairs:
        if name in content:
            raise RefusedError(400, text("{name} is given twice.", name=name))
        content[name] = value
    return content


def page_request(content: Mapping[str, Any]) -> PageRequest:
    """The body of one of the page's own routes."""
    try:
        asked = PageRequest.model_validate(content)
    except ValidationError as error:
        raise _wrong_type(".".join(map(str, error.errors()[0]["loc"]))) from None
    if asked.file and len(asked.file.content.rstrip("=")) * 3 // 4 > refusals.MOST_UPLOAD_BYTES:
        raise refusals.too_large(refusals.MOST_UPLOAD_BYTES)
    return asked


def keywords_for(function: str, content: Mapping[str, Any]) -> dict[str, Any]:
    """A route's keywords, less the nulls. The function itself checks the inputs."""
    named = inspect.signature(getattr(sweep, function)).parameters.keys() - {"inputs"}
    given = {name: value for name, value in content.items() if value is not None}
    for name, value in given.items():
        if name in _OPTIONS and not isinstance(value, _OPTIONS[name]):
            raise _wrong_type(name)
        if name not in _OPTIONS and name in (*named, *_OF_OTHER_FUNCTIONS):
            why = text(
                "{name} is not taken here: a request names no file, scheduler or number of jobs.",
                name=name,
            )
            raise RefusedError(400, why)
    if len(re.split("[+,;]", str(given.get("fck_choices")))) > refusals.MOST_CLASSES:
        why = text("fck_choices takes up to {most} classes here.", most=refusals.MOST_CLASSES)
        raise RefusedError(400, why)
    return given if "lang" in named else {n: v for n, v in given.items() if n != "lang"}


def _wrong_type(name: str) -> RefusedError:
    return RefusedError(400, text("{name} is not a value that can be used here.", name=name))


def is_quick(function: str, keywords: Mapping[str, Any]) -> bool:
    """Whether it takes about a second. A floor that is too large is refused."""
    if function in ("punch", "plan"):
        return function == "punch"
    inputs = sweep.form("floor", {name: keywords.get(name) for name in _OF_SIZE}).inputs
    bays = inputs.get("bays_x", 3) * inputs.get("bays_y", 3)
    if bays > refusals.MOST_BAYS:
        why = text(
            "The floor has {bays} bays, and up to {most} are taken here. Use the command.",
            bays=bays,
            most=refusals.MOST_BAYS,
        )
        raise RefusedError(400, why)
    is_slow = (
        function == "scheme"
        or inputs.get("analysis") == "plate"
        or "scan_step_cm" in inputs
        or keywords.get("solver", "auto") not in ("auto", "batched")
        or str(keywords.get("code")).strip().lower() == "all"
    )
    return bays <= _MOST_QUICK_BAYS and not is_slow
