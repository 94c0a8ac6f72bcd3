"""A worker's side of `lanes`: one job after another, until its input ends."""

import gc
import json
import os
import sys
from typing import Any

import sweep
from sweep.web import jobs, refusals

IN_THE_BACKGROUND = "--in-the-background"
_BACKGROUND_NICENESS = 5


def work() -> None:
    """Serve jobs from standard input."""
    if IN_THE_BACKGROUND in sys.argv and hasattr(os, "nice"):
        os.nice(_BACKGROUND_NICENESS)
    # Nothing that a library prints may be taken for a reply.
    replies = os.fdopen(os.dup(sys.stdout.fileno()), "w", encoding="ascii")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())

    def send(line: str) -> None:
        print(line, file=replies, flush=True)

    sweep.lookup(span_m=5, column_cm=50, remedies=False).summary()  # which loads the libraries
    gc.freeze()
    for line in sys.stdin.buffer:
        job = json.loads(line)
        with sweep.watch_progress(lambda what: send(json.dumps({"step": what}))):
            send(reply_to(job))
        gc.collect()  # figures hold cycles, and the next job is seldom waiting


def reply_to(job: dict[str, Any]) -> str:
    """A line of JSON, with the `answer`, or else an `error` and its HTTP `status`."""
    lang = job["lang"]
    try:
        return json.dumps({"answer": jobs.do(job)}, allow_nan=False)
    except sweep.SweepError as error:
        status = 400 if isinstance(error, sweep.InputError) else 500
        field = getattr(error, "field", "")
        return json.dumps({"status": status, "error": sweep.translate(error, lang), "field": field})
    except Exception as error:
        return json.dumps(refusals.failure(error, lang))
