"""python start.py benchmark [NAME ...]: run some or all benchmarks, and print a Markdown table."""

import importlib.util
import os
import subprocess
import sys
from importlib import import_module
from pathlib import Path

NAMES = (
    "study", "frames", "floors", "lookup", "serve", "plate", "plans", "simulate", "workers",
    "scale", "memory", "profile",
)  # fmt: skip
_PREPARED = "SWEEP_BENCHMARK_PREPARED"


def prepared_environment() -> dict[str, str]:
    """One BLAS thread, and on Linux the libraries inside OpenSeesPy's wheel."""
    environment = os.environ | {_PREPARED: "1", "OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"}
    if (spec := importlib.util.find_spec("openseespylinux")) and spec.origin:
        folders = [str(Path(spec.origin).with_name("lib")), os.environ.get("LD_LIBRARY_PATH", "")]
        environment["LD_LIBRARY_PATH"] = os.pathsep.join(filter(None, folders))
    return environment


def main(names: list[str]) -> int:
    """Exit status 1 if a target is missed."""
    if unknown := set(names) - set(NAMES):
        sys.exit(f"Unknown benchmark {', '.join(unknown)}. Allowed: {', '.join(NAMES)}.")
    if _PREPARED not in os.environ:
        command = [sys.executable, "-m", "scripts.benchmark", *names]
        return subprocess.call(command, env=prepared_environment())
    print("| Measure | Ratio | Target | Measured |\n|---|---|---|---|")
    met = True
    for name in names or NAMES:
        for row in import_module(f"scripts.benchmark.{name}").measure():
            print(row, flush=True)
            met &= row.met
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
