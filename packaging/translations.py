"""Bring the translation catalogue up to date with the source, and compile it.

Run it after changing any `tr(...)` or `Phrase(...)`, translate what is new in Qt Linguist
(`pyside6-linguist resources/translations/pulsedesk_zh_CN.ts`), and run it again.
"""

import ast
import json
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import cache
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CATALOGUE = ROOT / "resources" / "translations" / "pulsedesk_zh_CN.ts"
PACKAGES = ("acquisition", "analysis", "app")


@cache
def all_calls() -> list[tuple[Path, ast.Call]]:
    paths = sorted(path for package in PACKAGES for path in (ROOT / package).rglob("*.py"))
    return [
        (path, node)
        for path in paths
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Call) and node.args
    ]


def calls(*names: str) -> Iterator[tuple[Path, ast.Call]]:
    for path, call in all_calls():
        if getattr(call.func, "id", None) in names or getattr(call.func, "attr", None) in names:
            yield path, call


def templates() -> list[str]:
    """In the order of the source, which keeps related texts together for the translator."""
    literals = (call.args[0] for _, call in calls("tr", "Phrase"))
    return list({str(each.value): None for each in literals if isinstance(each, ast.Constant)})


def main() -> None:
    tools = Path(sys.executable).parent
    with tempfile.TemporaryDirectory() as scratch:
        # lupdate would file each text under its class; one context lets any package share it.
        listing = Path(scratch) / "texts.cpp"
        quoted = (json.dumps(text, ensure_ascii=False) for text in templates())
        listing.write_text(
            "".join(f'QT_TRANSLATE_NOOP("Pulsedesk", {text});\n' for text in quoted),
            encoding="utf-8",
        )
        options = ["-no-obsolete", "-locations", "none", "-target-language", "zh_CN"]
        subprocess.run([tools / "pyside6-lupdate", listing, *options, "-ts", CATALOGUE], check=True)
    subprocess.run([tools / "pyside6-lrelease", "-nounfinished", CATALOGUE], check=True)


if __name__ == "__main__":
    main()
