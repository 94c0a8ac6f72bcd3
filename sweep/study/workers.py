"""Running chunks in this process, in joblib's workers, or on a Dask cluster."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack
from functools import cache
from hashlib import sha256
from pathlib import Path
from typing import TypeVar

import joblib
from joblib.externals.loky.process_executor import TerminatedWorkerError
from threadpoolctl import threadpool_limits

from sweep.errors import InputError, RunStoppedError, missing_extra
from sweep.startup import prepare_worker
from sweep.study.plan import Chunk
from sweep.version import __version__

Result = TypeVar("Result")

# A worker takes a second or two to start.
WORTH_WORKERS_SECONDS = 5.0


@cache
def program_digest() -> str:
    """Tells this program from any other version, or from an edited copy of the same one."""
    digest = sha256(__version__.encode())
    package = Path(__file__).parents[1]
    for path in sorted(package.rglob("*.py"), key=Path.as_posix):
        digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()


def worker_count(jobs: int | None, chunks: int, seconds: float) -> int:
    """How many processes to use: `jobs` or every core, but one for a job too small to share."""
    if jobs is not None and jobs < 1 and jobs != -1:
        raise InputError(f"jobs = {jobs} cannot be used. Allowed: 1 or more, or -1 for every core.")
    wanted = joblib.cpu_count() if jobs in (None, -1) else jobs
    return 1 if seconds < WORTH_WORKERS_SECONDS else max(min(wanted or 1, chunks), 1)


def run_chunks(
    work: Callable[[Chunk], Result],
    chunks: Iterable[Chunk],
    workers: int,
    scheduler: str | None = None,
) -> Iterator[Result]:
    """The results of `work`, as they finish. Only a few chunks are under way at once."""
    with ExitStack() as context:
        if scheduler is not None:
            _use_dask(scheduler, context)
            workers = -1
        elif workers > 1:
            context.enter_context(
                joblib.parallel_config(
                    backend="loky", inner_max_num_threads=1, initializer=prepare_worker
                )
            )
        parallel = joblib.Parallel(
            n_jobs=workers, return_as="generator_unordered", batch_size=1, max_nbytes=None
        )
        try:
            yield from parallel(
                joblib.delayed(_work_as)(program_digest(), work, chunk) for chunk in chunks
            )
        except TerminatedWorkerError:
            raise RunStoppedError("A worker was killed, perhaps for want of memory.") from None


def _work_as(digest: str, work: Callable[[Chunk], Result], chunk: Chunk) -> Result:
    if digest != program_digest():
        raise RunStoppedError(
            "A worker has a different version of slab-sweep. Install the same one everywhere."
        )
    with threadpool_limits(limits=1):
        return work(chunk)


def _use_dask(address: str, context: ExitStack) -> None:
    try:
        from distributed import Client
    except ImportError:
        raise missing_extra("A Dask scheduler", "distributed") from None
    try:
        context.enter_context(Client(address, timeout=10))
    except (OSError, ValueError) as error:
        raise InputError(f"scheduler = {address!r} cannot be reached: {error}") from None
    context.enter_context(joblib.parallel_config(backend="dask"))
