"""Queues of jobs, each with worker processes of its own.

So a plan never holds up a lookup, work that nobody waits for can be stopped, and a worker that
dies takes nothing else with it.
"""

import asyncio
import json
import os
import subprocess
import sys
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from sweep.web import refusals
from sweep.web.refusals import RefusedError, text

Message = dict[str, Any]

# A new worker takes about this long to start, so a job that nobody wants may still end by itself.
_GRACE_SECONDS = 2.0
_LONGEST_REPLY_BYTES = 1 << 28


class Worker:
    """A process that takes a job as a line of JSON, and replies in lines of JSON."""

    def __init__(self, command: Sequence[str]) -> None:
        self._command = command
        self._process: asyncio.subprocess.Process | None = None

    async def start(self) -> asyncio.subprocess.Process:
        """Unless it is running."""
        if self._process is None or self._process.returncode is not None:
            # In a group of its own, it never sees Ctrl-C. The server stops it.
            self._process = await asyncio.create_subprocess_exec(
                *self._command,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                limit=_LONGEST_REPLY_BYTES,
                env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)},
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
            )
        return self._process

    async def run(self, job: Message, steps: Counter[str]) -> Message:
        """The job's reply. Its slow steps are counted as they are taken."""
        process = await self.start()
        assert process.stdin
        assert process.stdout
        with suppress(ConnectionError):
            process.stdin.write(json.dumps(job).encode() + b"\n")
            await process.stdin.drain()
            while (line := await process.stdout.readline()).endswith(b"\n"):
                if "step" not in (message := json.loads(line)):
                    return dict(message)
                steps[message["step"]] += 1
        raise RefusedError(500, text("A worker was killed, perhaps for want of memory."))

    async def stop(self) -> None:
        """At once."""
        process, self._process = self._process, None
        if process:
            with suppress(ProcessLookupError):
                process.kill()
            await process.communicate()


class Ticket:
    """One job in a lane."""

    task: asyncio.Task[Message]

    def __init__(self) -> None:
        self.steps: Counter[str] = Counter()
        self.is_running = False

    def abandon(self) -> None:
        """Nobody waits for it any more."""
        if not self.task.done():
            delay = _GRACE_SECONDS if self.is_running else 0
            asyncio.get_running_loop().call_later(delay, self.task.cancel)


class Lane:
    """Jobs take turns on so many workers. The first is kept ready, and others start on need."""

    def __init__(self, command: Sequence[str], workers: int, most_jobs: int) -> None:
        self._workers = [Worker(command) for _ in range(workers)]
        self._idle = self._workers[::-1]
        self._turns = asyncio.Semaphore(workers)
        self._tasks: set[asyncio.Task[Message]] = set()
        self._most_jobs, self._is_closed = most_jobs, False

    async def open(self) -> None:
        """Start the first worker."""
        await self._workers[0].start()

    def submit(self, job: Message) -> Ticket:
        """Queue a job, or refuse it if too many wait."""
        if self._is_closed:
            raise stopping()
        if len(self._tasks) >= self._most_jobs:
            why = text("{count} jobs are waiting already. Try again soon.", count=self._most_jobs)
            raise RefusedError(503, why)
        ticket = Ticket()
        ticket.task = asyncio.create_task(self._run(job, ticket))
        self._tasks.add(ticket.task)
        ticket.task.add_done_callback(self._forget)
        return ticket

    def _forget(self, task: asyncio.Task[Message]) -> None:
        self._tasks.discard(task)
        if not task.cancelled():
            task.exception()  # or asyncio prints that of an abandoned job

    async def _run(self, job: Message, ticket: Ticket) -> Message:
        async with self._turns:
            worker, ticket.is_running = self._idle.pop(), True
            try:
                async with asyncio.timeout(60 * refusals.MOST_JOB_MINUTES):
                    return await worker.run(job, ticket.steps)
            except BaseException as error:
                await worker.stop()  # or its next reply would be this job's
                if not self._is_closed:
                    await worker.start()
                if not isinstance(error, TimeoutError):
                    raise
                why = text(
                    "It was stopped after {minutes} minutes. Use the command, which has no limit.",
                    minutes=refusals.MOST_JOB_MINUTES,
                )
                raise RefusedError(503, why) from None
            finally:
                self._idle.append(worker)

    async def close(self) -> None:
        """End every job and worker."""
        self._is_closed = True
        for task in self._tasks:
            task.cancel()
        await asyncio.gather(*self._tasks, return_exceptions=True)
        await asyncio.gather(*(worker.stop() for worker in self._workers))


def stopping() -> RefusedError:
    """For a job that the server will not finish."""
    return RefusedError(503, text("The server is stopping."))
