"""Where a pulse has two systolic crests, settles which one is its top in every beat."""

import numpy as np

from analysis._doubt import Doubt
from analysis.average import AverageBeat
from analysis.basics import FloatArray
from analysis.landmarks import start_and_foot
from resources.phrases import Phrase

# Heights are shares of the averaged beat's.
_RIVAL_CREST_ABOVE = 0.85
"""Breathing and drift can lift a crest this tall over the other in single beats."""
_LATE_CREST_LEAD = 0.02
"""The later crest is the top only if it is higher by this much."""
_LEVEL_WITHIN = 0.04
"""Wider than the lead, so that a pulse which could go either way is always marked."""
_LEAST_APART_S = 0.04
"""Closer crests are one top with noise on it."""
_LATEST_CREST_S = 0.35
_LATEST_CREST_SHARE = 0.55
_FEWEST_FOR_QUARTILES = 4


def steady_peaks_s(
    feet_s: FloatArray, peaks_s: FloatArray, beat: AverageBeat | None
) -> tuple[FloatArray, Doubt | None]:
    """The beats' peaks, with those on the other crest moved to the averaged beat's top."""
    doubt = None
    if beat is not None and (crests := _two_crests(beat)):
        early_s, late_s, late_lead = crests
        top_is_late = late_lead > _LATE_CREST_LEAD
        is_late = peaks_s - feet_s > (early_s + late_s) / 2
        top_s = feet_s + (late_s if top_is_late else early_s)
        peaks_s = np.where(is_late == top_is_late, peaks_s, top_s)
        if abs(late_lead) < _LEVEL_WITHIN:
            doubt = Doubt(
                Phrase(
                    "The rise time is ambiguous: two systolic crests are level, {apart:.0f} ms "
                    "apart.",
                    apart=1000 * (late_s - early_s),
                )
            )
    if doubt is None and len(peaks_s) >= _FEWEST_FOR_QUARTILES:
        lower_s, upper_s = np.quantile(peaks_s - feet_s, [0.25, 0.75])
        if upper_s - lower_s > _LEAST_APART_S:
            doubt = Doubt(Phrase("The rise time is ambiguous: the top moves from beat to beat."))
    return peaks_s, doubt


def _two_crests(beat: AverageBeat) -> tuple[float, float, float] | None:
    """The top and its tallest rival: their times after the foot, and the later one's lead."""
    systole_s = min(_LATEST_CREST_S, _LATEST_CREST_SHARE * beat.period_s)
    shape = ((beat.wave - beat.wave[0]) / np.ptp(beat.wave))[: round(systole_s * beat.rate_hz)]
    top = int(np.argmax(shape))
    crests = np.flatnonzero((shape[1:-1] > shape[:-2]) & (shape[1:-1] >= shape[2:])) + 1
    apart = np.abs(crests - top) >= _LEAST_APART_S * beat.rate_hz
    rivals = crests[apart & (shape[crests] > _RIVAL_CREST_ABOVE * shape[top])]
    if top not in crests or not rivals.size:
        return None
    early, late = sorted((top, int(rivals[np.argmax(shape[rivals])])))
    _, foot = start_and_foot(shape[: early + 1])
    lead = float(shape[late] - shape[early])
    return (early - foot) / beat.rate_hz, (late - foot) / beat.rate_hz, lead
