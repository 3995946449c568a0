"""One ECG lead, at any rate and length, as a clean wave and the energy of its QRS complexes.

The empirical thresholds were tuned on the `labelled_ecg` and `bedside` recordings.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from analysis._arrays import runs, thinned
from analysis._filters import LARGEST_SAMPLE, MAINS_HZ, bridge_gaps
from analysis._running import running_max, running_mean
from analysis.basics import BoolArray, FloatArray

_WORKING_RATE_HZ = 250.0
_CHUNK_S, _MARGIN_S = 60.0, 3.0  # these bound memory
_WAVE_BAND_HZ = (0.6, 40.0)  # about a bedside monitor's
_QRS_BAND_HZ = (10.0, 28.0)  # above most of a tall T wave
_NOTCH_WIDTH_HZ = 3.0
_QRS_S = 0.1  # physiology: the width of a normal complex

_EDGE_S = 0.06  # no complex is looked for so near a gap or an end
_HUM_LEAK_S, _HUM_LEAK_SHARE = 0.15, 0.3  # hum that stops short leaks into the band so far, so much
_FLOOR_COUNTS = 0.5  # steps of the converter
_FLOOR_SHARE, _SWING_PERCENTILES = 0.002, (10, 90)  # of the lead's swing
_SAMPLES_PROBED = 5000

_SATURATION_S = 0.15
_RAIL_DISTANCE, _RAIL_WIDTH = 0.1, 0.02  # from the baseline, as shares of the lead's range


@dataclass(frozen=True, eq=False, kw_only=True)
class CleanLead:
    wave: FloatArray
    """NaN where missing or saturated."""
    energy: FloatArray
    """Root mean square of the QRS band over the width of a complex. Zero where unknown."""
    rate_hz: float
    recorded_s: float
    """How much of it the recording holds, saturated or not. Gaps do not count."""


def clean_lead(samples: FloatArray, rate_hz: float) -> CleanLead:
    """Filter without delay, a minute at a time, and resample to between 250 and 500 Hz."""
    up = math.ceil(_WORKING_RATE_HZ / rate_hz)
    down = max(1, int(rate_hz // _WORKING_RATE_HZ))
    working_hz = rate_hz * up / down
    chunk, margin = (down * round(time_s * rate_hz / down) for time_s in (_CHUNK_S, _MARGIN_S))
    wave = np.empty(-(-len(samples) * up // down))
    energy = np.empty(len(wave))
    for start in range(0, len(samples), chunk):
        first = max(0, start - margin)
        parts = _clean_chunk(samples[first : start + chunk + margin], rate_hz, up, down)
        for whole, part in zip((wave, energy), parts, strict=True):
            target = whole[start * up // down : (start + chunk) * up // down]
            target[:] = part[(start - first) * up // down :][: len(target)]
    usable = runs(~np.isnan(wave)) * down // up
    recorded = np.isfinite(samples[usable[0, 0] : usable[-1, 1]]).sum() if len(usable) else 0
    return CleanLead(wave=wave, energy=energy, rate_hz=working_hz, recorded_s=recorded / rate_hz)


def _clean_chunk(
    samples: FloatArray, rate_hz: float, up: int, down: int
) -> tuple[FloatArray, FloatArray]:
    working_hz = rate_hz * up / down
    unusable = _unusable(samples, rate_hz)
    missing = np.repeat(np.logical_or.reduceat(unusable, np.arange(0, len(samples), down)), up)
    if unusable.all():
        return np.full(len(missing), np.nan), np.zeros(len(missing))
    bridged = bridge_gaps(np.where(unusable, np.nan, samples))
    wave, qrs, hum = (band[: len(missing)] for band in _split_bands(bridged, rate_hz, up, down))

    def near_an_edge(reach_s: float) -> BoolArray:
        size = 2 * round(reach_s * working_hz) + 1
        return running_max(np.concatenate([[True], missing, [True]]), size)[1:-1]

    width = 2 * round(_QRS_S * working_hz / 2) + 1
    # Smoothed twice, so that a narrow complex gives a peak and not a plateau.
    power = running_mean(running_mean(qrs**2, width), width // 4 * 2 + 1)
    energy = np.sqrt(np.maximum(power, 0))
    energy[near_an_edge(_HUM_LEAK_S)] -= _HUM_LEAK_SHARE * hum.std()
    energy = np.maximum(energy, _energy_floor(samples[~unusable]))
    energy[near_an_edge(_EDGE_S)] = 0
    return np.where(missing, np.nan, wave), energy


def _split_bands(samples: FloatArray, rate_hz: float, up: int, down: int) -> Iterator[FloatArray]:
    """The wave, its QRS band and its hum, resampled, with padding left on at the end."""
    from scipy.fft import irfft, next_fast_len, rfft, rfftfreq  # slow to import

    pad = down * round(_MARGIN_S * rate_hz / down)
    length = down * next_fast_len(len(samples) // down + 2 * pad // down + 1, real=True)
    padded = np.pad(samples - samples[0], (pad, length - pad - len(samples)), mode="reflect")
    spectrum = rfft(padded)[: length * up // down // 2 + 1] * (up / down)
    frequency_hz = rfftfreq(length, 1 / rate_hz)[: len(spectrum)]
    notches = _mains_gain(frequency_hz)
    gains = [notches * _band_gain(frequency_hz, band) for band in (_WAVE_BAND_HZ, _QRS_BAND_HZ)]
    for gain in (*gains, 1 - notches):
        yield irfft(spectrum * gain, length * up // down)[pad * up // down :]


def _energy_floor(known: FloatArray) -> float:
    """Below this, a burst is the converter's last bit flickering, or leakage from a slow swing."""
    steps = np.abs(np.diff(known))
    quantum = steps[steps > 0].min() if steps.any() else 0.0
    low, high = np.percentile(thinned(known, _SAMPLES_PROBED), _SWING_PERCENTILES)
    return float(max(_FLOOR_COUNTS * quantum, _FLOOR_SHARE * (high - low)))


def _unusable(samples: FloatArray, rate_hz: float) -> BoolArray:
    """Samples that are missing, or stuck at a rail far from the baseline."""
    unusable = ~(np.abs(samples) < LARGEST_SAMPLE)
    if unusable.all():
        return unusable
    known = samples[~unusable]
    low, middle, high = known.min(), np.median(known), known.max()
    for rail in (low, high):
        if abs(rail - middle) > _RAIL_DISTANCE * (high - low):
            stuck = np.abs(samples - rail) <= _RAIL_WIDTH * (high - low)
            edges = runs(stuck)
            for start, end in edges[edges[:, 1] - edges[:, 0] >= _SATURATION_S * rate_hz]:
                unusable[start:end] |= np.median(np.abs(np.diff(samples[start:end]))) == 0
    return unusable


def _band_gain(frequency_hz: FloatArray, band_hz: tuple[float, float]) -> FloatArray:
    """A Butterworth band-pass of order 2 below and 4 above, run forwards and backwards."""
    rising = (frequency_hz / band_hz[0]) ** 4
    return np.asarray(rising / (1 + rising) / (1 + (frequency_hz / band_hz[1]) ** 8))


def _mains_gain(frequency_hz: FloatArray) -> FloatArray:
    notches = [1 - np.exp(-(((frequency_hz - mains) / _NOTCH_WIDTH_HZ) ** 2)) for mains in MAINS_HZ]
    return np.asarray(np.prod(notches, axis=0))
