"""Lets in only this computer's own page, and tells the browser to load nothing else."""

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import JSONResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; "
    "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
    "require-trusted-types-for 'script'"
)
_HEADERS = {
    "Content-Security-Policy": _POLICY,
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-store",
}


class Guard:
    """Any site that the user visits can send requests to loopback.

    Its Origin gives it away, or else its Host, if it has pointed a name of its own here.
    """

    def __init__(self, app: ASGIApp, port: int) -> None:
        self.app, names = app, ("127.0.0.1", "localhost")
        self.hosts = {f"{name}:{port}" for name in names} | set(names if port == 80 else ())

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        refusal = {"error": "This server answers only its own page, on this computer."}
        app = self.app if self._is_ours(Headers(scope=scope)) else JSONResponse(refusal, 403)
        await app(scope, receive, send_with_headers)

    def _is_ours(self, headers: Headers) -> bool:
        host = ",".join(headers.getlist("host")).lower()
        origins = {origin.lower() for origin in headers.getlist("origin")}
        return host in self.hosts and origins <= {f"http://{host}"}
