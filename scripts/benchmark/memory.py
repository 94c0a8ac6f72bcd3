"""Floors of many unequal bays, in one process."""

from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from scripts.benchmark.common import Row, run_config

SPANS = "+".join(f"{6 + 7 * n % 15 / 10:g}" for n in range(30))
LARGEST = f"""
[floor]
spans_x_m = "{SPANS}"
spans_y_m = "{SPANS}"
patterns = "always"
top_steel_pct = 1
column_cm = {{ from = 40, to = 69, step = 1 }}
[run]
charts = false
solver = "batched"
"""


def measure() -> Iterator[Row]:
    """The peak memory of the whole command."""
    with TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "largest.toml").write_text(LARGEST)
        studies = {
            "1,400 floors of 10 × 10": Path(__file__).with_name("many-bays.toml"),
            "30 floors of 30 × 30": folder / "largest.toml",
        }
        for title, config in studies.items():
            seconds, peak = run_config(config, folder / config.stem, 1)
            measured = f"{peak:.0f} MB in {seconds:.0f} s"
            yield Row(
                f"{title} unequal bays: peak memory over 1 GB", peak / 1000, measured, at_most=1
            )
