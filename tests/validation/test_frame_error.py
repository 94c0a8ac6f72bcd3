"""The map of the frames' error is current, and a frame result warns wherever it is over 5 %."""

import pandas as pd
from pytest import approx

import sweep
from scripts.frame_error import COMMON, FIGURES, TARGET, compared, plans

MAP = pd.read_csv(TARGET / "frames_over_plate.csv")
RATIOS = [*FIGURES, "deflection"]


def test_the_warning_covers_the_map_and_is_seldom_idle():
    results = sweep.check_table(MAP.drop(columns=RATIOS), solver="batched", **COMMON)
    warned, worst = results["warnings"].str.contains("--analysis plate"), MAP[RATIOS].min(axis=1)
    assert warned[worst < 0.95].all()
    assert (worst[warned] < 0.97).mean() > 0.9


def test_the_map_is_current():
    fresh = compared(plans()[0])
    assert fresh[RATIOS].to_numpy() == approx(MAP[RATIOS][: len(fresh)].to_numpy(), abs=0.002)
