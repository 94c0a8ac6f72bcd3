"""The server lets no one in, and keeps to its limits."""

import ast
import json
import re
import socket

import psutil
import pytest

import sweep
from sweep.web import refusals, routes
from sweep.web.words import page_words
from tests.web.running import DRAWING, FLOOR, JOINT, uploaded


def test_it_listens_on_loopback_only(server):
    processes = [server.process, *server.process.children(recursive=True)]
    sockets = [each for process in processes for each in process.net_connections()]
    listening = [tuple(each.laddr) for each in sockets if each.status == psutil.CONN_LISTEN]
    assert listening == [("127.0.0.1", server.port)]


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "example.com"},
        {"Host": "example.com:PORT", "Origin": "http://example.com:PORT"},
        {"Host": "127.0.0.1.example.com:PORT"},
        {"Host": "localhost:1"},
        {"Origin": "http://example.com"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "https://127.0.0.1:PORT"},
        {"Origin": "null"},
    ],
    ids=str,
)
def test_a_foreign_host_or_origin_is_refused(server, headers):
    headers = {name: value.replace("PORT", str(server.port)) for name, value in headers.items()}
    for reply in (server.ask("/", **headers), server.ask("/api/punch", JOINT, **headers)):
        assert (reply.status, list(reply.json)) == (403, ["error"])


def test_its_own_page_is_let_in_by_either_name(server):
    for host in (f"{name}:{server.port}" for name in ("localhost", "127.0.0.1")):
        assert server.ask("/api/punch", JOINT, Host=host, Origin=f"http://{host}").status == 200


def test_every_reply_has_the_policy_and_none_is_shared_with_other_sites(server):
    for reply in (server.ask("/"), server.ask("/nothing"), server.ask("/", Host="example.com")):
        policy = reply.headers["content-security-policy"]
        assert "default-src 'none'" in policy
        assert "frame-ancestors 'none'" in policy
        assert not re.search(r"unsafe|\*|http", policy)
        assert "access-control-allow-origin" not in reply.headers


@pytest.mark.parametrize("route", ["/../words.py", "/%2e%2e/words.py", "/static/../jobs.py"])
def test_only_the_pages_own_files_are_served(server, route):
    assert server.ask(route).status == 404


@pytest.mark.parametrize(
    "name", ["report", "schedule", "dxf", "out", "save", "path", "overwrite", "jobs", "scheduler"]
)
def test_no_request_names_a_file_a_scheduler_or_a_number_of_jobs(server, name):
    value = {"schedule": "a.xlsx", "dxf": "a.dxf"}.get(name, "a.html")
    for route, body in (
        ("/api/check", FLOOR | {"thickness_cm": 20, name: value}),
        ("/api/lookup", FLOOR | {name: value}),
        ("/api/scheme", FLOOR | {name: value}),
        ("/api/punch", JOINT | {name: value}),
        ("/page/download", {"subject": "floor", name: value}),
        (
            "/page/answer",
            {"subject": "floor", "entries": {"span_x_m": 6, "column_x_cm": 50, name: value}},
        ),
    ):
        reply = server.ask(route, body)
        assert (reply.status, name in reply.json["error"]) == (400, True)
    assert list(server.folder.glob("a.*")) == []


def test_an_uploads_name_is_never_a_path(server):
    (server.folder / "mine.dxf").write_bytes(DRAWING.read_bytes())
    for name in ("mine.dxf", str(server.folder / "mine.dxf")):
        asked = {"subject": "plan", "file": {"name": name}}
        assert "empty" in server.ask("/page/plan/read", asked).last["error"]
    asked = {"subject": "plan", "file": uploaded("../mine.toml", b"plan = 1")}
    assert server.ask("/page/plan/read", asked).last["error"].startswith(".._mine.toml: ")


@pytest.mark.parametrize(
    ("route", "length"),
    [
        ("/api/lookup", refusals.MOST_BODY_BYTES + 1),
        ("/page/plan/read", 2 * refusals.MOST_UPLOAD_BYTES),
    ],
)
def test_a_body_that_is_too_long_is_refused_before_it_is_sent(server, route, length):
    with server.connection() as opened:
        opened.putrequest("POST", route)
        opened.putheader("Content-Length", str(length))
        opened.endheaders()
        response = opened.getresponse()
        assert response.status == 413
        stated = "20 MB" if "plan" in route else "0.064 MB"
        assert stated in json.loads(response.read())["error"]


def test_a_body_of_no_stated_length_is_cut_off(server):
    head = f"POST /api/lookup HTTP/1.1\r\nHost: 127.0.0.1:{server.port}\r\n"
    chunk = b"%x\r\n%s\r\n" % (70_000, b" " * 70_000)
    with socket.create_connection(("127.0.0.1", server.port)) as opened:
        opened.sendall(f"{head}Transfer-Encoding: chunked\r\n\r\n".encode() + chunk)
        assert b" 413 " in opened.recv(100)


@pytest.mark.parametrize(
    ("route", "more", "words"),
    [
        ("lookup", {"bays_x": 30, "bays_y": "30"}, "900 bays"),
        (
            "check",
            {"span_m": None, "spans_x_m": [5] * 30, "spans_y_m": "5+" * 20 + "5"},
            "630 bays",
        ),
        ("scheme", {"fck_choices": list(range(20, 40))}, "up to 8 classes"),
    ],
)
def test_a_floor_that_is_too_large_is_refused(server, route, more, words):
    reply = server.ask(f"/api/{route}", FLOOR | more)
    assert (reply.status, words in reply.json["error"]) == (400, True)


def test_a_plan_that_is_too_large_is_refused_as_it_is_read(server):
    columns = [[5 * x + 1, 5 * y + 1] for x in range(21) for y in range(21)]
    listed = ", ".join(f"{{ at_m = {at}, size_cm = 40 }}" for at in columns)
    plan = f"[plan]\noutline_m = [[0, 0], [102, 0], [102, 102], [0, 102]]\ncolumns = [{listed}]"
    asked = {"subject": "plan", "file": uploaded("large.toml", plan.encode())}
    for action in ("read", "answer"):
        assert "up to 400 columns" in server.ask(f"/page/plan/{action}", asked).last["error"]


def test_the_server_calls_only_public_names():
    used = {
        node.attr
        for path in routes.STATIC.parent.glob("*.py")
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(node, ast.Attribute) and getattr(node.value, "id", "") == "sweep"
    }
    assert "form" in used
    assert used <= set(sweep.__all__)


def test_the_scripts_write_no_markup_and_have_all_their_words():
    scripts = "".join(path.read_text("utf-8") for path in routes.STATIC.glob("*.js"))
    assert not re.search(r"innerHTML|outerHTML|insertAdjacentHTML|eval\(|https?:", scripts)
    by_name = {"floor", "schemes", "connection", "plan", "si", "mm", "us"}
    by_name |= {"slab", "columns", "holes", "walls"}
    assert set(re.findall(r"\bwords\.(\w+)", scripts)) | by_name == set(page_words("en"))
