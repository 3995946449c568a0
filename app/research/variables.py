"""A measure as a column of a cohort: of one channel, or by one method."""

from typing import NamedTuple

from analysis.arrival import Method
from analysis.separation import Flow
from app.pipeline.catalogue import MEASURES, Measure
from app.pipeline.labels import channel_label
from resources.phrases import Phrase

FLOW_LABELS = {
    Flow.LOGNORMAL.value: Phrase("Lognormal flow"),
    Flow.TRIANGLE.value: Phrase("Triangular flow"),
    Flow.MEASURED.value: Phrase("Measured flow"),
    Flow.PAPER_TRIANGLE.value: Phrase("Wang's triangle"),
    Flow.PAPER_LOGNORMAL.value: Phrase("Wang's lognormal"),
}
METHOD_LABELS = {method.value: method.phrase for method in Method}
_LABELS = METHOD_LABELS | FLOW_LABELS


class Variable(NamedTuple):
    key: str
    channel: str = ""
    way: str = ""
    """The released name of `method`."""

    @property
    def method(self) -> str:
        """A timing method or a flow. Empty for the one that was chosen."""
        return self.way

    @property
    def measure(self) -> Measure:
        return MEASURES[self.key]

    @property
    def name(self) -> str:
        return "_".join(part for part in (self.channel, self.key, self.method) if part)

    @property
    def group(self) -> str:
        """The channel or the section whose quality it has."""
        return self.channel or self.measure.section

    @property
    def label(self) -> Phrase:
        label = self.measure.label
        if self.channel:
            return Phrase("{site}: {measure}", site=channel_label(self.channel), measure=label)
        if self.method:
            return Phrase("{measure}, {method}", measure=label, method=_LABELS[self.method])
        return label

    @property
    def is_detail(self) -> bool:
        """Whether a first look at the results can do without it."""
        return bool(self.method) or "sphygmogram" in self.measure.json

    @property
    def rank(self) -> tuple[bool, bool, str, int, str]:
        """The recording's measures, then each channel's, then the same for the details."""
        place = list(MEASURES).index(self.key)
        return self.is_detail, bool(self.channel), self.channel, place, self.method
