"""The package as it is installed, and the order of its stages."""

import os
import shutil
import subprocess
import sys

import pytest

import sweep
from tests.support import ROOT
from tests.web.running import JOINT, Server


def test_every_public_name_loads_and_is_documented():
    assert all(getattr(sweep, name).__doc__ for name in sweep.__all__)


@pytest.mark.slow
@pytest.mark.parametrize("source", ["wheel", "git"])
def test_installed_outside_the_checkout(tmp_path, source):
    def run(*command, cwd=tmp_path, **options):
        return subprocess.run(
            [str(word) for word in command],
            cwd=cwd,
            check=True,
            capture_output=True,
            text=True,
            **options,
        ).stdout

    if source == "git" and not shutil.which("git"):
        pytest.skip("git is not installed")
    copy, site = tmp_path / "project", tmp_path / "site"
    for folder in ("sweep", "configs"):
        shutil.copytree(ROOT / folder, copy / folder)
    for name in ("pyproject.toml", "README.md", "LICENSE", ".gitignore"):
        shutil.copy(ROOT / name, copy)
    pip, offline = (
        (sys.executable, "-m", "pip"),
        ("--no-deps", "--no-index", "--no-build-isolation"),
    )
    if source == "wheel":
        run(*pip, "wheel", *offline, copy)
        (package,) = tmp_path.glob("*.whl")
    else:
        identity = (
            "-c",
            "user.name=test",
            "-c",
            "user.email=test@example.com",
            "-c",
            "commit.gpgsign=false",
        )
        for words in (["init"], ["add", "."], [*identity, "commit", "-m", "test"]):
            run("git", *words, cwd=copy)
        package = f"git+{copy.as_uri()}"
    run(*pip, "install", *offline, "--target", site, package)

    environment = os.environ | {"PYTHONPATH": str(site)}
    assert str(site) in run(
        sys.executable, "-c", "import sweep; print(sweep.__file__)", env=environment
    )
    command = shutil.which(
        "sweep", path=os.pathsep.join(str(site / name) for name in ("bin", "Scripts"))
    )
    for line in ("init", "run study.toml --column 50 --lang pt-BR", "validate"):
        run(command, *line.split(), env=environment)
    assert (tmp_path / "out/study/charts/thickness_by_span_m.png").exists()
    with Server(tmp_path / "out", PYTHONPATH=str(site)) as served:
        assert [served.ask(route).status for route in ("/", "/main.js", "/page.css")] == [200] * 3
        assert served.ask("/api/punch", JOINT).status == 200
