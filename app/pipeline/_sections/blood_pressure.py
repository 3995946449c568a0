"""The cuffless estimate of blood pressure."""

from app.pipeline._measure import Measure, Section
from resources.phrases import Phrase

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
