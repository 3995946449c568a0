"""Run Pulsedesk from a checkout, on a machine that has only Python.

python3 packaging/run.py demo       or any other arguments of `pulsedesk`
python3 packaging/run.py test       the tests; further arguments go to pytest
python3 packaging/run.py check      ruff, mypy and import-linter
python3 packaging/run.py benchmark accuracy DATA_FOLDER | speed
python3 packaging/run.py firmware   the boards' images in dist/firmware, and then their tests
python3 packaging/run.py bundle     a PyInstaller bundle in dist/
python3 packaging/run.py wheels     checks that every pin has a wheel for each Python and system

On Windows, type `py` for `python3`.
"""

from __future__ import annotations

import hashlib
import os
import subprocess
import sys
from pathlib import Path

import firmware
from system_libraries import has_display, provide_qt_libraries

ROOT = Path(__file__).resolve().parent.parent
CONSTRAINTS = ROOT / "packaging" / "constraints.txt"
ENVIRONMENT = ROOT / f".venv-{sys.version_info.major}.{sys.version_info.minor}"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
EXTRAS = {task: task for task in ("test", "benchmark", "bundle", "wheels")}
EXTRAS.update(check="test", firmware="test")
PYTEST_OPTIONS = {"test": (), "firmware": ("tests/firmware",)}
OLDEST_PYTHON = (3, 11)
WINDOW_TASKS = ("", "demo")
QT_TASKS = (*WINDOW_TASKS, "report", "test", "firmware", "benchmark", "bundle")


def main(arguments: list[str]) -> int:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit(f"Pulsedesk needs Python 3.11 or later; this is {sys.version.split()[0]}.")
    if sys.maxsize < 2**32:
        sys.exit("Pulsedesk needs a 64-bit Python, because Qt is made for no other.")
    task, rest = (arguments[0], arguments[1:]) if arguments else ("", [])
    try:
        if task == "firmware":
            firmware.build()
        install(EXTRAS.get(task, "formats,discovery"))
        prepare_system(task, rest)
    except KeyboardInterrupt:
        sys.exit("Interrupted. Run this again to finish installing.")
    if task in PYTEST_OPTIONS:
        workers = ("-n", "auto", "--maxprocesses", "4", "--dist", "worksteal")
        return python("-m", "pytest", *workers, *PYTEST_OPTIONS[task], *rest, cwd=ROOT)
    if task == "check":
        linter = "from importlinter.cli import lint_imports_command as main; main()"
        return (
            python("-m", "ruff", "check", cwd=ROOT)
            or python("-m", "ruff", "format", "--check", cwd=ROOT)
            or python("-m", "mypy", cwd=ROOT)
            or python("-c", linter, cwd=ROOT)
        )
    if task == "benchmark":
        return python(ROOT / "tests" / "benchmarks" / "run.py", *rest)
    if task == "wheels":
        return python(ROOT / "packaging" / "wheels.py", cwd=ROOT)
    if task == "bundle":
        spec = ROOT / "packaging" / "pulsedesk.spec"
        return python("-m", "PyInstaller", "--noconfirm", spec, *rest, cwd=ROOT)
    return python("-P", "-m", "app", *arguments)  # -P: a folder named app may lie in the way


def prepare_system(task: str, options: list[str]) -> None:
    """Only as far as this task needs it: the Chinese font alone is a download of 60 MB."""
    if task in QT_TASKS and not {"-h", "--help", "--headless"} & set(options):
        shows_text = task in ("report", "test") or (task in WINDOW_TASKS and has_display())
        provide_qt_libraries(with_font=shows_text)


def install(extra: str) -> None:
    """Make the environment and install the pinned versions, unless that is done already."""
    wanted = (ROOT / "pyproject.toml").read_bytes() + CONSTRAINTS.read_bytes() + bytes(ROOT)
    stamp, digest = ENVIRONMENT / f"installed-{extra}", hashlib.sha256(wanted).digest()
    if PYTHON.exists() and stamp.exists() and stamp.read_bytes() == digest:
        return
    print(f"Installing Pulsedesk into {ENVIRONMENT}, once. It takes minutes.", file=sys.stderr)
    has_pip = PYTHON.exists() and any(PYTHON.parent.glob("pip*"))
    make = [sys.executable, "-m", "venv", "--clear", str(ENVIRONMENT)]
    if not has_pip and subprocess.call(make, stdout=2):
        sys.exit(
            f"Cannot make an environment in {ROOT}. Check that you may write there."
            " On Debian or Ubuntu, first run: sudo apt-get install python3-venv"
        )
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    # Standard output is kept for what pulsedesk prints.
    if subprocess.call([*pip, "-c", CONSTRAINTS, "-e", f".[{extra}]"], cwd=ROOT, stdout=2):
        sys.exit("Installing failed; pip's message is above. Check the network and run this again.")
    stamp.write_bytes(digest)


def python(*arguments: str | Path, cwd: Path | None = None) -> int:
    command = [str(PYTHON), *map(str, arguments)]
    if os.name == "posix" and cwd is None:
        os.execv(PYTHON, command)  # so that a signal meant for Pulsedesk reaches it
    with subprocess.Popen(command, cwd=cwd) as process:
        while True:
            try:
                return process.wait()
            except KeyboardInterrupt:
                continue  # the child got it too, and may have a recording to finish


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
