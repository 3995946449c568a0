"""What the user calls roles, grades and sections, and how a moment is written."""

from datetime import datetime

from analysis.basics import Quality
from analysis.hold_down import Depth
from analysis.sites import SITE_LABELS
from app.pipeline.catalogue import SECTION_LABELS as SECTION_LABELS
from resources.phrases import Phrase

RESEARCH_USE = Phrase(
    "For research use only. Pulsedesk is not a certified medical device, and does not diagnose."
)
ROLE_LABELS = {
    **SITE_LABELS,
    "flow": Phrase("Flow"),
    "ignore": Phrase("Not used"),
}
QUALITY_LABELS = {
    Quality.GOOD: Phrase("Good"),
    Quality.FAIR: Phrase("Fair"),
    Quality.POOR: Phrase("Poor"),
}
DEPTH_LABELS = {
    Depth.FLOATING: Phrase("Floating"),
    Depth.MIDDLE: Phrase("Middle"),
    Depth.DEEP: Phrase("Deep"),
}


def channel_label(key: str) -> Phrase:
    """For a key of the results' channels, such as `carotid` or `ecg_2`."""
    role, _, number = key.partition("_")
    name = ROLE_LABELS[role]
    return Phrase("{name} {number}", name=name, number=number) if number else name


def at_site(key: str, remark: Phrase) -> Phrase:
    return Phrase("{site}: {remark}", site=channel_label(key), remark=remark)


def moment_text(moment: datetime | None) -> str:
    """As the clock showed it where the recording was made."""
    return f"{moment:%Y-%m-%d %H:%M}" if moment else ""
