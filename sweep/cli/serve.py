"""The command for the local page."""

import os
import sys
import threading

import click

from sweep import startup
from sweep.cli import console, options
from sweep.output.wording.language import language

DEFAULT_PORT = 6118


@click.command(short_help="A page on this computer that answers as you type.")
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    default=DEFAULT_PORT,
    show_default=True,
    help="0 takes any that is free.",
)
@click.option("--no-browser", is_flag=True, help="Print the address, and open nothing.")
@options.lang
def serve(port: int, no_browser: bool, lang: str | None) -> int:
    """Open a page for floors, schemes, connections and plans. Ctrl-C ends it.

    Only this computer can reach it, and it needs no network. Programs can POST a function's
    keywords as JSON to /api/lookup, /api/scheme, /api/check and /api/punch.
    """
    import webbrowser

    from sweep.web import server

    words = language(lang or "en")
    listener = server.listen(port, words.tag)
    address = f"http://{server.LOOPBACK}:{listener.getsockname()[1]}/"
    address += f"#lang={words.tag}" if lang else ""

    def ready() -> None:
        click.echo(words.say("The page is at {address}", address=address))
        click.echo(words.say("Only this computer can reach it. Press Ctrl-C to stop."))
        if not no_browser:  # some browsers do not return until they are closed
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()

    start = f"from {__name__} import work; work({os.getpid()})"
    server.serve(listener, [sys.executable, "-P", "-c", start], ready)
    click.echo(words.say("Stopped."))
    return console.DONE


def work(server_id: int) -> None:
    """The whole life of one of the server's worker processes."""
    startup.prepare_worker(server_id)
    from sweep.web import worker

    worker.work()
