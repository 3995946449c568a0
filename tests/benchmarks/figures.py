"""What every benchmark section yields, and how the figures are printed."""

import csv
from dataclasses import dataclass

import psutil

from analysis.basics import Unavailable


@dataclass(frozen=True)
class Figure:
    name: str
    value: str
    target: str = ""
    met: bool | None = None
    """None where the figure is only reported."""


def read_reference(folder):
    with (folder / "reference.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def attempt(measure, *arguments, **options):
    """None where the measure is withheld."""
    try:
        return measure(*arguments, **options)
    except Unavailable:
        return None


def with_steal(figures):
    """And then how much of the time they asked for went to other virtual machines on the host."""
    before = psutil.cpu_times()
    yield from figures
    after = psutil.cpu_times()
    stolen_s = getattr(after, "steal", 0) - getattr(before, "steal", 0)
    used_s = after.user + after.system - before.user - before.system
    yield Figure("Processor time stolen by the host", f"{stolen_s / (stolen_s + used_s):.0%}")


def print_figures(title, figures):
    """Print a Markdown table, and return the figures that miss their target."""
    print(f"\n### {title}\n\n| Figure | Measured | Target | |\n|---|---|---|---|", flush=True)
    missed = []
    for figure in figures:
        verdict = "" if figure.met is None else "met" if figure.met else "MISSED"
        print(f"| {figure.name} | {figure.value} | {figure.target} | {verdict} |", flush=True)
        if verdict == "MISSED":
            missed.append(figure)
    return missed
