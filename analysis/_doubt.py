"""A reason to trust a number less than the signal that it came from."""

from dataclasses import dataclass

from analysis.basics import Quality
from resources.phrases import Phrase


@dataclass(frozen=True)
class Doubt:
    reason: Phrase
    """Shown among the cautions."""
    quality: Quality = Quality.FAIR
    """The best grade that the number may still have."""
