"""The aortic pulse."""

from app.pipeline._measure import Measure, Section
from app.pipeline.results import Results
from resources.phrases import Phrase

AUGMENTATION = ("aix_pct", "aix_75_pct")
"""The measures that rest on the early systolic shoulder."""
UNSCALED = ("aix_pct", "aix_75_pct", "ejection_ms", "rm", "ri")
"""Those, here and in the wave separation, that do not depend on the cuff's scale."""
_NO_NOTCH = Phrase("The pulse shows no dicrotic notch, so the end of ejection is not known.")


def why_no_pressure(results: Results) -> Phrase:
    """Besides a scale in mmHg, SEVR needs the end of ejection."""
    return (results.central and results.central.uncalibrated) or _NO_NOTCH


def _why_no_aix(results: Results) -> Phrase:
    withheld = results.central and results.central.aix_withheld
    return withheld or Phrase("The adjustment holds only from 40 to 110 bpm.")


# fmt: off
SECTION = Section("central", Phrase("Central pulse"), (
    Measure("central_sbp_mmhg", Phrase("Central systolic"), "mmHg", 0,
        Phrase("The estimated peak pressure in the aorta. It is no more accurate than the cuff "
               "reading that scales it."),
        "central.sbp_mmhg", "central.sbp_mmhg", why_no_pressure),
    Measure("central_pulse_pressure_mmhg", Phrase("Central pulse pressure"), "mmHg", 0,
        Phrase("Central systolic minus diastolic pressure."),
        "central.pulse_pressure_mmhg", "central.pulse_pressure_mmhg", why_no_pressure),
    Measure("aix_pct", Phrase("Augmentation index"), "%", 0,
        Phrase("How much the reflected wave adds to the central pulse pressure. It can be "
               "negative in the young."),
        "central.aix_pct", "central.aix_pct", _why_no_aix),
    Measure("aix_75_pct", Phrase("Augmentation index at 75 bpm"), "%", 0,
        Phrase("The augmentation index adjusted to a heart rate of 75, from rates of 40 to 110."),
        "central.aix_75_pct", "central.aix_75_pct", _why_no_aix),
    Measure("ejection_ms", Phrase("Ejection time"), "ms", 0,
        Phrase("From the foot of the central pulse to its notch, when the aortic valve closes."),
        "central.ejection_ms", "central.ejection_ms", _NO_NOTCH),
    Measure("sevr_pct", Phrase("SEVR"), "%", 0,
        Phrase("Subendocardial viability ratio: the diastolic area under the central pulse over "
               "the systolic area."),
        "central.sevr_pct", "central.sevr_pct", why_no_pressure),
))
# fmt: on
