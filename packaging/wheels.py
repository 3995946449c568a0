"""Check that the pinned versions install without a compiler on every supported Python and system.

pip judges a pin's `python_version` by the Python that runs it, so uv resolves them instead.
"""

import subprocess
import sys
from itertools import product

PYTHONS = ("3.11", "3.12", "3.13", "3.14", "3.15")
SYSTEMS = {"Windows": "x86_64-pc-windows-msvc", "Linux": "x86_64-manylinux_2_34"}


def problem(python: str, platform: str) -> str:
    """What uv says if the pins do not resolve to wheels; otherwise empty."""
    command = [
        *(sys.executable, "-m", "uv", "pip", "compile", "--quiet", "pyproject.toml"),
        *("--all-extras", "--constraint", "packaging/constraints.txt"),
        *("--python-version", python, "--python-platform", platform, "--only-binary", ":all:"),
        "--no-binary=pulsedesk",
        "--no-binary=docopt",  # bioread asks for it; it has no wheel, but is plain Python
    ]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace")
    return (done.stderr.strip() or "uv failed") if done.returncode else ""


def main() -> int:
    failures = 0
    for python, (system, platform) in product(PYTHONS, SYSTEMS.items()):
        found = problem(python, platform)
        print(f"Python {python} on {system}: {found or 'every pin has a wheel'}")
        failures += bool(found)
    return int(failures > 0)


if __name__ == "__main__":
    sys.exit(main())
