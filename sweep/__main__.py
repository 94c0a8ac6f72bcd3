"""The entry point of `sweep` and of `python -m sweep`."""

import gc
import os
import sys
import warnings


def main() -> None:
    """Run the command line, starting as fast as Python allows."""
    # Nothing here gains from BLAS threads, and starting them delays numpy's import.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Imports make many objects and no garbage, so collect less often.
    gc.set_threshold(50_000)
    from sweep.cli.console import tolerate_any_console
    from sweep.cli.main import execute

    tolerate_any_console()
    # When a run is stopped, joblib gives advice on the chunks that it dropped.
    warnings.filterwarnings("ignore", r"\d+ tasks ", module="joblib")
    status = execute(sys.argv[1:])
    gc.freeze()  # nor search them all again on the way out
    sys.exit(status)


if __name__ == "__main__":
    main()
