"""Gap-aware filtering and resampling that delay nothing and work in bounded memory."""

import math
from functools import lru_cache
from typing import Any, Literal

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray
from scipy.ndimage import convolve1d, median_filter, uniform_filter1d

from analysis._arrays import runs
from analysis.basics import BoolArray, FloatArray

MAINS_HZ = (50.0, 60.0)
LARGEST_SAMPLE = 1e100
"""Anything larger is damage. Below it, every square is finite."""

_KAISER_BETA = 6.8  # about 70 dB down in the stop band
_KAISER_CYCLES = 1.1  # Kaiser's rule for that: the half-length times the transition's width
_POINTS_AT_ONCE = 1 << 15  # small enough for the temporaries to stay in the processor's cache


def bridge_gaps(samples: FloatArray) -> FloatArray:
    """Straight lines across the gaps, for a filter to run over. Never a result in itself."""
    known = np.isfinite(samples)
    if known.all():
        return samples
    if not known.any():
        return np.zeros(len(samples))
    edges = (runs(known) - np.array([0, 1])).ravel()
    bridged = samples.copy()
    bridged[~known] = np.interp(np.flatnonzero(~known), edges, samples[edges])
    return bridged


def low_pass(
    samples: FloatArray, rate_hz: float, cutoff_hz: float, stop_hz: float | None = None
) -> FloatArray:
    """Zero-phase low-pass that halves `cutoff_hz` and removes all from `stop_hz` on.

    By default it stops at twice the cut-off, which is gentle enough not to ring. Gaps stay NaN.
    """
    if cutoff_hz >= rate_hz / 2 or len(samples) < 2:
        return samples.astype(np.float64)
    reach, response = _design(cutoff_hz / rate_hz, (stop_hz or 2 * cutoff_hz) / rate_hz)
    bridged = bridge_gaps(samples)
    padded = np.pad(bridged, reach, mode="reflect", reflect_type="odd")
    filtered = _convolve(padded, 2 * reach, response)
    if bridged is not samples:
        filtered[~np.isfinite(samples)] = np.nan
    return filtered


def running_median(values: FloatArray, count: int) -> FloatArray:
    """Of `count` neighbours, or of as many as there are."""
    return np.asarray(median_filter(values, min(count, len(values)), mode="mirror"))


def triangular_mean(values: NDArray[Any], width: int) -> NDArray[Any]:
    """A running mean, taken twice."""
    return np.asarray(uniform_filter1d(uniform_filter1d(values, width), width))


def usual_nearby(
    values: FloatArray, count: int, ends: Literal["reflect", "mirror"] = "reflect"
) -> FloatArray:
    """A running median that lies midway where values alternate, as they do in bigeminy.

    "mirror" keeps an alternation going at the ends, and "reflect" keeps a trend.
    """
    medians = median_filter(values, count, mode=ends)
    return np.asarray(convolve1d(medians, [0.25, 0.5, 0.25], mode="mirror"))


def usual_among(values: FloatArray, counted: BoolArray, count: int) -> FloatArray:
    """For every value, the usual one among the `counted` nearby, or among all if none is."""
    if counted.all() or not counted.any():
        return usual_nearby(values, count)
    usual = usual_nearby(values[counted], count)
    return np.asarray(np.interp(np.arange(len(values)), np.flatnonzero(counted), usual))


def regrid(samples: NDArray[Any], rate_hz: float, new_rate_hz: float) -> FloatArray:
    """From the same first instant at another rate. It must be smooth enough for that already."""
    step = rate_hz / new_rate_hz
    if step.is_integer():
        return samples[:: int(step)].astype(np.float64)
    count = math.floor((len(samples) - 1) / step) + 1
    return sample_at(samples, np.arange(count, dtype=np.float64) * step)


def sample_at(samples: NDArray[Any], positions: FloatArray) -> FloatArray:
    """Values at fractional indices of any shape, by cubics. The end values hold beyond the ends."""
    flat = positions.ravel()
    values = np.empty(len(flat))
    for start in range(0, len(flat), _POINTS_AT_ONCE):
        part = slice(start, start + _POINTS_AT_ONCE)
        within = np.clip(flat[part], 0, len(samples) - 1)
        index = within.astype(np.intp)
        t = within - index
        here = samples[index]
        a, c, d = (samples.take(index + offset, mode="clip") - here for offset in (-1, 1, 2))
        bend, twist = (a + c) / 2, (d - a) / 6 - c / 2
        values[part] = here + t * (c - bend - twist + t * (bend + t * twist))
    return values.reshape(positions.shape)


@lru_cache(maxsize=32)
def _design(cutoff: float, stop: float) -> tuple[int, NDArray[np.complex128]]:
    """The half-length and spectrum of a Kaiser-windowed sinc, for frequencies per sample."""
    reach = math.ceil(_KAISER_CYCLES / (stop - cutoff))
    kernel = np.sinc(2 * cutoff * np.arange(-reach, reach + 1)) * np.kaiser(
        2 * reach + 1, _KAISER_BETA
    )
    return reach, np.fft.rfft(kernel / kernel.sum(), 1 << max(10, (8 * reach).bit_length()))


def _convolve(padded: FloatArray, overlap: int, response: NDArray[np.complex128]) -> FloatArray:
    """The part of the convolution where the kernel fits whole, by overlap-save."""
    size = 2 * (len(response) - 1)
    step = size - overlap
    result = np.empty(len(padded) - overlap)
    batch = step * max(1, _POINTS_AT_ONCE // size)
    for start in range(0, len(result), batch):
        part = padded[start : start + batch + overlap]
        count = len(part) - overlap
        whole = np.zeros(len(part) + -count % step)
        np.subtract(part, part[0], out=whole[: len(part)])
        spectra = np.fft.rfft(sliding_window_view(whole, size)[::step]) * response
        result[start : start + count] = np.fft.irfft(spectra)[:, overlap:].ravel()[:count] + part[0]
    return result
