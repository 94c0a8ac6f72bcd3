"""Long work, faults, and the server's beginning and end."""

import asyncio
import json
import os
import signal
import socket
import sys
import threading
import webbrowser
from contextlib import ExitStack

import psutil
import pytest

import sweep
from sweep.web import lanes, refusals, worker
from sweep.web import server as web_server
from sweep.web.refusals import RefusedError
from tests.web.running import DRAWING, FLOOR, JOINT, Server, uploaded

PLAN = {"subject": "plan", "file": uploaded("office.dxf", DRAWING.read_bytes())}
# Minutes of work, which no test waits for.
HUGE = {
    "subject": "schemes",
    "entries": {"spans_x_m": "6+7+" * 9 + "6", "spans_y_m": "7+6+" * 9 + "6", "column_x_cm": "50"},
}
# A worker that sleeps for as many seconds as its job says, and then echoes it.
SLEEPER = [
    sys.executable,
    "-c",
    "import json, os, sys, time\n"
    "for line in sys.stdin:\n"
    "    time.sleep(json.loads(line)['seconds'])\n"
    "    print(json.dumps(json.loads(line) | {'worker': os.getpid()}), flush=True)",
]


@pytest.mark.slow
def test_a_plan_shows_its_progress(server):
    *progress, last = map(json.loads, server.ask("/page/plan/answer", PLAN).text.splitlines())
    assert any(each["steps"].get("Plates solved") for each in progress)
    assert last["answer"]["status"] == "ok"


@pytest.mark.slow
def test_a_full_queue_is_refused_holds_up_no_lookup_and_empties_when_its_clients_go(tmp_path):
    with Server(tmp_path) as own:
        with ExitStack() as clients:
            followed = [
                clients.enter_context(own.following("/page/answer", HUGE))
                for _ in range(refusals.MOST_LONG_JOBS)
            ]
            assert [next(lines)["waiting"] for lines in followed] == [False] * 2 + [True] * 10
            refused = own.ask("/api/scheme", FLOOR)
            assert (refused.status, "12 jobs" in refused.json["error"]) == (503, True)
            assert own.ask("/api/lookup", FLOOR).json["status"] == "ok"
            busy = [
                each
                for each in own.process.children()
                if worker.IN_THE_BACKGROUND in each.cmdline()
            ]
        assert psutil.wait_procs(busy, timeout=60)[1] == []
        assert own.ask("/api/scheme", FLOOR | {"families": "none"}).json["status"] == "ok"
    assert own.errors.read_text() == ""


@pytest.mark.slow
def test_a_worker_that_is_killed_is_named_and_replaced(tmp_path):
    with Server(tmp_path) as own:
        with own.following("/page/answer", HUGE) as lines:
            next(lines)
            for child in own.process.children():
                child.kill()
            assert "A worker was killed" in list(lines)[-1]["error"]
        assert own.ask("/api/punch", JOINT).status == 200
        assert own.ask("/api/scheme", FLOOR | {"families": "none"}).status == 200


def test_a_fault_is_named_with_no_traceback(monkeypatch):
    monkeypatch.setattr(sweep, "punch", lambda **_: {}["/a/private/path"], raising=False)
    reply = json.loads(worker.reply_to({"function": "punch", "keywords": JOINT, "lang": "en"}))
    assert reply == {
        "status": 500,
        "error": "That is a fault in slab-sweep (KeyError). No result is given. Please report it, "
        "with the inputs.",
    }


def in_a_lane(steps):
    async def run():
        lane = lanes.Lane(SLEEPER, 1, 3)
        try:
            return await steps(lane)
        finally:
            await lane.close()

    return asyncio.run(run())


def test_an_abandoned_job_never_answers_the_next(monkeypatch):
    monkeypatch.setattr(lanes, "_GRACE_SECONDS", 0)

    async def steps(lane):
        first = await lane.submit({"seconds": 0}).task
        running, waiting, wanted = (lane.submit({"seconds": s}) for s in (600, 601, 0))
        await asyncio.sleep(0.05)
        waiting.abandon()
        running.abandon()
        return first, await wanted.task

    first, last = in_a_lane(steps)
    assert last["seconds"] == 0
    assert last["worker"] != first["worker"]


def test_a_job_is_stopped_at_the_time_limit(monkeypatch):
    monkeypatch.setattr(refusals, "MOST_JOB_MINUTES", 0.002)

    async def steps(lane):
        return await lane.submit({"seconds": 600}).task

    with pytest.raises(RefusedError, match="stopped after"):
        in_a_lane(steps)


def test_a_busy_port_is_named(cli):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        outcome = cli(f"serve --port {port} --no-browser")
    assert (outcome.status, outcome.out) == (2, "")
    assert f"Port {port} is in use" in outcome.err


@pytest.mark.parametrize(("flags", "opens"), [("--lang pt-BR", True), ("--no-browser", False)])
def test_the_browser_is_opened_at_the_printed_address(cli, monkeypatch, flags, opens):

    opened = []

    def serve(listener, command, ready):
        before = set(threading.enumerate())
        with listener:
            ready()
        for thread in set(threading.enumerate()) - before:
            thread.join()

    monkeypatch.setattr(webbrowser, "open", opened.append)
    monkeypatch.setattr(web_server, "serve", serve)
    printed = cli(f"serve --port 0 {flags}").out.splitlines()[0].split()[-1]
    assert printed.startswith("http://127.0.0.1:")
    assert opened == [printed] * opens


@pytest.mark.skipif(sys.platform == "win32", reason="Ctrl-C is sent to a POSIX process group")
def test_ctrl_c_ends_it_cleanly_even_in_the_middle_of_work(tmp_path):
    with Server(tmp_path) as own, own.following("/page/answer", HUGE) as lines:
        next(lines)
        workers = own.process.children(recursive=True)
        os.killpg(own.process.pid, signal.SIGINT)
        assert list(lines)[-1]["error"] == "The server is stopping."
        assert own.process.wait(30) == 0
        assert own.process.stdout.read().endswith("Stopped.\n")
    assert len(workers) == 2
    assert not any(each.is_running() for each in workers)
    assert own.errors.read_text() == ""
