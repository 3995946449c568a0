"""The aortic pulse."""

from app.pipeline._measure import Measure, Section
from app.pipeline.results import Results
from resources.phrases import Phrase

AUGMENTATION = ("aix_pct", "aix_75_pct", "augmentation_mmhg")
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


def _why_no_augmentation(results: Results) -> Phrase:
    return (results.central and results.central.aix_withheld) or why_no_pressure(results)


def _why_no_amplification(results: Results) -> Phrase:
    if results.central and results.central.held_at_cuff:
        return Phrase("The central systolic pressure is held at the cuff's.")
    uncalibrated = results.central and results.central.uncalibrated
    return uncalibrated or Phrase("Amplification needs a cuff reading.")


# fmt: off
SECTION = Section("central", Phrase("Central pulse"), (
    Measure("central_sbp_mmhg", Phrase("Central systolic"), "mmHg", 0,
        Phrase("The estimated peak pressure in the aorta. It is no more accurate than the cuff "
               "reading that scales it."),
        "central.sbp_mmhg", "central.sbp_mmhg", why_no_pressure),
    Measure("central_dbp_mmhg", Phrase("Central diastolic"), "mmHg", 0,
        Phrase("The estimated lowest pressure in the aorta. It is close to the cuff's."),
        "central.dbp_mmhg", "central.dbp_mmhg", why_no_pressure),
    Measure("central_mean_mmhg", Phrase("Central mean"), "mmHg", 0,
        Phrase("The pressure in the aorta, averaged over the beat."),
        "central.mean_mmhg", "central.mean_mmhg", why_no_pressure),
    Measure("central_pulse_pressure_mmhg", Phrase("Central pulse pressure"), "mmHg", 0,
        Phrase("Central systolic minus diastolic pressure."),
        "central.pulse_pressure_mmhg", "central.pulse_pressure_mmhg", why_no_pressure),
    Measure("sbp_amplification_mmhg", Phrase("Systolic amplification"), "mmHg", 0,
        Phrase("The cuff's systolic pressure minus the central one. It tends to fall with age."),
        "central.sbp_amplification_mmhg", "central.sbp_amplification_mmhg", _why_no_amplification),
    Measure("pulse_pressure_amplification", Phrase("Pulse pressure amplification"), "", 2,
        Phrase("The cuff's pulse pressure over the central one. It tends to fall with age."),
        "central.pulse_pressure_amplification", "central.pulse_pressure_amplification",
        _why_no_amplification),
    Measure("augmentation_mmhg", Phrase("Augmentation pressure"), "mmHg", 0,
        Phrase("The late systolic pressure minus the early one: what the reflected wave adds."),
        "central.augmentation_mmhg", "central.augmentation_mmhg", _why_no_augmentation),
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
