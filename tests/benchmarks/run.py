"""Prints the figures of docs/validation.md and docs/performance.md.

python3 packaging/run.py benchmark accuracy DATA_FOLDER [SECTION...]
python3 packaging/run.py benchmark speed [SECTION...]

The exit status is 1 if a target is missed.
"""

import argparse
import sys
from importlib import import_module
from pathlib import Path

HERE = Path(__file__).resolve().parent
sys.path.insert(0, str(HERE.parents[1]))


def main():
    from tests.benchmarks.figures import print_figures, with_steal

    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    kinds = parser.add_subparsers(dest="kind", required=True)
    accuracy = kinds.add_parser("accuracy")
    accuracy.add_argument("data", type=Path, help="the folder of public recordings")
    for each in (accuracy, kinds.add_parser("speed")):
        each.add_argument("sections", nargs="*", help="all of them by default")
    asked = parser.parse_args()
    known = [path.stem.partition("_")[2] for path in sorted(HERE.glob(f"{asked.kind}_*.py"))]
    if unknown := set(asked.sections) - set(known):
        parser.error(f"no section {', '.join(unknown)}; choose from {', '.join(known)}")
    arguments = [asked.data] if asked.kind == "accuracy" else []
    if arguments and not asked.data.is_dir():
        parser.error(f"{asked.data} is not a folder")
    missed = []
    for name in asked.sections or known:
        section = import_module(f"tests.benchmarks.{asked.kind}_{name}")
        figures = section.figures(*arguments)
        missed += print_figures(section.TITLE, figures if arguments else with_steal(figures))
    print(f"\nTargets missed: {', '.join(figure.name for figure in missed) or 'none'}")
    return int(bool(missed))


if __name__ == "__main__":
    sys.exit(main())
