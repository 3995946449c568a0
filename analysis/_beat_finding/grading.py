"""How good a pulse is, and what the operator can do about its worst fault."""

import numpy as np

from analysis._beat_finding.heart_rate import neighbour_intervals_s, unevenness
from analysis._beat_finding.screening import Evidence
from analysis.basics import Quality
from analysis.beats import Beats, Rejection
from resources.phrases import Phrase

_CLIPPING = Phrase("The signal is clipped. Lower the gain or press less.")
_GAPS = Phrase("Samples are being lost. Check the connection.")
_HUM = Phrase("Hum or hiss is strong. Check the cable and earth.")
_WEAK = Phrase("The signal is weak. Press a little more or move the sensor.")
_MOVEMENT = Phrase("The beats are uneven. Hold the sensor still.")
_IRREGULAR = Phrase("The rhythm is irregular. Record for longer.").coded("irregular")
_DOUBLED = Phrase(
    "A second wave follows each beat and may be an early beat. Check the rate against an ECG."
)
_LOST = Phrase("The pulse is lost for part of the time. Keep the sensor on the artery.")
_NONE_LEFT = Phrase("No beat is left. Restore some beats or record again.")
_FEW = Phrase("There are few beats. Record for longer.").coded("too_short")
_UPSIDE_DOWN = Phrase("The signal is upside down and was turned over. Check the sensor's wiring.")

_ENOUGH_BEATS = 5
_FAIR, _POOR = 1, 2.5
"""The severities from which a channel gets these grades."""
_NEVER_POOR = 2
_FAIR_REJECTED_SHARE = 0.2


def grade(
    beats: Beats, evidence: Evidence, removed_rms: float, inverted: bool
) -> tuple[Quality, Phrase | None]:
    """The grade, and advice on the worst fault. What the operator excluded does not count."""
    judged = np.array([r not in (Rejection.OPERATOR, Rejection.CUT_OFF) for r in beats.rejections])
    if not judged.any():
        return Quality.POOR, _NONE_LEFT
    uneven = unevenness(neighbour_intervals_s(beats, evidence.genuine & judged))
    may_be_a_sway = evidence.fall_to_rise > 0.75
    rejected = ~beats.accepted[judged]

    def severity_of(*reasons: Rejection) -> float:
        return sum(map(beats.rejections.count, reasons)) / len(rejected) / _FAIR_REJECTED_SHARE

    # Each figure is set against the value at which it makes the channel only fair.
    faults = {
        _CLIPPING: severity_of(Rejection.CLIPPED_FOOT, Rejection.CLIPPED),
        _GAPS: severity_of(Rejection.GAP),
        _WEAK: max(severity_of(Rejection.NOISE), 35 / np.median(evidence.clarity[judged])),
        _HUM: min(removed_rms / np.median(beats.height[judged]) / 0.15, _NEVER_POOR),
        _MOVEMENT: max(
            severity_of(Rejection.SHAPE, Rejection.HEIGHT),
            (1 - np.median(evidence.likeness[judged])) / 0.08,
            min(uneven / 0.06, _NEVER_POOR) if may_be_a_sway else 0,
        ),
        _IRREGULAR: max(severity_of(Rejection.EARLY), min(uneven / 0.12, _NEVER_POOR)),
        _LOST: min(evidence.beatless / 0.25, _NEVER_POOR),
        _DOUBLED: min(evidence.doubled / 0.5, _NEVER_POOR),
        _FEW: min((_ENOUGH_BEATS - 0.5) / len(rejected), _NEVER_POOR),
    }
    worst = max(faults, key=faults.__getitem__)
    severity = max(faults[worst], rejected.mean() / 0.25)
    if severity >= _POOR:
        return Quality.POOR, worst
    if severity >= _FAIR:
        return Quality.FAIR, _UPSIDE_DOWN if inverted else worst
    return (Quality.FAIR, _UPSIDE_DOWN) if inverted else (Quality.GOOD, None)
