"""Which published references a recording's results may be held against."""

from dataclasses import dataclass

from acquisition.recording import Context
from analysis._references import (
    CENTRAL_KEYS,
    Limit,
    ReferenceRange,
    central_range,
    consensus_limit,
    healthy_limit,
)
from analysis.basics import Quality
from analysis.norms import RangePosition
from app.pipeline.results import Results
from app.pipeline.values import Value, value_of
from resources.phrases import Phrase


@dataclass(frozen=True)
class Comparison:
    """A central measure beside the range of healthy people of the same age and sex."""

    value: Value
    healthy: ReferenceRange

    @property
    def position(self) -> RangePosition:
        """Of the number as it is shown."""
        return self.healthy.position_of(float(self.value.text))

    @property
    def ends(self) -> tuple[str, str]:
        text = self.value.measure.text
        return text(self.healthy.low), text(self.healthy.high)

    @property
    def sentence(self) -> Phrase:
        return range_sentence(self.position, *self.ends, self.healthy.group)


def range_sentence(position: RangePosition, low: str, high: str, group: Phrase) -> Phrase:
    if position is RangePosition.BELOW:
        return Phrase("Below {low} to {high}: {group}.", low=low, high=high, group=group)
    if position is RangePosition.ABOVE:
        return Phrase("Above {low} to {high}: {group}.", low=low, high=high, group=group)
    return Phrase("Within {low} to {high}: {group}.", low=low, high=high, group=group)


def pwv_limits(results: Results, pwv: Value | None, age_years: float | None) -> dict[str, Limit]:
    """For `pwv`, which is this recording's or that of its series. The threshold needs no age."""
    is_standard = results.sources.get("pwv") == ("carotid", "femoral")
    is_standard &= (results.pwv.method if results.pwv else results.settings.pwv_method) == "tangent"
    if not (is_standard and pwv and pwv.number) or pwv.quality == Quality.POOR:
        return {}
    limits = {"consensus": consensus_limit(pwv.number)}
    if age_years is None:
        return limits
    healthy = healthy_limit(pwv.number, age_years)
    # A child has no healthy limit, and the consensus threshold is for adults too.
    return limits | {"healthy_90th_centile": healthy} if healthy else {}


def central_comparisons(results: Results, context: Context) -> dict[str, Comparison]:
    """By the measure's key. A poor number is neither normal nor high."""
    if not results.central or context.age_years is None:
        return {}
    found = {}
    for key in CENTRAL_KEYS:
        value = value_of(results, key)
        healthy = central_range(key, context.age_years, context.sex, results.sources["central"][0])
        if healthy and value and value.number is not None and value.quality != Quality.POOR:
            found[key] = Comparison(value, healthy)
    return found
