"""Leaving deflection out of trials that fail anyway. It is nearly half of a trial's work."""

from collections.abc import Callable

import numpy as np

from sweep.arrays import Array, Index, passes
from sweep.checks.names import Check
from sweep.search.scan import Ticks

_DEFLECTION = list(Check).index(Check.DEFLECTION)
# After a trial that fails by this much, the next is expected to fail too.
_FAILS_WIDELY = 1.06
# Fewer trials than this save less than a second call costs.
_WORTH_A_CALL = 1500


class SkippingDeflection:
    """A probe that skips deflection above a slab that passed it, where another check fails.

    A trial is never taken to pass without it.
    """

    def __init__(self, probe: Callable[[Index, Ticks, bool], Array], count: int) -> None:
        self._probe = probe
        self._deflection_passed = np.full(count, np.inf)  # the least such tick
        self._thickest_failing, self._its_ratio = np.zeros((2, count))

    def __call__(self, index: Index, ticks: Ticks) -> Array:
        doomed = (ticks <= self._thickest_failing[index]) | (self._its_ratio[index] > _FAILS_WIDELY)
        skipped = doomed & (ticks > self._deflection_passed[index])
        ratios = np.zeros((len(Check), len(index)))
        if skipped.sum() >= _WORTH_A_CALL:
            ratios[:, skipped] = self._probe(index[skipped], ticks[skipped], False)
        if (whole := passes(ratios.max(axis=0))).any():
            ratios[:, whole] = self._probe(index[whole], ticks[whole], True)
        settled, worst = whole & passes(ratios[_DEFLECTION]), ratios.max(axis=0)
        np.minimum.at(self._deflection_passed, index[settled], ticks[settled])
        thicker = ~passes(worst) & (ticks > self._thickest_failing[index])
        self._thickest_failing[index[thicker]] = ticks[thicker]
        self._its_ratio[index[thicker]] = worst[thicker]
        self._its_ratio[index[passes(worst)]] = 0
        return ratios
