"""Run a few tests of each library's use, on the lowest versions that pyproject.toml allows."""

import os
import re
import subprocess
import sys
import tomllib
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
ENVIRONMENT = ROOT / ".venv/lowest"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
TEST_TOOLS = ["hypothesis", "psutil", "pytest", "pytest-xdist"]
TESTS = [
    "tests/analysis",
    "tests/inputs",
    "tests/output",
    "tests/parallel",
    "tests/plans/test_worked_plans.py",
    "tests/end_to_end/test_plans.py",
    "tests/reading",
    "tests/study",
    "tests/web",
    "--ignore=tests/output/test_report_in_browser.py",
    "--ignore=tests/web/test_page_in_browser.py",
]


def lowest_pins() -> list[str]:
    """Each dependency of the package, and Dask, at its lower bound."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    needed = [*project["dependencies"], *project["optional-dependencies"]["dask"]]
    return [re.sub(r">=([^,]+).*", r"==\1", each) for each in needed]


def main() -> int:
    """The exit status of the tests."""
    if not PYTHON.exists():
        venv.create(ENVIRONMENT, with_pip=True)
    pip = [PYTHON, "-m", "pip", "install", "--quiet", "--editable", "."]
    subprocess.run([*pip, *lowest_pins(), *TEST_TOOLS], cwd=ROOT, check=True)
    return subprocess.call([PYTHON, "-m", "pytest", "-q", "-n", "2", *TESTS], cwd=ROOT)


if __name__ == "__main__":
    sys.exit(main())
