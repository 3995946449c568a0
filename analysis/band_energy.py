"""How the pulse's energy divides among three db6 wavelet bands (Zhao et al.).

The transform is the undecimated one, which is the paper's averaged over every starting point. Each
of its bands is a fixed filter, so it is applied in the frequency domain.
"""

from dataclasses import dataclass

import numpy as np
import pywt
from numpy.polynomial.polynomial import polyval

from analysis._arguments import require_type
from analysis._arrays import runs
from analysis._beat_wave import wave_at_1_khz
from analysis._filters import bridge_gaps, sample_at
from analysis.average import RATE_HZ, AverageBeat
from analysis.basics import FloatArray, Unavailable
from analysis.pulse import Pulse
from resources.phrases import Phrase

_DENOISING_LEVELS = 5
"""The paper's. With two more levels, the bands end at 3.9, 7.8 and 15.6 Hz at 1 kHz."""
_PLOT_BEATS = 5


@dataclass(frozen=True)
class BandShares:
    low_pct: float
    middle_pct: float
    high_pct: float


@dataclass(frozen=True)
class AgeRow:
    youngest: int
    oldest: int
    shares: BandShares


RADIAL_AGE_TABLE = (
    AgeRow(20, 29, BandShares(84.47, 13.61, 1.83)),
    AgeRow(30, 55, BandShares(90.96, 7.91, 0.79)),
    AgeRow(56, 80, BandShares(94.04, 5.24, 0.53)),
)
"""Group means of 51 people, doi 10.19651/j.cnki.emt.2108211. They hold for no other artery."""


@dataclass(frozen=True, eq=False)
class BandWaves:
    """A few beats without their baseline. The three bands add up to the denoised pulse."""

    time_s: FloatArray
    denoised: FloatArray
    low: FloatArray
    middle: FloatArray
    high: FloatArray


def band_shares(beat: AverageBeat) -> BandShares:
    """Of the averaged beat, so that drift, gaps and rejected beats add no energy."""
    wave = wave_at_1_khz(beat)
    energies = _band_gains(wave.size) @ np.abs(np.fft.rfft(wave - wave.mean())) ** 2
    return BandShares(*(100 * energies / energies.sum()).tolist())


def radial_age_row(age: float) -> AgeRow | None:
    return next((row for row in RADIAL_AGE_TABLE if row.youngest <= age < row.oldest + 1), None)


def band_waves(pulse: Pulse) -> BandWaves:
    """Of the first beats in the longest run of accepted ones."""
    require_type(pulse, Pulse, "pulse", "analyze_pulse()")
    beats = pulse.beats
    spans = runs(beats.whole)
    if not spans.size:
        raise Unavailable(
            pulse.reason
            or Phrase("There is no whole, clean beat to draw. Record for longer.").coded(
                "too_short"
            )
        )
    first, stop = spans[np.argmax(np.diff(spans))]
    stop = min(stop, first + _PLOT_BEATS)
    onsets_s = np.append(beats.onset_s[first:stop], beats.end_s[stop - 1])
    time_s = np.arange(onsets_s[0], onsets_s[-1], 1 / RATE_HZ, dtype=np.float64)
    wave = bridge_gaps(sample_at(pulse.wave, time_s * pulse.rate_hz))
    wave -= np.interp(time_s, onsets_s, np.interp(onsets_s, time_s, wave))
    spectrum = np.fft.rfft(wave - wave.mean())
    gains = _band_gains(wave.size)
    low, middle, high = np.fft.irfft(gains * spectrum, wave.size)
    return BandWaves(time_s, low + middle + high, low, middle, high)


def _band_gains(count: int) -> FloatArray:
    """The share of each frequency's power in A7, D7 and D6. Together they are A5."""
    turns = np.outer(2 ** np.arange(_DENOISING_LEVELS + 2), np.fft.rfftfreq(count))
    low_pass = np.abs(polyval(np.exp(-2j * np.pi * turns), pywt.Wavelet("db6").dec_lo)) ** 2 / 2
    a5, a6, a7 = np.cumprod(low_pass, axis=0)[-3:]
    return np.array([a7, a6 - a7, a5 - a6])
