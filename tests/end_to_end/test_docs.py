"""Every command and Python snippet in the manual runs, and what the pages quote is current."""

import pkgutil
import re
import shutil
import subprocess
import sys
from itertools import islice
from pathlib import Path

import pandas as pd
import pytest

import start
import sweep
from scripts.regenerate import input_tables
from sweep.codes import CODES
from sweep.output.charts import saving
from sweep.search.thickness import SEARCH_COLUMNS
from tests.support import ROOT
from tests.web.running import Server

PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").glob("*.md"))]
# These would run this very test, or install packages.
TASKS_NOT_RUN = ("test", "lint", "docs", "lowest", "lock")
REGENERATE = "python -m scripts.regenerate"
BLOCK = re.compile(r"(?:`([\w.]+)`[^`]*)?\n```(\w+)\n(.*?)```", re.DOTALL)


def run_line(cli, line, status=0):
    words = line.partition("#")[0].split()
    if words[:2] == ["python", "start.py"] and words[2] in TASKS_NOT_RUN:
        assert f"start.py {words[2]}" in start.__doc__
        if words[2] != "lock":  # CI reads its file, and runs the others as written
            assert f"start.py {words[2]}" in (ROOT / ".ci/run").read_text()
    elif words[:3] == ["python", "start.py", "benchmark"]:
        # The whole set takes minutes, so only its quickest member.
        (command,) = start.TASKS["benchmark"][1]
        subprocess.run([sys.executable, *command, "profile"], cwd=ROOT, check=True)
    elif "serve" in words[:3]:
        with Server(Path.cwd(), *words[words.index("serve") + 1 :]) as served:
            assert served.ask("/").status == 200
    elif words[:2] == ["python", "-m"]:
        assert " ".join(words) == REGENERATE  # which has a test of its own
    else:
        outcome = cli(" ".join(words).removeprefix("python start.py").removeprefix("sweep"))
        assert outcome.status == status, (line, outcome)
        return outcome.out
    return ""


def lines_not_printed(cli, block):
    line, _, shown = block.partition("\n")
    printed = run_line(cli, line.removeprefix("$ "), status=1 if "FAILS" in shown else 0)
    return [piece for piece in shown.split("...\n") if piece not in printed]


def test_the_readmes_example_prints_what_it_shows(cli):
    blocks = BLOCK.findall(PAGES[0].read_text("utf-8"))
    (body,) = (body for _, kind, body in blocks if kind == "console")
    assert lines_not_printed(cli, body) == []


@pytest.mark.slow
@pytest.mark.parametrize(
    "page", [p for p in PAGES if "```" in p.read_text("utf-8")], ids=lambda page: page.name
)
def test_a_page_runs(cli, page, request, monkeypatch):
    # Drawing is slow, and has its own tests, so each command draws only its first chart.
    save = saving.save_charts
    monkeypatch.setattr(saving, "save_charts", lambda charts, *to: save(islice(charts, 1), *to))
    shutil.copytree(ROOT / "configs", "configs")
    request.addfinalizer(lambda: CODES.pop("ec2-annex", None))
    content, names = page.read_text("utf-8"), {}
    blocks = BLOCK.findall(content)
    assert 2 * len(blocks) == content.count("```")
    for file_name, kind, body in blocks:
        if kind == "python":
            exec(body, names)
        elif kind == "sh":
            for line in body.splitlines():
                run_line(cli, line)
        elif kind == "console":
            assert lines_not_printed(cli, body) == []
        else:
            Path(file_name).write_text(body, encoding="utf-8")


@pytest.mark.slow
def test_regenerating_gives_the_stored_results(tmp_path):
    for folder in ("configs", "docs", "scripts", "tests/validation/reference"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    subprocess.run([sys.executable, *REGENERATE.split()[1:]], cwd=tmp_path, check=True)
    from_other_scripts = (
        "connection-tests",
        "frame-error",
        "page",
        "rib-grillage",
        "verified-schemes",
    )
    assert {p.relative_to(tmp_path) for p in (tmp_path / "results").rglob("*.*")} == {
        p.relative_to(ROOT)
        for p in (ROOT / "results").rglob("*.*")
        if p.parent.name not in from_other_scripts
    }
    for name, keys, figure in (
        ("moraes-2013/min_thickness.csv", ["span_x_m", "span_y_m", "column_x_cm"], "h_min_cm"),
        ("atlas/schemes.csv", ["use", "span_x_m", "family"], "cost_per_m2"),
    ):
        fresh, stored = (
            pd.read_csv(root / "results" / name).sort_values(keys)[figure].tolist()
            for root in (tmp_path, ROOT)
        )
        assert fresh == pytest.approx(stored, rel=0.005, nan_ok=True), name


@pytest.mark.slow
def test_the_site_builds_with_every_public_name_and_nothing_from_another_host(tmp_path):
    pytest.importorskip("mkdocs", reason="the extra `docs` is not installed")
    build = [sys.executable, "-m", "mkdocs", "build", "--strict", "--site-dir", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True)
    reference = (tmp_path / "docs/reference.html").read_text("utf-8")
    assert [name for name in sweep.__all__ if f'id="sweep.{name}"' not in reference] == []
    for page in tmp_path.rglob("*.html"):
        loaded = re.findall(
            r'<(?:script|link|img)[^>]* (?:src|href)="(.*?)"', page.read_text("utf-8")
        )
        assert loaded
        assert [address for address in loaded if "//" in address] == [], page.name


def test_the_readme_and_the_sites_menu_list_every_page():
    for index in ("README.md", "mkdocs.yml"):
        listing = (ROOT / index).read_text("utf-8")
        assert [p.name for p in PAGES[1:] if p.relative_to(ROOT).as_posix() not in listing] == []


def test_what_the_traced_lookup_names_exists():
    names = re.findall(r"`(sweep\.[\w.]+)`", (ROOT / "docs/trace.md").read_text("utf-8"))
    assert len(names) > 20
    for name in names:
        assert pkgutil.resolve_name(name)


def test_the_citation_has_this_version():
    assert (
        f"version: {sweep.__version__}" in (ROOT / "CITATION.cff").read_text("utf-8").splitlines()
    )


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, _, anchor in (
        link.partition("#") for link in re.findall(r"\]\((.*?)\)", page.read_text("utf-8"))
    ):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.MULTILINE)
            assert anchor in [
                re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings
            ]


def test_the_reference_tables_are_whole():
    assert (ROOT / "docs/inputs.md").read_text("utf-8").endswith(input_tables())
    assert all(f"`{code}`" in (ROOT / "docs/codes.md").read_text("utf-8") for code in CODES)
    studies = (ROOT / "docs/studies.md").read_text("utf-8")
    families = ("h_", "force_", "rho_", "band_")
    assert [
        n for n in SEARCH_COLUMNS if f"`{n}`" not in studies and not n.startswith(families)
    ] == []


def test_the_table_of_scores_is_current(cli):
    page = re.sub(r" \([\d.]+\)", "", (ROOT / "docs/validation.md").read_text("utf-8"))
    for line in cli("validate").out.partition("\n\n")[0].splitlines()[1:]:
        model, _, *figures = line.split()
        assert f"| `{model}` | {' | '.join(figures)} |" in page
