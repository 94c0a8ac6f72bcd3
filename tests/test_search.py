"""The search, on made-up checks whose answers are known."""

import numpy as np
import pytest

from sweep.search import scan


def solve(*checks, free_batch=1, step=10):
    def probe(_, ticks):
        return np.array([check(ticks.astype(float)) for check in checks])

    start, end, scan_step = np.array([160]), np.array([1000]), np.array([20])
    coarse = scan.scan(probe, start, end, scan_step, free_batch)
    least, alone = scan.first_passes(probe, coarse)
    return least[0], alone[:, 0].tolist(), scan.buildable(probe, least, np.array([step]), end)[0]


@pytest.mark.parametrize("free_batch", [1, 256])
def test_each_check_gets_its_own_first_crossing(free_batch):
    checks = (lambda t: 243.5 / t, lambda t: (317.2 / t) ** 4, lambda t: 100 / t)
    assert solve(*checks, free_batch=free_batch) == (318, [244, 318, 160], 320)


def test_the_first_of_two_passing_ranges_is_found():
    assert solve(lambda t: np.where((t > 212) & (t < 300) | (t > 600), 0.9, 1.1))[0] == 213


def test_a_window_between_two_failing_steps_is_found_but_not_adopted():
    assert solve(lambda t: 243 / t, lambda t: t / 247) == (243, [243, 160], scan.NONE)


def test_the_adopted_thickness_skips_steps_that_fail():
    assert (
        solve(lambda t: np.where((t < 238) | (t == 250) | (t == 300), 1.2, 0.8), step=50)[2] == 350
    )


def test_a_jump_and_an_infinite_ratio_are_bisected():
    assert solve(lambda t: np.where(t < 333, np.inf, 0.0))[0] == 333


def test_no_solution():
    assert solve(lambda t: 1001 / t) == (scan.NONE, [scan.NONE], scan.NONE)
