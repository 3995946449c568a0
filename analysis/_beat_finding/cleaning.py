"""Takes spikes, hum and hiss out of a pulse channel, and leaves its shape and baseline alone.

The empirical thresholds were tuned on the `transit` recordings.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from analysis._arrays import mask_of, thinned
from analysis._filters import MAINS_HZ, bridge_gaps, low_pass, regrid
from analysis._quantiles import median
from analysis._running import median_of, triangular_mean
from analysis.basics import BoolArray, FloatArray, IndexArray

GRID_HZ = 250.0
"""Beats are found and timed at this rate, so that the recording's own rate changes nothing."""

_CUTOFF_HZ = 32.0  # physiology: a pulse lies under 30 Hz
_STOP_HZ = 48.0  # just under the mains

_SPIKE_WINDOW_S = 0.025
_STEEP_QUANTILE = 0.95  # of the steps between samples: about the upstroke's
_SPIKE_OVER_STEEP = 3.0  # a spike's step over that one

_LOWEST_ALIAS_HZ = 5.0  # a lower tone cannot be told from the pulse's own harmonics
_ALIAS_MARGIN_HZ = 1.0  # from half the sample rate, where a tone's phase cannot be found
_TONE_WIDTH_HZ = 0.5
_BESIDE_TONE_HZ = (1.0, 4.0)
_TONE_OVER_BESIDE = 2.0  # in amplitude

# These bound time and memory, and change no result.
_CHUNK_S = 60.0
_MARGIN_S = 2.0
_STEPS_PROBED = 3000
_LEVELS_PROBED = 5000
_LONG_SAMPLES = 5_000_000
_PROBE_STRIDE = 101
_MOST_OFFSET_OVER_STEP = 500  # arithmetic: single precision then keeps four digits of a step


@dataclass(frozen=True, eq=False)
class CleanPulse:
    grid: FloatArray
    """The clean wave at GRID_HZ, from the first sample used to the last, with gaps bridged."""
    start_s: float
    """The time of the grid's first point in the recording."""
    gaps_s: FloatArray
    """A row for each gap: the times on the grid of the samples on either side of it."""
    removed_rms: float
    """The size of the hum and hiss that were taken out."""
    resolution: float
    """The smallest step between samples."""
    source_rate_hz: float


def blank_wave(samples: FloatArray) -> NDArray[Any]:
    """All NaN. Hours of it are in single precision, unless the offset would swallow the pulse."""
    if len(samples) >= _LONG_SAMPLES:
        probe = bridge_gaps(samples[::_PROBE_STRIDE])
        if np.abs(probe).max() < _MOST_OFFSET_OVER_STEP * median(np.abs(np.diff(probe))):
            return np.full(len(samples), np.nan, np.float32)
    return np.full(len(samples), np.nan)


def clean(
    samples: FloatArray, rate_hz: float, stretches: IndexArray, wave: NDArray[Any]
) -> CleanPulse:
    """Clean the samples within `stretches` as if there were no others, and put them in `wave`."""
    first, stop = stretches[0, 0], stretches[-1, 1]
    samples, wave, stretches = samples[first:stop], wave[first:stop], stretches - first
    size, margin = round(_CHUNK_S * rate_hz), round(_MARGIN_S * rate_hz)
    removed_rms = []
    for start in range(0, len(samples), size):
        lead = min(start, margin)
        part = samples[start - lead : start + size + margin]
        used = mask_of(stretches - (start - lead), len(part))
        if count := np.count_nonzero(used):
            part = part if count == len(part) else bridge_gaps(np.where(used, part, np.nan))
            part = _without_spikes(part, used, rate_hz)
            smooth = low_pass(_without_aliased_hum(part, rate_hz), rate_hz, _CUTOFF_HZ, _STOP_HZ)
            own = slice(lead, lead + size)
            where = count == len(part) or used[own]
            np.copyto(wave[start : start + size], smooth[own], "same_kind", where=where)
            smooth -= part
            removed_rms.append(np.sqrt(np.einsum("i,i", smooth, smooth) / count))
    gaps_s = np.column_stack([stretches[:-1, 1] - 1, stretches[1:, 0]]) / rate_hz
    grid = regrid(wave, rate_hz, GRID_HZ)
    if len(gaps_s):
        grid[mask_of(np.ceil(gaps_s * GRID_HZ).astype(np.intp), len(grid))] = np.nan
    removed = float(median(np.array(removed_rms)))
    return CleanPulse(
        bridge_gaps(grid), first / rate_hz, gaps_s, removed, _resolution(samples), rate_hz
    )


def mains_aliases_hz(rate_hz: float) -> list[float]:
    """Where 50 Hz and 60 Hz appear at this sample rate."""
    return [abs(mains_hz - rate_hz * round(mains_hz / rate_hz)) for mains_hz in MAINS_HZ]


def _resolution(samples: FloatArray) -> float:
    levels = thinned(samples, _LEVELS_PROBED)
    steps = np.diff(np.sort(levels[np.isfinite(levels)]))
    return float(steps.min(where=steps > 0, initial=np.inf))


def _without_spikes(samples: FloatArray, used: BoolArray, rate_hz: float) -> FloatArray:
    """A median filter that touches only the samples that jump, and so blunts no foot or peak."""
    steps = np.diff(samples)
    np.abs(steps, out=steps)
    probe = np.sort(thinned(steps if used.all() else steps[used[1:]], _STEPS_PROBED))
    if not len(probe):
        return samples
    limit = _SPIKE_OVER_STEEP * probe[int(_STEEP_QUANTILE * len(probe))]
    jumps = np.flatnonzero(steps > limit)
    if not len(jumps):
        return samples
    window = max(3, round(_SPIKE_WINDOW_S * rate_hz) | 1)
    around = _within_reach(jumps, window + 1, len(samples))
    medians = median_of(samples[around], window, "mirror")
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
        if _LOWEST_ALIAS_HZ < alias_hz < min(_STOP_HZ, rate_hz / 2 - _ALIAS_MARGIN_HZ):
            samples = samples - _tone(samples, rate_hz, alias_hz)
    return samples


def _tone(samples: FloatArray, rate_hz: float, near_hz: float) -> FloatArray:
    """The tone near that frequency if it is well above the pulse's harmonics, or else zeros."""
    fast = samples - low_pass(samples, rate_hz, near_hz / 2)
    spectrum = np.abs(np.fft.rfft(fast * np.hanning(len(fast))))
    frequencies_hz = np.fft.rfftfreq(len(fast), 1 / rate_hz)
    away_hz = np.abs(frequencies_hz - near_hz)
    on = spectrum * (away_hz < _TONE_WIDTH_HZ)
    beside = spectrum * ((away_hz > _BESIDE_TONE_HZ[0]) & (away_hz < _BESIDE_TONE_HZ[1]))
    if on.max() <= _TONE_OVER_BESIDE * beside.max():
        return np.zeros(len(samples))
    carrier = np.exp(2j * np.pi * frequencies_hz[on.argmax()] / rate_hz * np.arange(len(fast)))
    envelope = triangular_mean(fast / carrier, round(rate_hz) | 1)
    return np.asarray(2 * (envelope * carrier).real)
