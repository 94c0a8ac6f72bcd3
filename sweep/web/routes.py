"""The page's files, its own routes under /page, and the four under /api."""

import asyncio
import json
from collections.abc import AsyncGenerator, AsyncIterator, Awaitable, Callable
from contextlib import aclosing
from dataclasses import asdict
from functools import partial
from pathlib import Path
from typing import Any

from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import JSONResponse, Response, StreamingResponse
from starlette.routing import Route

import sweep
from sweep.web import refusals, requests
from sweep.web.lanes import Lane, Message, Ticket, stopping
from sweep.web.refusals import text
from sweep.web.words import page_words

STATIC = Path(__file__).with_name("static")
FUNCTIONS = ("lookup", "scheme", "check", "punch")
# Stated here, since Windows takes them from a registry that other programs change.
_TYPES = {
    ".html": "text/html",
    ".css": "text/css",
    ".js": "text/javascript",
    ".svg": "image/svg+xml",
}
_POLL_SECONDS = 0.1

Endpoint = Callable[[Request], Awaitable[Response]]


def application(quick: Lane, long: Lane) -> Starlette:
    """Lookups, checks and connections take the `quick` lane, and all else the `long` one."""
    site = _Site(quick, long)
    files = {f"/{path.name}": path for path in STATIC.iterdir() if path.suffix in _TYPES}
    files["/"] = files.pop("/index.html")
    posts: dict[str, Endpoint] = {
        **{f"/api/{name}": partial(site.call, name) for name in FUNCTIONS},
        "/page/form": _form,
        **{
            f"/page/{action}": partial(site.act, action, has_upload=False)
            for action in ("answer", "chart", "download")
        },
        **{
            f"/page/plan/{action}": partial(site.act, action, has_upload=True)
            for action in ("read", "answer", "download")
        },
    }
    return Starlette(
        routes=[
            *(Route(address, partial(_file, path)) for address, path in files.items()),
            Route("/page/words", _words),
            *(
                Route(address, partial(_explained, endpoint), methods=["POST"])
                for address, endpoint in posts.items()
            ),
        ],
        exception_handlers={HTTPException: _no_such_route},
    )


async def _file(path: Path, request: Request) -> Response:
    return Response(path.read_bytes(), media_type=_TYPES[path.suffix])


async def _words(request: Request) -> Response:
    words = {lang: page_words(lang) for lang in ("en", "pt-BR")}
    return JSONResponse({"words": words, "most_upload_bytes": refusals.MOST_UPLOAD_BYTES})


async def _form(request: Request) -> Response:
    asked = requests.page_request(await requests.json_object(request))
    return JSONResponse(asdict(await run_in_threadpool(asked.form)))


async def _no_such_route(request: Request, error: Any) -> Response:
    routes = ", ".join(f"/api/{name}" for name in FUNCTIONS)
    why = text(
        "There is no such route. The page is at /, and these take a POST: {routes}.", routes=routes
    )
    return JSONResponse({"error": why.said("en")}, error.status_code, error.headers)


async def _explained(endpoint: Endpoint, request: Request) -> Response:
    try:
        return await endpoint(request)
    except Exception as error:
        reply = _failure(error, request)
        return JSONResponse({"error": reply["error"]}, reply["status"])


def _failure(error: Exception, request: Request) -> Message:
    return refusals.failure(error, getattr(request.state, "lang", "en"))


class _Site:
    """The routes that need a worker."""

    def __init__(self, quick: Lane, long: Lane) -> None:
        self.lanes = {True: quick, False: long}

    async def call(self, function: str, request: Request) -> Response:
        """A function's keywords in, and what `--json` prints out."""
        content = await requests.json_object(request)
        keywords = requests.keywords_for(function, content)
        lane = self.lanes[await run_in_threadpool(requests.is_quick, function, keywords)]
        job = {"function": function, "keywords": keywords, "lang": request.state.lang}
        async with aclosing(_followed(lane.submit(job), request)) as messages:
            async for reply in messages:
                if "answer" in reply:
                    return Response(reply["answer"] + "\n", media_type="application/json")
                if "error" in reply:
                    return JSONResponse({"error": reply["error"]}, reply["status"])
        return Response(status_code=204)  # to a client that has gone

    async def act(self, action: str, request: Request, has_upload: bool) -> Response:
        """Lines of JSON: the job's progress, and then its answer or its error."""
        asked = requests.page_request(await requests.json_object(request, has_upload))
        form = await run_in_threadpool(asked.form)
        if action != "read":
            for name, why in form.errors.items():
                return JSONResponse({"error": why, "field": name}, 400)
        is_quick = await run_in_threadpool(requests.is_quick, form.function, form.keywords)
        job = {"action": action, "asked": asked.model_dump(), "lang": asked.lang}
        ticket = self.lanes[is_quick and action == "answer"].submit(job)

        async def lines() -> AsyncIterator[str]:
            async with aclosing(_followed(ticket, request)) as messages:
                async for message in messages:
                    yield json.dumps(message) + "\n"

        return StreamingResponse(lines(), media_type="application/x-ndjson")


async def _followed(ticket: Ticket, request: Request) -> AsyncGenerator[Message, None]:
    """Each change in a job's progress, and then its reply. It is dropped if its client goes."""
    told: Message = {}
    try:
        while not (await asyncio.wait([ticket.task], timeout=_POLL_SECONDS))[0]:
            if await request.is_disconnected():
                return
            steps = {sweep.translate(s, request.state.lang): n for s, n in ticket.steps.items()}
            if (progress := {"waiting": not ticket.is_running, "steps": steps}) != told:
                yield (told := progress)
        try:
            yield _failure(stopping(), request) if ticket.task.cancelled() else ticket.task.result()
        except Exception as error:
            yield _failure(error, request)
    finally:
        ticket.abandon()
