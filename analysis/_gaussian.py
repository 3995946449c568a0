"""Smooth derivatives. A Gaussian does not ring, so it adds no bend that could pass for a wave."""

import numpy as np
from numpy.polynomial import hermite_e

from analysis.basics import FloatArray


def gaussian_kernel(sigma_samples: float, order: int = 0) -> FloatArray:
    """Convolving with this gives the smoothed signal, or a derivative of it per sample."""
    reach = int(np.ceil(6 * sigma_samples))
    x = np.arange(-reach, reach + 1) / sigma_samples
    bell = np.exp(-0.5 * x * x)
    shape = hermite_e.hermeval(x, [0] * order + [1]) * (-1 / sigma_samples) ** order
    kernel: FloatArray = shape * bell / bell.sum()
    return kernel


def smooth(values: FloatArray, sigma_samples: float, order: int = 0) -> FloatArray:
    """For a stretch of signal, whose ends are continued along their slope."""
    kernel = gaussian_kernel(sigma_samples, order)
    padded = np.pad(values - values[0], kernel.size // 2, mode="reflect", reflect_type="odd")
    smoothed: FloatArray = np.convolve(padded, kernel, mode="valid")
    return smoothed if order else smoothed + values[0]


def smooth_beat(beat: FloatArray, sigma_samples: float, order: int = 0) -> FloatArray:
    """For one beat, taken to repeat."""
    kernel = gaussian_kernel(sigma_samples, order)
    reach = kernel.size // 2
    return np.convolve(
        beat.take(np.arange(-reach, len(beat) + reach), mode="wrap"), kernel, "valid"
    )
