"""Test over predicted for each slab and model, and the statistics of those ratios."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd

from sweep.arrays import Array, Mask
from sweep.codes import CODES
from sweep.experiments.models import MODELS
from sweep.experiments.specimens import PLAIN_SLABS, Specimens, read_specimens

# After Collins (2001): the ratio at which each band starts, and each band's points.
DEMERIT_BANDS = (0.50, 0.85, 1.15, 2.00)
DEMERIT_POINTS = (10, 5, 0, 1, 2)
SUMMARY_COLUMNS = (
    "model", "scope", "name", "count", "mean", "cov_pct", "fractile_5",
    "share_below_1", "demerit_points",
)  # fmt: skip
_BENDING_TYPES = {1: "one-way, long side along", 2: "one-way, long side across", 3: "two-way"}


@dataclass(frozen=True)
class Scores:
    """The ratios of each model that could be run, and the reason for each that could not."""

    ratios: dict[str, Array]
    skipped: dict[str, str]


def score(slabs: Specimens) -> Scores:
    """Run every model that the table has the columns for."""
    ratios, skipped = {}, {}
    for name, model in MODELS.items():
        ratio = slabs["failure_load_kn"] / model.predict(slabs)
        if not np.isnan(ratio).all():
            ratios[name] = ratio
        elif missing := [column for column in model.needs if np.isnan(slabs[column]).all()]:
            skipped[name] = f"needs {', '.join(missing)}"
        else:
            skipped[name] = "covers none of these slabs"
    return Scores(ratios, skipped)


def demerit_points(ratios: Array) -> int:
    """The total penalty: heavy for unsafe predictions, light for wasteful ones."""
    return int(np.array(DEMERIT_POINTS)[np.digitize(ratios, DEMERIT_BANDS)].sum())


def ratio_table(slabs: Specimens, scores: Scores) -> pd.DataFrame:
    """One row a slab. `status` and `message` appear only if some row is invalid."""
    table = slabs.labels[["source", "specimen"]].assign(
        **{n: r.round(4) for n, r in scores.ratios.items()}
    )
    if any(slabs.faults):
        table = table.assign(
            status=["invalid" if fault else "ok" for fault in slabs.faults], message=slabs.faults
        )
    return pd.concat(
        [table, slabs.own.rename(columns=lambda n: f"input_{n}" if n in table else n)], axis=1
    )


def summary_table(slabs: Specimens, scores: Scores) -> pd.DataFrame:
    """Statistics overall, by source and by group. The fractile is the sample's own."""
    rows = []
    for scope, name, members in _subsets(slabs):
        for model, ratios in scores.ratios.items():
            if len(found := ratios[members & ~np.isnan(ratios)]):
                scatter = 100 * found.std(ddof=1) / found.mean() if len(found) > 1 else np.nan
                figures = np.round(
                    [found.mean(), scatter, np.quantile(found, 0.05), (found < 1).mean()], 4
                )
                rows.append((model, scope, name, len(found), *figures, demerit_points(found)))
    return pd.DataFrame(rows, columns=list(SUMMARY_COLUMNS))


def _subsets(slabs: Specimens) -> Iterator[tuple[str, str, Mask]]:
    yield "overall", "all", np.ones(len(slabs.labels), dtype=bool)
    for scope in ("source", "group"):
        for name in slabs.labels[scope].unique():
            if name:
                yield scope, name, (slabs.labels[scope] == name).to_numpy()
    for number, name in _BENDING_TYPES.items():
        yield "group", name, slabs["bending_type"] == number
    aspect = slabs["column_max_mm"] / slabs["column_min_mm"]
    yield "group", "column sides up to 2:1", aspect <= 2
    yield "group", "column sides over 2:1", aspect > 2
    yield "group", "normal-weight concrete", slabs["lightweight"] == 0
    yield "group", "lightweight concrete", slabs["lightweight"] == 1
    yield "group", "with shear steel", slabs.reinforced


def code_records(mc2010_level: int) -> dict[str, dict[str, float]]:
    """How each design code's formula does on the bundled slabs, where it has a model here."""
    ratios = score(read_specimens(PLAIN_SLABS)).ratios
    # The 2014 edition kept the 2007 formula, and 2026 that of 2023.
    models = {
        "nbr6118-2014": "nbr6118_2007",
        "nbr6118-2026": "nbr6118_2023",
        "mc2010": f"mc2010_{mc2010_level}",
    }
    return {
        code: {
            "test_ratio_mean": float(found.mean()),
            "test_share_below_1": float((found < 1).mean()),
        }
        for code in CODES
        if (found := ratios.get(models.get(code, code.replace("-", "_")))) is not None
    }
