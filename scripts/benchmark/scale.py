"""Ten times the floors, with two workers: the whole command."""

from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from scripts.benchmark.common import Row, run_atlas


def measure() -> Iterator[Row]:
    """Time, and the peak memory of the largest process."""
    with TemporaryDirectory() as folder:
        small, large = (run_atlas(Path(folder, f"atlas{loads}"), loads, 2) for loads in (10, 100))
    name = "1,000,000 floors over 100,000"
    yield Row(
        f"{name}: time", large[0] / small[0], f"{large[0]:.0f} s and {small[0]:.0f} s", at_most=11
    )
    yield Row(
        f"{name}: peak memory",
        large[1] / small[1],
        f"{large[1]:.0f} MB and {small[1]:.0f} MB",
        at_most=1.5,
    )
    yield Row("Peak memory over 1 GB", large[1] / 1000, f"{large[1]:.0f} MB", at_most=1)
