"""What the server will not do, and its limits."""

from typing import Any, NamedTuple

import sweep

MOST_BODY_BYTES = 64_000
MOST_UPLOAD_BYTES = 20_000_000
MOST_BODY_SECONDS = 30
MOST_CONNECTIONS = 100
MOST_BAYS = 400
MOST_CLASSES = 8
MOST_PLAN_COLUMNS, MOST_PLAN_AREA_M2 = 400, 20_000
MOST_QUICK_JOBS, MOST_LONG_JOBS = 32, 12  # running or waiting
MOST_JOB_MINUTES = 10


class Phrase(NamedTuple):
    """English words, to be translated when the reader's language is known."""

    template: str
    values: dict[str, object]

    def said(self, lang: Any) -> str:
        """In that language."""
        return sweep.translate(self.template, lang, "si", **self.values)


def text(template: str, /, **values: object) -> Phrase:
    """Mark a literal for translation."""
    return Phrase(template, values)


class RefusedError(Exception):
    """A request that gets this HTTP status, and no result."""

    def __init__(self, status: int, why: Phrase) -> None:
        super().__init__(status, why)
        self.status, self.why = status, why


def too_large(most_bytes: int) -> RefusedError:
    """For a body or an upload."""
    why = text("That is over {size:g} MB, the most that is taken here.", size=most_bytes / 1e6)
    return RefusedError(413, why)


def failure(error: Exception, lang: str) -> dict[str, Any]:
    """The HTTP `status` and the `error` in words, for a refusal or a fault."""
    refusal = error if isinstance(error, RefusedError) else _fault(error)
    return {"status": refusal.status, "error": refusal.why.said(lang)}


def _fault(error: Exception) -> RefusedError:
    """For an error that nobody expected. It names the kind, and gives no traceback."""
    why = text(
        "That is a fault in slab-sweep ({kind}). No result is given. Please report it, with the "
        "inputs.",
        kind=type(error).__name__,
    )
    return RefusedError(500, why)


def require_a_small_plan(reading: sweep.PlanReading) -> None:
    """A larger one takes minutes, and gigabytes."""
    if len(reading.column_names) > MOST_PLAN_COLUMNS or reading.area_m2 > MOST_PLAN_AREA_M2:
        why = text(
            "The page takes a plan of up to {columns} columns and {area:,} m². For a larger one, "
            "use sweep plan.",
            columns=MOST_PLAN_COLUMNS,
            area=MOST_PLAN_AREA_M2,
        )
        raise RefusedError(400, why)
