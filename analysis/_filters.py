"""Gap-aware filtering and resampling that delay nothing and work in bounded memory."""

import math
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from analysis._arrays import runs, windows
from analysis.basics import FloatArray, IndexArray

MAINS_HZ = (50.0, 60.0)
LARGEST_SAMPLE = 1e100
"""Anything larger is damage. Below it, every square is finite."""

_KAISER_BETA = 6.8  # about 70 dB down in the stop band
_KAISER_CYCLES = 1.1  # Kaiser's rule for that: the half-length times the transition's width
_DENSE_HZ = 990.0  # arithmetic: from about 1 kHz, straight lines miss a 10 Hz wave by 0.05 %
_POINTS_AT_ONCE = 1 << 17  # measured: fewer cost more calls, and more leave the processor's cache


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
    filtered = _convolve(bridged, reach, response)
    if bridged is not samples:
        filtered[~np.isfinite(samples)] = np.nan
    return filtered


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
        here, (first, second, third) = cubic_through(samples, index)
        within -= index
        for term in (second, first):
            third *= within
            third += term
        third *= within
        np.add(here, third, out=values[part])
    return values.reshape(positions.shape)


def cleaned_at(wave: NDArray[Any], rate_hz: float, times_s: FloatArray) -> FloatArray:
    """`sample_at` for a cleaned pulse. Where its samples are dense, straight lines serve."""
    within = times_s * rate_hz
    if rate_hz < _DENSE_HZ:
        return sample_at(wave, within)
    within.clip(0, len(wave) - 1, out=within)
    index = within.astype(np.intp)
    within -= index
    here = wave.take(index, mode="clip")
    within *= wave[1:].take(index, mode="clip") - here
    within += here
    return within


def cubic_through(
    samples: NDArray[Any], index: IndexArray
) -> tuple[FloatArray, tuple[FloatArray, FloatArray, FloatArray]]:
    """The sample at each index, and the terms in t, t² and t³ of the cubic on to the next."""
    before = samples.take(index - 1, mode="clip").astype(np.float64, copy=False)
    here, after, beyond = (
        samples[min(n, len(samples) - 1) :].take(index, mode="clip").astype(np.float64, copy=False)
        for n in range(3)
    )
    for neighbour in (before, after, beyond):
        neighbour -= here
    second = before + after
    second *= 0.5
    third = beyond
    third -= before
    third *= 1 / 6
    third -= 0.5 * after
    after -= second
    after -= third
    return here, (after, second, third)


@lru_cache(maxsize=32)
def _design(cutoff: float, stop: float) -> tuple[int, NDArray[np.complex128]]:
    """The half-length and spectrum of a Kaiser-windowed sinc, for frequencies per sample."""
    reach = math.ceil(_KAISER_CYCLES / (stop - cutoff))
    kernel = np.sinc(2 * cutoff * np.arange(-reach, reach + 1)) * np.kaiser(
        2 * reach + 1, _KAISER_BETA
    )
    return reach, np.fft.rfft(kernel / kernel.sum(), 1 << max(10, (8 * reach).bit_length()))


def _convolve(samples: FloatArray, reach: int, response: NDArray[np.complex128]) -> FloatArray:
    """By overlap-save, with the ends continued along their slope."""
    size, length = 2 * (len(response) - 1), len(samples)
    step = size - 2 * reach
    blocks = -(-length // step)
    padded = np.empty(blocks * step + 2 * reach)
    padded[length:] = 0
    inner = padded[reach : reach + length]
    np.subtract(samples, samples[0], out=inner)  # so that a large offset costs no precision
    if length > reach:
        padded[:reach] = -inner[reach:0:-1]
        padded[reach + length :][:reach] = 2 * inner[-1] - inner[::-1][1 : reach + 1]
    else:
        padded[: length + 2 * reach] = np.pad(inner, reach, mode="reflect", reflect_type="odd")
    rows, result = windows(padded, size, step), np.empty((blocks, step))
    batch = max(1, _POINTS_AT_ONCE // size)
    for start in range(0, blocks, batch):
        spectra = np.fft.rfft(rows[start : start + batch])
        spectra *= response
        np.add(np.fft.irfft(spectra)[:, 2 * reach :], samples[0], out=result[start : start + batch])
    return result.ravel()[:length]
