"""Listening on loopback, until Ctrl-C."""

import asyncio
import errno
import socket
from collections.abc import Callable, Sequence
from contextlib import suppress

import uvicorn

import sweep
from sweep.web import refusals
from sweep.web.guard import Guard
from sweep.web.lanes import Lane
from sweep.web.refusals import text
from sweep.web.routes import application
from sweep.web.worker import IN_THE_BACKGROUND

LOOPBACK = "127.0.0.1"


def listen(port: int, lang: str) -> socket.socket:
    """Take the port; 0 takes any that is free."""
    try:
        return socket.create_server((LOOPBACK, port))
    except OSError as error:
        why = text("Port {port} cannot be used: {reason}.", port=str(port), reason=error.strerror)
        if error.errno == errno.EADDRINUSE:
            why = text(
                "Port {port} is in use, perhaps by another sweep serve. Give another with --port, "
                "or --port 0 for any that is free.",
                port=str(port),
            )
        raise sweep.InputError(why.said(lang)) from None


def serve(listener: socket.socket, worker: Sequence[str], ready: Callable[[], None]) -> None:
    """`worker` is the command of a process that calls `worker.work`."""
    with listener, suppress(KeyboardInterrupt):
        asyncio.run(_Server(listener, worker, ready).serve([listener]))


class _Server(uvicorn.Server):
    def __init__(
        self, listener: socket.socket, worker: Sequence[str], ready: Callable[[], None]
    ) -> None:
        self._ready = ready
        self._lanes = (
            Lane(worker, 1, refusals.MOST_QUICK_JOBS),
            Lane([*worker, IN_THE_BACKGROUND], 2, refusals.MOST_LONG_JOBS),
        )
        config = uvicorn.Config(
            Guard(application(*self._lanes), listener.getsockname()[1]),
            http="h11",
            ws="none",
            lifespan="off",
            log_level="critical",
            proxy_headers=False,
            server_header=False,
            limit_concurrency=refusals.MOST_CONNECTIONS,
            timeout_graceful_shutdown=1,
        )
        super().__init__(config)

    async def startup(self, sockets: list[socket.socket] | None = None) -> None:
        for lane in self._lanes:
            await lane.open()
        await super().startup(sockets)
        self._ready()

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        """The jobs end first, so that each client is told why."""
        for lane in self._lanes:
            await lane.close()
        await super().shutdown(sockets)
