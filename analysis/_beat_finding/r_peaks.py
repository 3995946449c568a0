"""Times each QRS complex at its R peak, and compares it with the lead's usual complex.

The empirical thresholds were tuned on `labelled_ecg`, and against the pulses of `pressure`.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from analysis._arrays import thinned, windows
from analysis._beat_finding.ecg_cleaning import CleanLead
from analysis._quantiles import median
from analysis.basics import BoolArray, FloatArray, IndexArray, Span

_HALF_COMPLEX_S = 0.1  # physiology: the widest complexes last about 0.2 s
_TEMPLATE_BEATS = 500  # bounds time
_TYPICAL_CORRELATION = 0.8
_MAIN_DEFLECTION_SHARE = 0.65  # of the largest
_SEARCH_DIVISOR = 3  # a peak is sought within a third of that half-width of the template's
_RIM_SHARE = 0.2  # of the template at each end, where no R peak lies
_PULSE_SHARPNESS = 0.07  # QRS energy over height: a one-sided wave under this is a pulse
_FEWEST_ECTOPIC, _ECTOPIC_CORRELATION = 3, 0.9  # so many odd beats, so alike, are not noise


@dataclass(frozen=True, eq=False)
class RPeaks:
    """One entry per complex."""

    time_s: FloatArray
    correlation: FloatArray
    """With the median complex."""
    ectopic: BoolArray
    """Unlike the median complex, but like the others that are so."""
    typical: BoolArray
    excluded: BoolArray

    def corrected(self, corrections: Sequence[tuple[Span, bool]]) -> Self:
        """With the operator's verdicts, in order."""
        typical, excluded = self.typical.copy(), self.excluded.copy()
        for (start_s, end_s), keep in corrections:
            within = (self.time_s >= start_s) & (self.time_s <= end_s)
            typical[within], excluded[within] = keep, not keep
        return replace(self, typical=typical, excluded=excluded)


def is_a_pulse(lead: CleanLead, complexes: IndexArray) -> bool:
    """A complex is sharp, or turns back as fast as it set out. An upstroke does neither."""
    some = thinned(complexes, _TEMPLATE_BEATS)
    usual = np.median(_around(lead.wave, some, round(_HALF_COMPLEX_S * lead.rate_hz)), axis=0)
    back, out = sorted([np.diff(usual).max(), -np.diff(usual).min()])
    energy = median(lead.energy[some])
    return bool(energy * out < _PULSE_SHARPNESS * (out - back) * np.ptp(usual))


def time_r_peaks(lead: CleanLead, complexes: IndexArray) -> RPeaks:
    half = round(_HALF_COMPLEX_S * lead.rate_hz)
    beats = _around(lead.wave, complexes, half)
    template = _template(beats)
    apex = _first_main_deflection(template)
    sign = np.sign(template[apex])
    reach = half // _SEARCH_DIVISOR
    expected = complexes + apex - half
    near = sign * _around(lead.wave, expected, reach + 1)
    top = 1 + np.argmax(near[:, 1:-1], axis=1)
    before, at, after = (near[np.arange(len(near)), top + shift] for shift in (-1, 0, 1))
    curvature = np.minimum(before - 2 * at + after, -np.finfo(float).tiny)
    between = np.clip(before - after, curvature, -curvature) / (2 * curvature)
    peaks = np.clip(expected + top - reach - 1, 0, len(lead.wave) - 1)
    correlation = _template_correlation(_around(lead.wave, peaks, half))
    typical = correlation >= _TYPICAL_CORRELATION
    ectopic = ~typical
    if ectopic.any():
        ectopic[ectopic] = _template_correlation(beats[ectopic]) > _ECTOPIC_CORRELATION
    # A pulse's upstrokes and notches make two kinds of burst as well.
    kinds = (complexes[kind] for kind in (ectopic, typical) if kind.any())
    if ectopic.sum() < _FEWEST_ECTOPIC or any(is_a_pulse(lead, kind) for kind in kinds):
        ectopic[:] = False
    time_s = np.maximum(peaks + between, 0) / lead.rate_hz
    return RPeaks(time_s, correlation, ectopic, typical, excluded=np.zeros(len(time_s), dtype=bool))


def _around(wave: FloatArray, centres: IndexArray, half: int) -> FloatArray:
    """A row of samples about each centre, with zeros for what is missing."""
    starts = np.clip(centres - half, 0, len(wave) - 2 * half - 1)
    return np.nan_to_num(windows(wave, 2 * half + 1)[starts], copy=False)


def _template(beats: FloatArray) -> FloatArray:
    template = np.median(thinned(beats, _TEMPLATE_BEATS), axis=0)
    return np.asarray(template - (template[0] + template[-1]) / 2)


def _first_main_deflection(template: FloatArray) -> int:
    """Not simply the largest, which would hop between an R and an S of much the same size."""
    size = np.abs(template)
    rim = int(_RIM_SHARE * len(size))
    size[:rim] = size[-rim:] = 0
    apex = int(np.argmax(size >= _MAIN_DEFLECTION_SHARE * size.max()))
    while size[apex + 1] > size[apex]:
        apex += 1
    return apex


def _template_correlation(beats: FloatArray) -> FloatArray:
    """Of each row with their median. The rows are centred in place."""
    template = _template(beats)
    template -= template.mean()
    beats -= beats.mean(axis=1, keepdims=True)
    scale = np.sqrt(np.einsum("ij,ij->i", beats, beats) * (template @ template))
    return np.asarray(beats @ template / np.maximum(scale, np.finfo(float).tiny))
