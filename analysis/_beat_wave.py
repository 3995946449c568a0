"""One beat at 1 kHz, where an index is a time in ms. Every measure of shape is made on this."""

import numpy as np

from analysis._arguments import as_wave, require_positive, require_type
from analysis._filters import sample_at
from analysis.average import RATE_HZ, AverageBeat
from analysis.basics import FloatArray

_PERIOD_RANGE_S = (0.15, 6.0)
"""400 to 10 bpm. Outside it the wave is not one beat, or its rate is wrong."""
_WRAPPED_SAMPLES = 2


def wave_at_1_khz(beat: AverageBeat) -> FloatArray:
    """A beat from `average_beat` is at that rate already; one made by hand may be at any."""
    require_type(beat, AverageBeat, "beat", "average_beat()")
    require_positive(beat.rate_hz, "the beat's rate_hz")
    wave = as_wave(beat.wave, "the beat's wave")
    require_one_beat(beat.period_s)
    return resampled(wave, round(beat.period_s * RATE_HZ))


def require_one_beat(period_s: float) -> None:
    if not _PERIOD_RANGE_S[0] <= period_s <= _PERIOD_RANGE_S[1]:
        raise ValueError(f"a wave of {period_s:.3g} s is not one beat: check its sample rate")


def resampled(wave: FloatArray, count: int) -> FloatArray:
    """The same period in `count` samples."""
    if count == wave.size:
        return wave
    positions = _WRAPPED_SAMPLES + np.arange(count, dtype=np.float64) * wave.size / count
    return sample_at(np.pad(wave, _WRAPPED_SAMPLES, mode="wrap"), positions)
