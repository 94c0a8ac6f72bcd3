"""One slab loaded to failure, against merely importing a library."""

from collections.abc import Iterator
from functools import partial
from statistics import median

from scripts.benchmark.common import Row, process, race
from sweep.experiments.layered.loading import load_to_failure
from sweep.experiments.simulation import lab_slab
from sweep.experiments.specimens import PLAIN_SLABS, read_specimens


def measure() -> Iterator[Row]:
    """Every fifth of the bundled slabs, each a median of 3."""
    slabs = read_specimens(PLAIN_SLABS)
    runs = [partial(load_to_failure, lab_slab(slabs, row)) for row in range(0, 130, 5)]
    (anastruct, _), *loaded = race(3, process("-c", "import anastruct"), *runs)
    assert all(history.mode for _, history in loaded)
    seconds = [taken for taken, _ in loaded]
    yield Row(
        "A median slab to failure, over importing anastruct",
        median(seconds) / anastruct,
        f"{median(seconds):.2f} s and {anastruct:.2f} s; the slowest, {max(seconds):.1f} s",
        at_most=3,
    )
