"""How thin can a flat-plate concrete floor be, and what would make it thinner?

The names in `__all__` are the public API, with the classes of `sweep.codes`; every other submodule
is private. For preliminary design only: an engineer must check the result.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from sweep.design_warning import DesignWarning
from sweep.errors import InputError, RunStoppedError, SolverError, SweepError
from sweep.version import __version__

if TYPE_CHECKING:
    from sweep.api.answers import (
        CheckResult,
        CodeComparison,
        LookupResult,
        PunchResult,
        SchemeResult,
    )
    from sweep.api.codes import register_code
    from sweep.api.connections import punch
    from sweep.api.floors import check
    from sweep.api.forms import Form, form
    from sweep.api.laboratory import ValidationResult, validate
    from sweep.api.lookup import lookup
    from sweep.api.plan_reading import DrawingInDoubtError, PlanReading, read_plan
    from sweep.api.plans import PlanResult, plan
    from sweep.api.schemes import scheme
    from sweep.api.simulation import SimulationResult, simulate
    from sweep.api.studies import StudyResult, charts, run
    from sweep.api.tables import check_table, min_thickness, punch_table
    from sweep.api.words import translate
    from sweep.progress import watch_progress
    from sweep.results import PlanRemedy, Remedy, Scheme

__all__ = [
    "CheckResult",
    "CodeComparison",
    "DesignWarning",
    "DrawingInDoubtError",
    "Form",
    "InputError",
    "LookupResult",
    "PlanReading",
    "PlanRemedy",
    "PlanResult",
    "PunchResult",
    "Remedy",
    "RunStoppedError",
    "Scheme",
    "SchemeResult",
    "SimulationResult",
    "SolverError",
    "StudyResult",
    "SweepError",
    "ValidationResult",
    "__version__",
    "charts",
    "check",
    "check_table",
    "form",
    "lookup",
    "min_thickness",
    "plan",
    "punch",
    "punch_table",
    "read_plan",
    "register_code",
    "run",
    "scheme",
    "simulate",
    "translate",
    "validate",
    "watch_progress",
]

# Loaded on first use, so that a lookup does not wait for pandas.
_HOMES = {
    "api.lookup": ("lookup",),
    "api.floors": ("check",),
    "api.connections": ("punch",),
    "api.schemes": ("scheme",),
    "api.plans": ("plan", "PlanResult"),
    "api.plan_reading": ("read_plan", "PlanReading", "DrawingInDoubtError"),
    "api.tables": ("min_thickness", "check_table", "punch_table"),
    "api.studies": ("run", "charts", "StudyResult"),
    "api.laboratory": ("validate", "ValidationResult"),
    "api.simulation": ("simulate", "SimulationResult"),
    "api.codes": ("register_code",),
    "api.answers": ("LookupResult", "CodeComparison", "CheckResult", "PunchResult", "SchemeResult"),
    "api.forms": ("form", "Form"),
    "api.words": ("translate",),
    "progress": ("watch_progress",),
    "results": ("PlanRemedy", "Remedy", "Scheme"),
}


if not TYPE_CHECKING:  # so that a type checker refuses a misspelt name

    def __getattr__(name):
        for module, names in _HOMES.items():
            if name in names:
                return getattr(import_module(f"sweep.{module}"), name)
        raise AttributeError(f"module 'sweep' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
