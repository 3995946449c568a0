"""Takes spikes, hum and hiss out of a pulse channel, and leaves its shape and baseline alone."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.ndimage import median_filter

from analysis._arrays import thinned
from analysis._filters import MAINS_HZ, bridge_gaps, low_pass, regrid, triangular_mean
from analysis.basics import FloatArray, IndexArray

GRID_HZ = 250.0
"""Beats are found and timed at this rate, so that the recording's own rate changes nothing."""

_CUTOFF_HZ = 32.0
_STOP_HZ = 48.0
_SPIKE_WINDOW_S = 0.025
_CHUNK_S = 60.0
_MARGIN_S = 2.0
_LONG_SAMPLES = 5_000_000


@dataclass(frozen=True, eq=False)
class Cleaned:
    wave: NDArray[Any]
    """As long as the input, NaN in its gaps."""
    grid: FloatArray
    """The wave at GRID_HZ, with the gaps bridged."""
    removed_rms: float
    """The size of the hum and hiss that were taken out."""
    resolution: float
    """The smallest step between samples."""


def clean(samples: FloatArray, rate_hz: float, first: int, stop: int) -> Cleaned:
    """`first` and `stop` bound the samples that are there; the grid starts at `first`."""
    whole = np.full(len(samples), np.nan, _lean_type(samples))
    samples, wave = samples[first:stop], whole[first:stop]
    size, margin = round(_CHUNK_S * rate_hz), round(_MARGIN_S * rate_hz)
    removed = []
    for start in range(0, len(samples), size):
        lead = min(start, margin)
        part = samples[start - lead : start + size + margin]
        if np.isfinite(part).any():
            part = _without_spikes(bridge_gaps(part), rate_hz)
            smooth = low_pass(_without_aliased_hum(part, rate_hz), rate_hz, _CUTOFF_HZ, _STOP_HZ)
            wave[start : start + size] = smooth[lead : lead + size]
            removed.append(np.linalg.norm(part - smooth) / np.sqrt(len(part)))
    wave[~np.isfinite(samples)] = np.nan
    grid = bridge_gaps(regrid(wave, rate_hz, GRID_HZ))
    return Cleaned(whole, grid, float(np.median(removed)), _resolution(samples))


def mains_aliases_hz(rate_hz: float) -> list[float]:
    """Where 50 Hz and 60 Hz appear at this sample rate."""
    return [abs(mains_hz - rate_hz * round(mains_hz / rate_hz)) for mains_hz in MAINS_HZ]


def _resolution(samples: FloatArray) -> float:
    levels = np.unique(thinned(samples, 20_000))
    steps = np.diff(levels[np.isfinite(levels)])
    return float(steps.min()) if len(steps) else np.inf


def _lean_type(samples: FloatArray) -> type[np.floating[Any]]:
    """Single precision for a recording of hours, unless its offset would swallow the pulse."""
    if len(samples) < _LONG_SAMPLES:
        return np.float64
    probe = bridge_gaps(samples[::101])
    offset_is_small = np.abs(probe).max() < 500 * np.median(np.abs(np.diff(probe)))
    return np.float32 if offset_is_small else np.float64


def _without_spikes(samples: FloatArray, rate_hz: float) -> FloatArray:
    """A median filter that touches only the samples that jump, and so blunts no foot or peak."""
    steps = np.abs(np.diff(samples))
    probe = np.sort(thinned(steps, 3000))
    limit = 3 * probe[int(0.95 * len(probe))]
    jumps = np.flatnonzero(steps > limit)
    if not len(jumps):
        return samples
    window = max(3, round(_SPIKE_WINDOW_S * rate_hz) | 1)
    around = _within_reach(jumps, window + 1, len(samples))
    medians = median_filter(samples[around], window, mode="mirror")
    spiky = np.abs(samples[around] - medians) > limit
    spiky &= np.isin(around, _within_reach(jumps, window // 2 + 1, len(samples)), kind="table")
    mended = samples.copy()
    mended[around[spiky]] = medians[spiky]
    return mended


def _within_reach(indices: IndexArray, reach: int, length: int) -> IndexArray:
    """Every index within reach of one of these sorted ones, once."""
    stops = np.minimum(indices + reach + 1, length)
    counts = stops - np.maximum(indices - reach, np.append(0, stops[:-1]))
    return np.asarray(np.repeat(stops - np.cumsum(counts), counts) + np.arange(counts.sum()))


def _without_aliased_hum(samples: FloatArray, rate_hz: float) -> FloatArray:
    """Under about 110 samples a second, hum folds down to where the low-pass cannot reach it."""
    for alias_hz in mains_aliases_hz(rate_hz):
        if 5 < alias_hz < min(_STOP_HZ, rate_hz / 2 - 1):
            samples = samples - _tone(samples, rate_hz, alias_hz)
    return samples


def _tone(samples: FloatArray, rate_hz: float, near_hz: float) -> FloatArray:
    """The tone near that frequency if it towers over the pulse's own harmonics, or else zeros."""
    fast = samples - low_pass(samples, rate_hz, near_hz / 2)
    spectrum = np.abs(np.fft.rfft(fast * np.hanning(len(fast))))
    frequencies_hz = np.fft.rfftfreq(len(fast), 1 / rate_hz)
    away_hz = np.abs(frequencies_hz - near_hz)
    on, beside = spectrum * (away_hz < 0.5), spectrum * ((away_hz > 1) & (away_hz < 4))
    if on.max() <= 2 * beside.max():
        return np.zeros(len(samples))
    carrier = np.exp(2j * np.pi * frequencies_hz[on.argmax()] / rate_hz * np.arange(len(fast)))
    envelope = triangular_mean(fast / carrier, round(rate_hz) | 1)
    return np.asarray(2 * (envelope * carrier).real)
