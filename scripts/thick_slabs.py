"""python -m scripts.thick_slabs TABLE: rewrite the scores on thick slabs that the package quotes.

TABLE is the collection of Siburg (2014), in the columns of `sweep validate`.
"""

import sys

import sweep
from sweep.experiments.records import THICK_SLAB_SCORES
from sweep.experiments.scores import THICK


def main(table: str) -> None:
    """Keep only each model's statistics."""
    summary = sweep.validate(table, nonlinear=True).summary
    thick = summary[summary["name"] == THICK]
    columns = ["model", "count", "mean", "cov_pct", "share_below_1"]
    thick[columns].to_csv(THICK_SLAB_SCORES, index=False, lineterminator="\n")


if __name__ == "__main__":
    main(*sys.argv[1:])
