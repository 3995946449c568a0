"""The delay between two inputs, from one signal on both. The limits are Pulsedesk's own."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from acquisition.calibration.samples import CalibrationError, usable_samples
from acquisition.channels import FloatArray
from acquisition.recording import Recording
from resources.phrases import Phrase

_SHORTEST_S = 6.0
MAX_DELAY_MS = 100.0
MIN_CORRELATION = 0.95
MIN_LIKENESS = MIN_CORRELATION
"""Its released name."""
MAX_SPREAD_MS = 0.5

_PARTS = 3
_SMOOTHING_WINDOW_S = 0.04  # keeps the pulse's band
_MAINS_PERIODS_S = (1 / 50, 1 / 60)  # averaged away, since both inputs see hum at once


@dataclass(frozen=True, kw_only=True)
class Delay:
    reference: str
    """The name of the input that this one was compared with."""
    delay_ms: float
    """How much later this input is than the reference, without the multiplexer's skew."""
    spread_ms: float
    """Between the thirds of the recording."""
    likeness: float
    """The name under which `correlation` is stored."""
    kind: Literal["delay"] = "delay"

    @property
    def correlation(self) -> float:
        """Of the two signals' slopes, once aligned, in the worst third."""
        return self.likeness

    @property
    def problems(self) -> tuple[Phrase, ...]:
        """Why it fails. Empty if it passes."""
        if self.correlation < MIN_CORRELATION:
            return (
                Phrase(
                    "The two inputs do not show the same signal: their correlation is {found:.2f},"
                    " under our limit of {limit:g}. Put one strong signal on both, the same way"
                    " up.",
                    found=self.correlation,
                    limit=MIN_CORRELATION,
                ),
            )
        if abs(self.delay_ms) > MAX_DELAY_MS:
            return (Phrase("The delay is over our limit of {limit:g} ms.", limit=MAX_DELAY_MS),)
        if self.spread_ms > MAX_SPREAD_MS:
            return (
                Phrase(
                    "The delay varied by {found:.2f} ms, over our limit of {limit:g} ms. Use a"
                    " stronger or sharper signal.",
                    found=self.spread_ms,
                    limit=MAX_SPREAD_MS,
                ),
            )
        return ()


def measure_delay(recording: Recording) -> Delay:
    """Of the second channel behind the first, in a recording from one of a rig's sources."""
    stream = recording.stream
    if len(stream.channels) != 2 or recording.duration_s < _SHORTEST_S:
        raise CalibrationError(
            Phrase("Record two inputs for at least {seconds:g} s.", seconds=_SHORTEST_S)
        )
    first, second = (
        np.array_split(_slopes(usable_samples(raw, channel), stream.sample_rate_hz), _PARTS)
        for raw, channel in zip(recording.samples, stream.channels, strict=True)
    )
    most_lag = round(1.5 * MAX_DELAY_MS / 1000 * stream.sample_rate_hz)
    lags, correlations = np.transpose(
        [_align(*pair, most_lag) for pair in zip(first, second, strict=True)]
    )
    lags_ms = 1000 * lags / stream.sample_rate_hz
    # The skew depends on the scan list, so it is added afresh to each recording.
    skew_ms = stream.details["skew_ms"]
    return Delay(
        reference=stream.details["inputs"][0],
        delay_ms=float(lags_ms.mean() - (skew_ms[1] - skew_ms[0])),
        spread_ms=float(np.ptp(lags_ms)),
        likeness=float(correlations.min()),
    )


def _slopes(raw: FloatArray, rate_hz: float) -> FloatArray:
    kernel = np.hanning(round(_SMOOTHING_WINDOW_S * rate_hz) + 3)
    for period_s in _MAINS_PERIODS_S:
        kernel = np.convolve(kernel, np.ones(max(1, round(period_s * rate_hz))))
    return np.convolve(np.diff(raw), kernel, mode="valid")


def _align(first: FloatArray, second: FloatArray, most_lag: int) -> tuple[float, float]:
    """The lag in samples, between samples, at which the two correlate best, and how well."""
    from scipy.signal import correlate

    middle = first[most_lag:-most_lag] - first[most_lag:-most_lag].mean()
    window = np.ones(middle.size)
    sums = correlate(second, window, "valid")
    energies = np.maximum(correlate(second**2, window, "valid") - sums**2 / middle.size, 0)
    norms = np.sqrt(energies * np.sum(middle**2))
    if not norms.all():
        return 0.0, 0.0
    correlation = correlate(second, middle, "valid") / norms
    best = int(np.argmax(correlation[1:-1])) + 1
    before, at, after = correlation[best - 1 : best + 2]
    bend = before - 2 * at + after
    between = 0.5 * (before - after) / bend if bend < 0 else 0.0
    return best - most_lag + float(between), float(at)
