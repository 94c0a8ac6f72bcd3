"""The 2013 study's tables, against a plain serial loop over anastruct with its default settings.

The loop is handed the very thicknesses that the search tried, so it pays nothing for searching.
"""

import math
from collections.abc import Iterator
from tempfile import TemporaryDirectory

import numpy as np
import pandas as pd
from anastruct import SystemElements

import sweep
from scripts.benchmark.common import ROOT, Row, race

MODULUS_KPA = 30e6


def plain_frame(
    span: float, width: float, along: float, across: float, h: float
) -> tuple[float, float]:
    """The hogging moment and the reaction at the centre column, in kN and m."""
    system = SystemElements()
    for start in (0.0, span):
        system.add_element(
            [[start, 0], [start + span, 0]], EI=MODULUS_KPA * width * h**3 / 12, EA=1e10
        )
    for x in (0.0, span, 2 * span):
        for y in (-1.5, 1.5):
            system.add_element(
                [[x, 0], [x, y]],
                EI=MODULUS_KPA * across * along**3 / 12,
                EA=MODULUS_KPA * along * across,
            )
            system.add_support_fixed(system.find_node_id([x, y]))
    system.q_load(q=-(25 * h + 3.5) * 0.980665 * width, element_id=[1, 2])
    system.solve()
    result = system.get_element_results(1, verbose=True)
    return abs(result["M"][-1]), 2 * abs(result["Q"][-1])


def plain_utilisation(span_x: float, span_y: float, c_x: float, c_y: float, h: float) -> float:
    """τSd/τRd1 with the study's settings."""
    d, fcd, force, rho = h - 0.025, 30_000 / 1.4, 0.0, 1.0
    for span, width, along, across in ((span_x, span_y, c_x, c_y), (span_y, span_x, c_y, c_x)):
        moment, reaction = plain_frame(span, width, along, across, h)
        x = 1.25 * d * (1 - math.sqrt(1 - 1.4 * 1.5 * moment / width / (0.425 * fcd * d * d)))
        force, rho = (
            force + 1.4 * reaction / 2,
            rho * math.sqrt(0.68 * fcd * x / (500_000 / 1.15) / h),
        )
    stress = force / ((2 * (c_x + c_y) + 4 * math.pi * d) * d) / 1000
    return stress / (0.13 * (1 + math.sqrt(0.2 / d)) * (100 * rho * 30) ** (1 / 3))


def measure() -> Iterator[Row]:
    """Time both, with imports done."""

    def tables() -> pd.DataFrame:
        with TemporaryDirectory() as folder:
            sweep.run(ROOT / "configs/moraes-2013.toml", folder, charts=False)
            return pd.read_csv(f"{folder}/trials.csv")

    trials = tables()
    tried = trials[["span_x_m", "span_y_m", "column_x_cm", "column_y_cm", "thickness_cm"]] / [
        1,
        1,
        100,
        100,
        100,
    ]
    (ours, _), (plain, found) = race(
        3, tables, lambda: [plain_utilisation(*row) for row in tried.to_numpy().tolist()]
    )
    np.testing.assert_allclose(found, trials["utilisation"], rtol=1e-4)
    yield Row(
        "The 2013 study's tables, against a plain loop",
        plain / ours,
        f"{ours:.1f} s and {plain:.1f} s, {len(trials):,} trials",
        at_least=3,
    )
