"""The cuffless estimate of blood pressure."""

from app.pipeline._measure import Measure, Section
from resources.phrases import Phrase

CALIBRATION_LABEL = Phrase("Blood pressure calibration")
"""Heads the result in place of the section's label where it only repeats the recording's cuff."""
CALIBRATION_MEANING = Phrase(
    "This is the cuff's reading, not an estimate. Changes from it are estimated from the pulse."
)

# fmt: off
SECTION = Section("blood_pressure", Phrase("Blood pressure estimate"), (
    Measure("estimated_sbp_mmhg", Phrase("Estimated systolic"), "mmHg", 0,
        Phrase("Systolic pressure estimated from the pulse's timing. It does not replace a cuff."),
        "blood_pressure.sbp_mmhg", "blood_pressure.sbp_mmhg"),
    Measure("estimated_dbp_mmhg", Phrase("Estimated diastolic"), "mmHg", 0,
        Phrase("Diastolic pressure estimated from the pulse's timing. It does not replace a cuff."),
        "blood_pressure.dbp_mmhg", "blood_pressure.dbp_mmhg"),
))
# fmt: on
