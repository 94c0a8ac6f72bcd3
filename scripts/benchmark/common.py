"""What the benchmarks share."""

import os
import subprocess
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from typing import Any

import psutil

ROOT = Path(__file__).resolve().parents[2]


@dataclass(frozen=True)
class Row:
    """One ratio, with its target if it has one."""

    measure: str
    ratio: float
    measured: str
    at_least: float | None = None
    at_most: float | None = None

    @property
    def met(self) -> bool:
        """Whether the target holds."""
        return (self.at_least or 0) <= self.ratio <= (self.at_most or float("inf"))

    def __str__(self) -> str:
        target = (
            f"≥ {self.at_least:g}"
            if self.at_least
            else f"≤ {self.at_most:g}"
            if self.at_most
            else ""
        )
        ratio = f"{self.ratio:,.0f}" if self.ratio >= 20 else f"{self.ratio:.2f}"
        target += "" if self.met else " MISSED"
        return f"| {self.measure} | {ratio} | {target} | {self.measured} |"


def race(rounds: int, *runners: Callable[[], Any]) -> list[tuple[float, Any]]:
    """Each runner's median time and last result. They take turns, so drift hits all alike."""
    times: list[list[float]] = [[] for _ in runners]
    results: list[Any] = [None] * len(runners)
    for _ in range(rounds):
        for place, runner in enumerate(runners):
            start = time.perf_counter()
            results[place] = runner()
            times[place].append(time.perf_counter() - start)
    return [(median(taken), result) for taken, result in zip(times, results, strict=True)]


def process(*arguments: str) -> Callable[[], bytes]:
    """A runner of Python with these arguments."""
    # As a user's shell would start it, without the benchmarks' limit on threads.
    environment = {k: v for k, v in os.environ.items() if not k.endswith("_NUM_THREADS")}
    command = [sys.executable, *arguments]
    return lambda: subprocess.run(command, check=True, capture_output=True, env=environment).stdout


def run_atlas(folder: Path, loads: int, jobs: int) -> tuple[float, float]:
    """Time `sweep run`, charts and all, on 10,000 floors for each of `loads` live loads.

    Gives the seconds, and the peak resident memory in MB of the largest process.
    """
    config = folder.with_suffix(".toml")
    config.write_text(
        "[floor]\n"
        f"live_kpa = {[round(1.5 + 1.5 * step / loads, 4) for step in range(loads)]}\n"
        "span_x_m = { from = 5, to = 7.85, step = 0.15 }\n"
        "span_y_m = { from = 5, to = 7.85, step = 0.15 }\n"
        "column_cm = [40, 45, 50, 55, 60]\n"
        "fck_mpa = [25, 30, 35, 40, 45]\n"
    )
    return run_config(config, folder, jobs)


def run_config(config: Path, folder: Path, jobs: int) -> tuple[float, float]:
    """The seconds that `sweep run` takes, and the peak memory in MB of its largest process."""
    command = [
        sys.executable,
        "-m",
        "sweep",
        "run",
        str(config),
        "--out",
        str(folder),
        "--jobs",
        str(jobs),
    ]
    return run_command(command)


def run_command(command: list[str]) -> tuple[float, float]:
    """The same for any command."""
    start, peak = time.perf_counter(), 0
    child = psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    while child.poll() is None:
        with suppress(psutil.Error):
            peak = max(peak, *(p.memory_info().rss for p in (child, *child.children())))
        time.sleep(0.1)
    if child.returncode:
        raise SystemExit(f"{command} failed with status {child.returncode}")
    return time.perf_counter() - start, peak / 1e6
