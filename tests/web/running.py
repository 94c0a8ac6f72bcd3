"""`sweep serve` as a process of its own, and a plain client for it."""

import base64
import http.client
import json
import os
import re
import subprocess
import sys
from contextlib import closing, contextmanager
from dataclasses import dataclass

import psutil

from tests.support import ROOT

FLOOR = {"span_m": "6x7", "column_cm": 50}
JOINT = {"position": "edge", "column_cm": 40, "d_cm": 20, "rho_pct": 1, "force_kn": 350}
DRAWING = ROOT / "configs/plans/office.dxf"


def uploaded(name, content):
    return {"name": name, "content": base64.b64encode(content).decode()}


@dataclass
class Reply:
    status: int
    headers: http.client.HTTPMessage
    text: str

    @property
    def json(self):
        return json.loads(self.text)

    @property
    def last(self):
        """The last line of one of the page's jobs."""
        return json.loads(self.text.splitlines()[-1])


class Server:
    """It runs in `folder`, which also takes its temporary files."""

    def __init__(self, folder, *flags, **environment):
        self.folder, self.errors = folder, folder.with_suffix(".log")
        with self.errors.open("w") as errors:
            self.process = psutil.Popen(
                [sys.executable, "-m", "sweep", "serve", "--port", "0", "--no-browser", *flags],
                cwd=folder,
                env=os.environ | {"TMPDIR": str(folder)} | environment,
                stdout=subprocess.PIPE,
                stderr=errors,
                text=True,
                start_new_session=True,
            )
        self.port = int(re.search(r":(\d+)/", self.process.stdout.readline())[1])
        self.address = f"http://127.0.0.1:{self.port}"

    def __enter__(self):
        return self

    def __exit__(self, *_):
        if self.process.poll() is None:
            self.process.terminate()
        self.process.communicate(timeout=30)

    @contextmanager
    def connection(self):
        with closing(http.client.HTTPConnection("127.0.0.1", self.port, timeout=240)) as opened:
            yield opened

    def ask(self, route, body=None, **headers):
        """A GET with no body. Bytes are sent as they are, and anything else as JSON."""
        sent = body if body is None or isinstance(body, bytes) else json.dumps(body).encode()
        with self.connection() as opened:
            opened.request("GET" if body is None else "POST", route, sent, headers)
            response = opened.getresponse()
            return Reply(response.status, response.headers, response.read().decode())

    @contextmanager
    def following(self, route, body):
        """The lines of one of the page's jobs, as they come. Leaving abandons it."""
        with self.connection() as opened:
            opened.request("POST", route, json.dumps(body))
            with opened.getresponse() as response:
                yield map(json.loads, response)
