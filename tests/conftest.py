import os
import shlex
from dataclasses import dataclass

import pytest
from hypothesis import HealthCheck, Phase, settings

from sweep.cli.main import execute
from tests.browsers import chromium

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    phases=[Phase.generate],  # shrinking a whole floor takes minutes
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--slow", action="store_true", help="Also run the slow tests.")
    parser.addoption("--only-slow", action="store_true", help="Run only the slow tests.")


def pytest_collection_modifyitems(config, items):
    if config.getoption("--slow"):
        return
    wants_slow = config.getoption("--only-slow")
    left_out = [item for item in items if ("slow" in item.keywords) != wants_slow]
    config.hook.pytest_deselected(items=left_out)
    items[:] = [item for item in items if ("slow" in item.keywords) == wants_slow]


def pytest_configure():
    # Each core has a test process already, and BLAS threads would only spin against them.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


@pytest.fixture(scope="module")
def browser():
    with chromium() as launched:
        yield launched


@pytest.fixture(scope="session", autouse=True)
def _cache_of_its_own(tmp_path_factory):
    """The receipts of written files stay out of the user's cache."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_CACHE_HOME", str(tmp_path_factory.mktemp("cache")))
        yield


@dataclass
class Outcome:
    status: int
    out: str
    err: str


@pytest.fixture
def cli(tmp_path, monkeypatch, capsys):
    """Run a `sweep` command line in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def run(line):
        status = execute(shlex.split(line))
        return Outcome(status, *capsys.readouterr())

    return run
