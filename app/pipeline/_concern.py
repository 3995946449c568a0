"""A caution, together with the grades that it lowers."""

from dataclasses import dataclass

from analysis.basics import Quality
from app.pipeline._measure import Measure
from resources.phrases import Phrase


@dataclass(frozen=True)
class Concern:
    reason: Phrase
    quality: Quality = Quality.GOOD
    """The best grade that `measures` may still have."""
    measures: tuple[Measure, ...] = ()
    channel: str = ""
    """The only channel whose own measures are meant, or empty for all."""

    def bears_on(self, measure: Measure, channel: str) -> bool:
        is_here = not channel or self.channel in ("", channel)
        return is_here and any(each.key == measure.key for each in self.measures)
