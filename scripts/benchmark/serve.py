"""`sweep serve`: a warm lookup against the command, and its memory over many requests."""

import compileall
import json
import random
import re
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from itertools import count
from urllib.error import HTTPError
from urllib.request import ProxyHandler, build_opener

import psutil

from scripts.benchmark.common import ROOT, Row, process, race

REQUESTS = 1000
# By then the workers have loaded every library, and anastruct's busiest caches are full.
WARMING = 500
_OPENER = build_opener(ProxyHandler({}))


def measure() -> Iterator[Row]:
    """Median of 15, each on another floor, so that nothing can be remembered."""
    compileall.compile_dir(ROOT / "sweep", quiet=1)
    with _served() as (server, address):
        _post(address, "/api/lookup", {"span_m": 5, "column_cm": 40})
        for remedies, words in ((True, "with remedies"), (False, "with none")):
            (route, answer), (command, printed) = race(
                15,
                partial(_by_route, address, count(), remedies),
                partial(_by_command, count(), remedies),
            )
            assert json.loads(answer) == json.loads(printed)
            measured = f"{route:.2f} s and {command:.2f} s"
            name = f"A warm lookup through its route, over the command: {words}"
            yield Row(name, route / command, measured, at_most=0.25)

        choices, used = random.Random(6118), []
        for requests in (WARMING, REQUESTS):
            for _ in range(requests):
                _post(address, *_any_request(choices))
            used.append(sum(p.memory_info().rss for p in (server, *server.children())) / 1e6)
    yield Row(
        f"The server and its workers: memory after {REQUESTS:,} more requests, over that before",
        used[1] / used[0],
        f"{used[1]:.0f} MB and {used[0]:.0f} MB",
        at_most=1.05,
    )


@contextmanager
def _served() -> Iterator[tuple[psutil.Popen, str]]:
    command = [sys.executable, "-m", "sweep", "serve", "--port", "0", "--no-browser"]
    with psutil.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield server, re.findall(r"http://[\d.:]+", server.stdout.readline())[0]
        finally:
            server.terminate()


def _post(address: str, route: str, body: dict[str, object]) -> bytes:
    try:
        with _OPENER.open(address + route, json.dumps(body).encode()) as response:
            return response.read()
    except HTTPError as error:
        if error.code != 400:
            raise
        return error.read()


def _span(numbers: Iterator[int]) -> str:
    return f"{7 + next(numbers) / 100:.2f}x7.5"


def _by_route(address: str, numbers: Iterator[int], remedies: bool) -> bytes:
    floor = {"span_m": _span(numbers), "column_cm": "40x50", "remedies": remedies}
    return _post(address, "/api/lookup", floor)


def _by_command(numbers: Iterator[int], remedies: bool) -> bytes:
    flags = ["--span", _span(numbers), "--column", "40x50", *["--no-remedies"] * (not remedies)]
    return process("-m", "sweep", "lookup", "--json", *flags)()


def _any_request(choices: random.Random) -> tuple[str, dict[str, object]]:
    """Mostly what the page sends as one types, with some of each route and some bad input."""

    def between(low: float, high: float) -> float:
        return round(choices.uniform(low, high), 2)

    slab = {
        "preset": choices.choice(["brazil", "us", "uk", "europe"]),
        "column_x_cm": between(35, 70),
        "column_y_cm": between(35, 70),
        "shear_steel": choices.choice(["none", "studs", "stirrups"]),
    }
    floor = slab | {
        "span_x_m": between(4, 8),
        "span_y_m": between(4, 8),
        "bays_x": choices.randint(2, 5),
        "live_kpa": between(1, 5),
    }
    joint = slab | {
        "position": choices.choice(["interior", "edge", "corner"]),
        "d_cm": between(15, 30),
        "rho_pct": between(0.5, 1.5),
        "force_kn": between(100, 900),
        "openings_cm": f"20x20 at {between(60, 150)}x20",
    }
    page = {"lang": choices.choice(["en", "pt-BR"])}
    kinds = [
        (20, "/api/lookup", floor),
        (15, "/api/check", floor | {"thickness_cm": between(18, 35), "remedies": False}),
        (10, "/api/punch", joint),
        (5, "/api/lookup", floor | {"live_kpa": f"3 unit{choices.random()}"}),
        (1, "/api/scheme", floor | {"shear_steel": "none"}),
        (15, "/page/form", page | {"subject": "floor", "entries": floor}),
        (20, "/page/answer", page | {"subject": "floor", "entries": floor}),
        (10, "/page/answer", page | {"subject": "connection", "entries": joint}),
        (3, "/page/chart", page | {"subject": "floor", "entries": floor}),
        (1, "/page/download", page | {"subject": "floor", "entries": floor}),
    ]
    return choices.choices(kinds, [kind[0] for kind in kinds])[0][1:]
