"""How good a pulse signal is, and what the operator can do about its worst fault.

An irregular rhythm is no fault of the signal. The thresholds were tuned on the `transit`,
`repeats`, `bedside` and `rhythm` recordings.
"""

import numpy as np

from analysis._arrays import meets_gap
from analysis._beat_finding.contact import SHORTEST_LOSS_S
from analysis._beat_finding.detection import Detection
from analysis._beat_finding.intervals import Intervals, unevenness
from analysis._beat_finding.no_pulse import COARSE
from analysis._quantiles import median
from analysis.basics import BoolArray, FloatArray, Quality
from analysis.beats import Beats, Rejection
from resources.phrases import Phrase

_CLIPPING = Phrase("The signal is clipped. Lower the gain or press less.")
_GAPS = Phrase("Samples are being lost. Check the connection.")
_HUM = Phrase("Hum or hiss is strong. Check the cable and earth.")
_WEAK = Phrase("The signal is weak. Press a little more or move the sensor.")
_MOVEMENT = Phrase("The beats are uneven. Hold the sensor still.")
_AMBIGUOUS = Phrase(
    "A second wave follows each beat and may be an early beat. Check the rate against an ECG."
)
_SLOW = Phrase("The pulse is so slow that weak beats may be missed. Check the rate against an ECG.")
_LOST = Phrase("The pulse is lost for part of the time. Keep the sensor on the artery.")
_NONE_LEFT = Phrase("No beat is left. Restore some beats or record again.")
_FEW = Phrase("There are few beats. Record for longer.").coded("too_short")
_UPSIDE_DOWN = Phrase("The signal is upside down and was turned over. Check the sensor's wiring.")
_RINGING = Phrase("The sensor rings after each beat, so the pulse's shape cannot be measured.")

# A fault's severity is its size over the size at which it makes a channel fair.
_FAIR, _POOR = 1.0, 2.5
_NEVER_POOR = 2.0
_FAIR_SHARE_FOR_ONE_REASON, _FAIR_SHARE_FOR_ANY = 0.2, 0.25  # of the beats, left out
_FAIR_SNR = 35.0
_FAIR_COUNTS = 25.0  # steps of the converter in a beat's height
_FAIR_HUM = 0.15  # RMS, as a share of a beat's height
_FAIR_CORRELATION = 0.92
_FAIR_SWAY_UNEVENNESS, _SWAY_FALL_TO_RISE = 0.06, 0.75
_FAIR_PULSELESS_SHARE = 0.25  # of the time
_FAIR_AMBIGUOUS_SHARE = 0.4  # of the beats
_FAIR_BEATS = 4.5
_FAIR_BPM = 42.0  # bigeminy whose early beats raise no pulse halves a resting rate to under this
_FILLING_SHARE = 0.1  # an interval so much off the usual one explains the next beat's height

_LOWEST_SHAPE_RATE_HZ = 40.0  # physiology: the notch and the shoulders reach to about 20 Hz
_FEWEST_SHAPE_COUNTS = 16.0
_RINGING_FALL_TO_RISE = 0.9


def grade(
    found: Detection, beats: Beats, intervals: Intervals, pulseless_share: float
) -> tuple[Quality, Phrase | None]:
    """The grade, and advice on the worst fault. What the operator excluded does not count."""
    unjudged = (Rejection.OPERATOR, Rejection.CUT_OFF)
    seen = ~beats.with_reason(*unjudged)
    if not seen.any():
        return Quality.POOR, _NONE_LEFT
    judged = seen & ~_left_out_for_rhythm(found, beats)
    judged = judged if judged.any() else seen
    severities = _beat_severities(found, beats, judged)
    known_s = intervals.length_s[np.isfinite(intervals.length_s)]
    may_be_a_sway = found.outline.fall_to_rise > _SWAY_FALL_TO_RISE and not found.upstrokes.rings
    mild = {
        _HUM: found.cleaned.removed_rms / median(beats.height[judged]) / _FAIR_HUM,
        COARSE: _FAIR_COUNTS / found.height_counts,
        _MOVEMENT: may_be_a_sway * unevenness(known_s) / _FAIR_SWAY_UNEVENNESS,
        _LOST: pulseless_share / _FAIR_PULSELESS_SHARE,
        _AMBIGUOUS: found.upstrokes.ambiguous_share / _FAIR_AMBIGUOUS_SHARE,
        _SLOW: _FAIR * bool(len(known_s) and median(known_s) > 60 / _FAIR_BPM),
        _FEW: _FAIR_BEATS / judged.sum(),
    }
    for advice, severity in mild.items():
        severities[advice] = max(severities.get(advice, 0), min(severity, _NEVER_POOR))
    worst = max(severities, key=severities.__getitem__)
    severity = max(severities[worst], np.mean(~beats.accepted[judged]) / _FAIR_SHARE_FOR_ANY)
    if worst in (_WEAK, _CLIPPING) and mild[COARSE] >= _FAIR:
        worst = COARSE  # the converter's steps make the noise and the flats
    if severity >= _POOR:
        return Quality.POOR, worst
    if found.inverted:
        return Quality.FAIR, _UPSIDE_DOWN
    return (Quality.FAIR, worst) if severity >= _FAIR else (Quality.GOOD, None)


def why_no_shape(found: Detection) -> Phrase | None:
    """Why the beats can be counted, but their shape is not the artery's."""
    if found.cleaned.source_rate_hz < _LOWEST_SHAPE_RATE_HZ:
        return Phrase(
            "The pulse's shape needs at least {rate:.0f} samples a second.",
            rate=_LOWEST_SHAPE_RATE_HZ,
        )
    if found.height_counts < _FEWEST_SHAPE_COUNTS:
        return COARSE
    rings = found.upstrokes.rings and found.outline.fall_to_rise > _RINGING_FALL_TO_RISE
    return _RINGING if rings else None


def pulseless_share(found: Detection, lost_s: FloatArray, end_s: float) -> float:
    """The share of the time from first contact to `end_s` that was recorded but has no beats."""
    start_s = found.cleaned.start_s
    edges_s = np.concatenate([[start_s], found.upstrokes.time_s + start_s, [end_s]])
    lengths_s = np.diff(edges_s)[~meets_gap(lost_s, edges_s[:-1], edges_s[1:])]
    return float(lengths_s[lengths_s > SHORTEST_LOSS_S].sum() / (end_s - start_s))


def _left_out_for_rhythm(found: Detection, beats: Beats) -> BoolArray:
    """Early beats, and beats that are small after a short interval or tall after a long one."""
    metrics, upstrokes = found.metrics, found.upstrokes
    filling = np.diff(upstrokes.time_s, prepend=np.nan) / upstrokes.period_s - 1
    explained = filling * np.sign(metrics.relative_height - 1) > _FILLING_SHARE
    early, height = (beats.with_reason(reason) for reason in (Rejection.EARLY, Rejection.HEIGHT))
    after_a_beat = np.roll(metrics.certain, 1)
    weak = (metrics.relative_height < 1) & after_a_beat & np.roll(metrics.certain, -1)
    return np.asarray((early | (height & explained)) & (metrics.certain | weak))


def _beat_severities(found: Detection, beats: Beats, judged: BoolArray) -> dict[Phrase, float]:
    """The faults that spoil single beats, and so can make a channel poor."""
    metrics = found.metrics
    rejections = [beats.rejections[index] for index in np.flatnonzero(judged & ~beats.accepted)]

    def left_out_for(*reasons: Rejection) -> float:
        share = sum(map(rejections.count, reasons)) / np.count_nonzero(judged)
        return float(share / _FAIR_SHARE_FOR_ONE_REASON)

    snr = max(float(median(metrics.snr[judged])), 1.0)
    misfit = float(1 - median(metrics.correlation[judged])) / (1 - _FAIR_CORRELATION)
    return {
        _CLIPPING: left_out_for(Rejection.CLIPPED_FOOT, Rejection.CLIPPED),
        _GAPS: left_out_for(Rejection.GAP),
        _WEAK: max(left_out_for(Rejection.NOISE), _FAIR_SNR / snr),
        _MOVEMENT: max(left_out_for(Rejection.SHAPE, Rejection.HEIGHT, Rejection.EARLY), misfit),
    }
