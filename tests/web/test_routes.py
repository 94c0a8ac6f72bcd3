"""The four routes give what the commands print."""

import json
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.web.running import FLOOR, JOINT

FLAGS = "--span 6x7 --column 50"


@pytest.mark.parametrize(
    ("route", "body", "flags"),
    [
        ("lookup", FLOOR, FLAGS),
        (
            "check",
            FLOOR | {"thickness_cm": "8 in", "remedies": False},
            f"{FLAGS} --thickness 8in --no-remedies",
        ),
        (
            "punch",
            JOINT | {"preset": "uk", "lang": "pt-BR", "fck_mpa": None},
            "--position edge --column 40 --d 20 --rho 1 --force 350 --preset uk",
        ),
        pytest.param(
            "lookup", FLOOR | {"code": "all"}, f"{FLAGS} --code all", marks=pytest.mark.slow
        ),
        pytest.param(
            "scheme",
            FLOOR | {"objective": "carbon", "families": ["none", "drop"], "verify": True},
            f"{FLAGS} --objective carbon --families none+drop --verify",
            marks=pytest.mark.slow,
        ),
    ],
)
def test_a_route_returns_what_json_prints(server, cli, route, body, flags):
    reply = server.ask(f"/api/{route}", body)
    assert (reply.status, reply.headers["content-type"]) == (200, "application/json")
    assert reply.text == cli(f"{route} {flags} --json").out


@pytest.mark.parametrize(
    ("body", "words"),
    [
        (FLOOR | {"span_m": 600}, "span_x_m = 600 is out of range"),
        (FLOOR | {"span_m": 40.5, "lang": "pt-BR"}, "Permitido: 1,5 a 30 m"),
        ({"span_m": 6}, "column_x_cm is missing"),
        (FLOOR | {"live": 3}, "Did you mean live_kpa?"),
        (FLOOR | {"live_kpa": {"from": 1}}, "is not a number"),
        (FLOOR | {"bays_x": [3]}, "is not a number"),
        (FLOOR | {"remedies": "false"}, "remedies is not a value"),
        (FLOOR | {"units": 5}, "units is not a value"),
        (FLOOR | {"solver": "other"}, "solver"),
        (FLOOR | {"verify": True}, "verify is not an input"),
        (b'{"span_m": 6, "column_cm": 50, "live_kpa": 9, "live_kpa": 1}', "given twice"),
        (b'{"span_m": NaN, "column_cm": 50}', "finite numbers"),
        (b'{"span_m": 6, "column_cm": 50, "project": "\\ud800"}', "UTF-8"),
        (b"[6, 50]", "one JSON object"),
        (b"span_m=6", "one JSON object"),
        (b"[" * 50_000, "one JSON object"),
        (b"", "one JSON object"),
    ],
    ids=lambda value: str(value)[-40:],
)
def test_bad_input_gets_400_and_its_cause(server, body, words):
    reply = server.ask("/api/lookup", body)
    assert (reply.status, list(reply.json)) == (400, ["error"])
    assert words in reply.json["error"]


def test_a_floor_that_fails_is_an_answer(server):
    reply = server.ask("/api/check", FLOOR | {"thickness_cm": 16, "remedies": False})
    assert (reply.status, reply.json["status"]) == (200, "fails")


@pytest.mark.parametrize(
    ("route", "body", "status"), [("/api/run", {}, 404), ("/api/lookup", None, 405)]
)
def test_another_route_is_told_of_these(server, route, body, status):
    reply = server.ask(route, body)
    assert (reply.status, "/api/lookup, /api/scheme" in reply.json["error"]) == (status, True)


def test_eight_clients_at_once_get_the_same_answers_as_one(server):
    quick = {"remedies": False, "column_cm": 50}
    asked = [
        *(("/api/lookup", quick | {"span_m": span}) for span in (5, 6, 7)),
        ("/api/lookup", quick | {"span_m": 6, "preset": "us", "bays_x": 9}),  # in the other lane
        ("/api/check", quick | {"span_m": 6, "thickness_cm": 20, "code": "ec2-2004"}),
        ("/api/check", quick | {"span_m": 6, "thickness_cm": 20, "analysis": "plate"}),
        ("/api/punch", JOINT),
        ("/api/punch", JOINT | {"force_kn": 0, "lang": "pt-BR"}),
    ]
    alone = [server.ask(*each).text for each in asked]
    assert len(set(alone)) == 8
    with ThreadPoolExecutor(8) as clients:
        together = list(clients.map(lambda each: server.ask(*each).text, asked * 2))
    assert together == alone * 2
    assert json.loads(alone[0])["span_x_m"] == 5
