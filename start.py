"""Set up and run slab-sweep from a checkout, with only Python 3.11 or later installed.

python start.py test       run the tests; add --slow for all of them
python start.py lint       run ruff, mypy and import-linter
python start.py docs       build the manual as a site
python start.py lowest     run a few tests on the lowest versions that are allowed
python start.py lock       write the newest versions to .ci/requirements.lock
python start.py benchmark  run the benchmarks
python start.py ...        anything else goes to the `sweep` command

The first call makes a virtual environment in .venv and installs what it needs there.
"""

import hashlib
import os
import signal
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")

LINT_IMPORTS = ["-c", "from importlinter.cli import lint_imports_command as lint; lint()"]
# For each task: the extras that it needs, and its commands.
TASKS = {
    "test": (
        "[test]",
        [["-m", "pytest", "-n", "auto", "--maxprocesses", "4", "--dist", "worksteal"]],
    ),
    "lint": (
        "[test,lint]",
        [
            ["-m", "ruff", "check"],
            ["-m", "ruff", "format", "--check"],
            ["-m", "mypy"],
            LINT_IMPORTS,
        ],
    ),
    "docs": ("[docs]", [["-m", "mkdocs", "build", "--strict"]]),
    "lowest": ("", [["-m", "scripts.lowest_versions"]]),
    "lock": ("", [["-m", "scripts.lock_versions"]]),
    "benchmark": ("[benchmark]", [["-m", "scripts.benchmark"]]),
}


def install(extras: str) -> None:
    """Install the project with these extras, unless that was done for this pyproject.toml."""
    project = (ROOT / "pyproject.toml").read_bytes()
    digest = hashlib.sha256(project + f"{ROOT}{extras}".encode()).hexdigest()
    stamp = ENVIRONMENT / f"installed-{digest[:16]}"
    if stamp.exists():
        return
    print("Installing into .venv. This takes a minute or two, once.", file=sys.stderr)
    if not any(ENVIRONMENT.glob("installed-*")):
        venv.create(ENVIRONMENT, with_pip=True)
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--editable", f".{extras}"]
    if lock := os.environ.get("SWEEP_LOCK_FILE"):
        pip += ["--constraint", lock]
    if subprocess.call(pip, cwd=ROOT, stdout=sys.stderr):
        sys.exit("The installation failed: see pip's message above.")
    stamp.touch()


def sweep(arguments: list[str]) -> int:
    """Run the command. It gets Ctrl-C too, and is left to end in its own way."""
    command = subprocess.Popen([str(PYTHON), "-m", "sweep", *arguments])
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    return command.wait()


def main(arguments: list[str]) -> int:
    """Run a task or a `sweep` command, and give its exit status."""
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("slab-sweep needs Python 3.11 or later.")
    if not arguments or arguments[0] not in TASKS:
        install("")
        return sweep(arguments)
    extras, commands = TASKS[arguments[0]]
    install(extras)
    return max(abs(subprocess.call([str(PYTHON), *c, *arguments[1:]], cwd=ROOT)) for c in commands)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
