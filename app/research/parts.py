"""The files of an export."""

from dataclasses import dataclass
from pathlib import Path

from resources.phrases import Phrase

DICTIONARY_FILE = "dictionary.csv"
STUDY_SUFFIX = ".pulsestudy"
COHORT_FILE = "cohort.csv"


@dataclass(frozen=True)
class Part:
    file: str
    label: Phrase


PARTS = {
    "samples": Part("samples.csv", Phrase("Samples in physical units")),
    "edf": Part("signals.edf", Phrase("Signals as EDF+")),
    "beats": Part("beats.csv", Phrase("Every beat")),
    "average": Part("average_beat.csv", Phrase("The averaged beat")),
    "results": Part("results.csv", Phrase("Results")),
}


def is_study(path: Path) -> bool:
    return path.suffix.lower() == STUDY_SUFFIX


def is_by_product(path: Path) -> bool:
    """Whether the file is an export's table, or its second copy of the signals."""
    is_part = path.name in {part.file for part in PARTS.values()}
    if not (is_part and path.with_name(DICTIONARY_FILE).exists()):
        return False
    samples = path.with_name(PARTS["samples"].file)
    return path != (samples if samples.exists() else path.with_name(PARTS["edf"].file))
