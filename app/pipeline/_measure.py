"""How a measure, and a section of measures, are described."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from resources.phrases import Phrase

if TYPE_CHECKING:
    from app.pipeline.results import ChannelResults, Results

SIGNAL_UNIT = "signal"
"""Stands for the unit of the channel that was measured."""
_NOT_MEASURED = Phrase("This recording does not allow it to be measured.")


@dataclass(frozen=True)
class Measure:
    key: str
    """Its column in a cohort's table, after the channel's key if it is measured per channel."""
    label: Phrase
    unit: str
    decimals: int
    """How many are shown, on every screen and page. Files keep more."""
    meaning: Phrase
    source: str
    """The attributes that lead to it, from ChannelResults or from Results."""
    json: str
    """Where `analyze --json` puts it; `*` is the channel's key."""
    why_missing: Phrase | Callable[[Any], Phrase | None] = _NOT_MEASURED
    """The reason when it is None, or a function of the ChannelResults or Results that gives it."""

    @property
    def per_channel(self) -> bool:
        return "*" in self.json

    @property
    def section(self) -> str:
        return self.json.partition(".")[0]

    def text(self, number: float) -> str:
        # As files round it first, so that 50.94999 is not 50.9 when fresh and 51.0 when stored.
        number = float(f"{number:.6g}")
        if SIGNAL_UNIT in self.unit and abs(number) < 1:  # volts, say
            return f"{number:.3g}"
        return f"{number:z.{self.decimals}f}"

    def reason_in(self, results: ChannelResults | Results) -> Phrase:
        why = self.why_missing
        return (why(results) if callable(why) else why) or _NOT_MEASURED


@dataclass(frozen=True)
class Section:
    """Measures that are made and shown together.

    A section that brings its own analysis gives one of the two functions. Either returns an
    object, which the measures' `source` finds under the section's key, or raises Unavailable, or
    returns None where the section does not apply. A `doubt` on that object lowers its grade.
    """

    key: str
    label: Phrase
    measures: tuple[Measure, ...]
    analyze_channel: Callable[[ChannelResults], object] | None = None
    """Called for each channel that has a pulse whose shape can be measured."""
    analyze_recording: Callable[[Results], object] | None = None
    """Called once, after all else."""
