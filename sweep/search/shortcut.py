"""Leaving deflection out of trials that fail anyway. It is nearly half of a trial's work."""

from collections.abc import Callable

import numpy as np

from sweep.arrays import Array, Index, Mask, passes
from sweep.checks.names import Check
from sweep.search.scan import Scan, Ticks, scan, steps_between

_DEFLECTION = list(Check).index(Check.DEFLECTION)
# After a trial that fails by this much, the next is expected to fail too.
_FAILS_WIDELY = 1.06
# Fewer trials than this save less than a second call costs.
_WORTH_A_CALL = 1500
# With no deflection, a call's fixed cost buys this many times the trials.
_CHEAPER_TRIALS = 6


class SkippingDeflection:
    """A probe that skips deflection above a slab that passed it, where another check fails.

    A trial is never taken to pass without it.
    """

    def __init__(self, probe: Callable[[Index, Ticks, bool], Array], count: int) -> None:
        self._probe = probe
        self._deflection_passed = np.full(count, np.inf)  # the least such tick
        self._thickest_failing, self._its_ratio = np.zeros((2, count))

    def scan(self, start: Index, end: Index, step: Index, free_batch: int) -> Scan:
        """The coarse steps. Where they pass, deflection is checked afterwards, in one call."""
        if len(start) < _WORTH_A_CALL:
            return scan(self, start, end, step, free_batch)
        coarse = scan(self._hoping, start, end, step, free_batch * _CHEAPER_TRIALS)
        unchecked = passes(coarse.ratios.max(axis=1)) & (coarse.ratios[:, _DEFLECTION] == 0)
        place, floor = np.nonzero(unchecked)
        if not len(floor):
            return coarse
        ratios = self._probe(floor, coarse.ticks[place, floor], True)
        coarse.ratios[place, :, floor] = ratios.T
        if not len(again := np.unique(floor[~passes(ratios.max(axis=0))])):
            return coarse
        steps = start[again], end[again], step[again]
        redone = scan(lambda index, ticks: self(again[index], ticks), *steps, free_batch)
        count = max(len(coarse.ticks), len(redone.ticks))
        merged = np.full((count, len(Check), len(start)), np.nan)
        merged[: len(coarse.ticks)], merged[..., again] = coarse.ratios, np.nan
        merged[: len(redone.ticks), :, again] = redone.ratios
        return Scan(steps_between(start, end, step)[:count], merged)

    def _hoping(self, index: Index, ticks: Ticks) -> Array:
        """A probe whose passes have yet to be confirmed."""
        skipped = ticks > self._deflection_passed[index]
        if not skipped.all() and skipped.sum() < _WORTH_A_CALL:
            skipped[:] = False
        ratios = np.zeros((len(Check), len(index)))
        for part, in_service in ((skipped, False), (~skipped, True)):
            if part.any():
                ratios[:, part] = self._probe(index[part], ticks[part], in_service)
        return self._noted(index, ticks, ratios, ~skipped)

    def __call__(self, index: Index, ticks: Ticks) -> Array:
        doomed = (ticks <= self._thickest_failing[index]) | (self._its_ratio[index] > _FAILS_WIDELY)
        skipped = doomed & (ticks > self._deflection_passed[index])
        ratios = np.zeros((len(Check), len(index)))
        if skipped.sum() >= _WORTH_A_CALL:
            ratios[:, skipped] = self._probe(index[skipped], ticks[skipped], False)
        if (whole := passes(ratios.max(axis=0))).any():
            ratios[:, whole] = self._probe(index[whole], ticks[whole], True)
        return self._noted(index, ticks, ratios, whole)

    def _noted(self, index: Index, ticks: Ticks, ratios: Array, whole: Mask) -> Array:
        settled, worst = whole & passes(ratios[_DEFLECTION]), ratios.max(axis=0)
        np.minimum.at(self._deflection_passed, index[settled], ticks[settled])
        thicker = ~passes(worst) & (ticks > self._thickest_failing[index])
        self._thickest_failing[index[thicker]] = ticks[thicker]
        self._its_ratio[index[thicker]] = worst[thicker]
        self._its_ratio[index[passes(worst)]] = 0
        return ratios
