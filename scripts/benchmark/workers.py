"""Two workers against one, on 200,000 floors: the whole command."""

from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from scripts.benchmark.common import Row, run_atlas


def measure() -> Iterator[Row]:
    """The two runs' records hold the hash of every file, and must match."""
    with TemporaryDirectory() as first, TemporaryDirectory() as second:
        folders = Path(first, "atlas"), Path(second, "atlas")
        one, two = (run_atlas(folder, 20, jobs)[0] for jobs, folder in enumerate(folders, 1))
        assert len({(folder / "run.json").read_bytes() for folder in folders}) == 1
    yield Row(
        "Two workers against one, 200,000 floors",
        one / two,
        f"{two:.0f} s and {one:.0f} s",
        at_least=1.6,
    )
