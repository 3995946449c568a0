"""The data dictionary: what every column of every exported table means."""

from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from acquisition.files.exporting import write_csv
from app.pipeline.catalogue import SIGNAL_UNIT
from app.research.variables import Variable
from resources.phrases import Phrase


class DictionaryEntry(NamedTuple):
    column: str
    label: str
    unit: str
    meaning: str


Entry = DictionaryEntry
"""Its released name."""


def _entries(*entries: tuple[str, Phrase, str, Phrase]) -> dict[str, DictionaryEntry]:
    return {entry[0]: DictionaryEntry(*entry) for entry in entries}


CHANNEL_UNIT = Phrase("the channel's")
GRADES = Phrase("good, fair or poor. Do not rely on a poor value.")
_LOW = Phrase("The lower end of the 95 % interval.")
_FINDING = Phrase("The clinician's own: the chosen pulses joined by +, or else the typed words.")
_HIGH = Phrase("The upper end of the 95 % interval.")

# fmt: off
DETAILS = _entries(
    ("subject", Phrase("Subject"), "", Phrase("From the table, or the patient's code.")),
    ("age", Phrase("Age"), "years", Phrase("At the time of the recording.")),
    ("sbp", Phrase("Cuff systolic"), "mmHg", Phrase("The recording's last cuff reading.")),
    ("dbp", Phrase("Cuff diastolic"), "mmHg", Phrase("The recording's last cuff reading.")),
    ("distance_cm", Phrase("Distance"), "cm", Phrase("The path length, used as given.")),
    ("tape_cm", Phrase("Tape"), "cm", Phrase("The tape measurement, before its rule.")),
    ("distance_rule", Phrase("Distance rule"), "",
        Phrase("given (used as it is), direct (times 0.8) or subtracted.")),
    ("examination", Phrase("Examination"), "", Phrase("The kind of session.")),
    ("side", Phrase("Side of the body"), "", Phrase("left or right. Empty if it is unknown.")),
    ("started_at", Phrase("Started"), "", Phrase("When the recording began.")),
    ("simulated", Phrase("Simulated"), "", Phrase("true if it is not from a person.")),
    ("sample_rate_hz", Phrase("Sample rate"), "Hz", Phrase("Samples per second.")),
    ("duration_s", Phrase("Duration"), "s", Phrase("The recording's length, gaps included.")),
    ("pwv_sites", Phrase("PWV sites"), "", Phrase("The near and the far site.")),
    ("pwv_method", Phrase("PWV method"), "", Phrase("How each beat's arrival was timed.")),
    ("pwv_low_m_s", Phrase("PWV, from"), "m/s", _LOW),
    ("pwv_high_m_s", Phrase("PWV, to"), "m/s", _HIGH),
    ("central_from", Phrase("Central pulse from"), "",
        Phrase("The site from which the central pulse was derived.")),
    ("flow", Phrase("Flow"), "", Phrase("The flow wave behind the wave separation.")),
    ("rm_low", Phrase("Reflection magnitude, from"), "", _LOW),
    ("rm_high", Phrase("Reflection magnitude, to"), "", _HIGH),
    ("rhythm", Phrase("Rhythm"), "",
        Phrase("regular or irregular. Empty if there are too few beats to tell.")),
    ("pulse_depth", Phrase("Depth"), "",
        Phrase("floating, middle or deep, from the median of the positions' best forces.")),
    ("finding", Phrase("Clinician's finding"), "", _FINDING),
    ("cun_finding", Phrase("Finding at cun"), "", _FINDING),
    ("guan_finding", Phrase("Finding at guan"), "", _FINDING),
    ("chi_finding", Phrase("Finding at chi"), "", _FINDING),
    ("finding_notes", Phrase("Finding, typed"), "",
        Phrase("The clinician's typed words. A de-identified export leaves them out.")),
    ("estimate_basis", Phrase("Basis of the estimate"), "",
        Phrase("What the blood pressure estimate rests on.")),
    ("estimated_sbp_low_mmhg", Phrase("Estimated systolic, from"), "mmHg", _LOW),
    ("estimated_sbp_high_mmhg", Phrase("Estimated systolic, to"), "mmHg", _HIGH),
    ("estimated_dbp_low_mmhg", Phrase("Estimated diastolic, from"), "mmHg", _LOW),
    ("estimated_dbp_high_mmhg", Phrase("Estimated diastolic, to"), "mmHg", _HIGH),
    ("software_version", Phrase("Version"), "", Phrase("The Pulsedesk that made the numbers.")),
)
ENTRIES = DETAILS | _entries(
    ("file", Phrase("File"), "", Phrase("The recording.")),
    ("error", Phrase("Error"), "", Phrase("Why the file could not be read.")),
    ("excluded", Phrase("Excluded"), "", Phrase("Why it is left out of the study's figures.")),
    ("cautions", Phrase("Cautions"), "", Phrase("What to keep in mind about these numbers.")),
    ("unavailable", Phrase("Unavailable"), "", Phrase("Why measures are missing.")),
    ("time_s", Phrase("Time"), "s",
        Phrase("From the first sample or, in the averaged beat, from its onset.")),
    ("channel", Phrase("Channel"), "",
        Phrase("The site or lead. Empty for a measure of the whole recording.")),
    ("measure", Phrase("Measure"), "", Phrase("One of the measures that are listed below.")),
    ("value", Phrase("Value"), "", Phrase("In the row's unit. Empty if it is withheld.")),
    ("unit", Phrase("Unit"), "", Phrase("a.u. stands for arbitrary units.")),
    ("quality", Phrase("Quality"), "", GRADES),
    ("withheld", Phrase("Withheld"), "", Phrase("Why there is no value.")),
    ("remarks", Phrase("Remarks"), "", Phrase("An estimate's interval, basis and warnings.")),
    ("analysis_code", Phrase("Analysis code"), "",
        Phrase("A digest of the code that made the numbers. It changes whenever that code does.")),
    ("beat", Phrase("Beat"), "", Phrase("Counted from 1 in each channel.")),
    ("peak_s", Phrase("Peak"), "s", Phrase("The pulse's highest point, or the ECG's R peak.")),
    ("onset_s", Phrase("Onset"), "s", Phrase("The minimum before the upstroke.")),
    ("foot_s", Phrase("Foot"), "s",
        Phrase("Where the upstroke's tangent meets the level of the onset.")),
    ("end_s", Phrase("End"), "s", Phrase("The next onset. Empty before a gap or the end.")),
    ("height", Phrase("Beat height"), CHANNEL_UNIT, Phrase("From the onset to the peak.")),
    ("accepted", Phrase("Accepted"), "", Phrase("true if the beat passed the checks.")),
    ("rejection", Phrase("Rejection"), "", Phrase("Why the beat was left out.")),
    ("beats_averaged", Phrase("Beats averaged"), "", Phrase("How many beats the average holds.")),
)
# fmt: on


def entry_of(variable: Variable) -> DictionaryEntry:
    measure = variable.measure
    unit = measure.unit.replace(SIGNAL_UNIT, CHANNEL_UNIT)
    return DictionaryEntry(variable.name, variable.label, unit, measure.meaning)


def write_dictionary(
    path: Path, entries: Iterable[tuple[str, DictionaryEntry]], *, overwrite: bool = False
) -> None:
    """Each entry comes with the name of the file that it describes."""
    rows = ((file, *entry) for file, entry in entries)
    write_csv(path, ("file", *DictionaryEntry._fields), rows, overwrite=overwrite)
