"""How an input answers steps: its high-pass corner, its bandwidth and its crosstalk.

The limits are Pulsedesk's own, not a standard's.
"""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from acquisition._devices.titles import input_title
from acquisition.calibration.samples import CalibrationError, usable_samples, varying_samples
from acquisition.channels import FloatArray
from acquisition.recording import Recording
from resources.phrases import Phrase

MAX_CORNER_HZ = 3.0
"""Above this a sensor gives the pulse's slope, and undoing that mostly raises noise."""
MAX_MISFIT_PCT = 3.0
MIN_BANDWIDTH_HZ = 30.0
"""A pulse has its shape below about 20 Hz."""
MAX_CROSSTALK_PCT = 2.0
"""20 % moves PWV by about 1.3 m/s."""

_RISE_TIMES_BANDWIDTH = 0.35  # for a rise from 10 to 90 %
_FEWEST_STEPS = 3
_SHORTEST_HOLD_S = 0.7
_HUM_PERIODS_S = 0.1  # a whole number of periods at both 50 and 60 Hz
_LEAST_STEP_TO_NOISE = 30
_LEAST_SHARE_OF_LARGEST = 0.4  # a smaller jump is no step
_SETTLING_RISE_TIMES = 3
_SETTLING_S = (0.02, 0.3)
_LEAST_CORNER_HZ = 0.01  # a slower decay is creep, and leaves a pulse as it is


@dataclass(frozen=True, kw_only=True)
class Response:
    high_pass_hz: float
    """The first-order corner; 0 if a steady signal holds."""
    misfit_pct: float
    """What that corner leaves unexplained between the steps: RMS, as a share of a step."""
    bandwidth_hz: float
    crosstalk_pct: float | None = None
    """The largest share of the steps on another input, in raw units. None if there is no other."""
    crosstalk_into: str = ""
    kind: Literal["response"] = "response"

    @property
    def problems(self) -> tuple[Phrase, ...]:
        """Why it fails. Empty if it passes."""
        problems = []
        if self.high_pass_hz > MAX_CORNER_HZ:
            problems.append(
                Phrase(
                    "The high-pass corner is {found:.1f} Hz, over our limit of {limit:g} Hz, so the"
                    " input shows the pulse's slope. A piezo sensor needs a charge amplifier.",
                    found=self.high_pass_hz,
                    limit=MAX_CORNER_HZ,
                )
            )
        if self.misfit_pct > MAX_MISFIT_PCT:
            problems.append(
                Phrase(
                    "Between the steps the signal strays {found:.1f} % from a simple decay, over"
                    " our limit of {limit:g} %. Hold each step still. If you did, the input rings,"
                    " hums or has more than one high-pass filter.",
                    found=self.misfit_pct,
                    limit=MAX_MISFIT_PCT,
                )
            )
        if self.bandwidth_hz < MIN_BANDWIDTH_HZ:
            problems.append(
                Phrase(
                    "The bandwidth is {found:.0f} Hz, under our limit of {limit:g} Hz. Make the"
                    " steps sharper. If they are sharp, widen the input's low-pass filter or raise"
                    " the sample rate.",
                    found=self.bandwidth_hz,
                    limit=MIN_BANDWIDTH_HZ,
                )
            )
        if (self.crosstalk_pct or 0) > MAX_CROSSTALK_PCT:
            problems.append(
                Phrase(
                    "{found:.1f} % of the steps shows on another input ({input}), over our limit of"
                    " {limit:g} %. Keep the sensors apart, and buffer each with an amplifier.",
                    found=self.crosstalk_pct,
                    input=input_title(self.crosstalk_into),
                    limit=MAX_CROSSTALK_PCT,
                )
            )
        return tuple(problems)


def measure_response(recording: Recording, index: int = 0) -> Response:
    """Of one channel, which got steps up and down while the others were idle."""
    rate_hz, channels = recording.stream.sample_rate_hz, recording.stream.channels
    values = varying_samples(recording.samples[index], channels[index])
    steps = _find_steps(values, rate_hz)
    inner = _inner(steps, values.size, rate_hz)
    settling_s = _HUM_PERIODS_S
    for _ in range(3):  # the corner needs the settling time, and the rise time needs the corner
        settling = max(round(settling_s * rate_hz), 2)
        corner_hz, restored, misfit = _undo_decay(values, steps, settling, rate_hz)
        heights, rises = np.transpose([_rise(restored, step, settling) for step in inner])
        rise_s = float(np.median(rises)) / rate_hz
        settling_s = float(np.clip(_SETTLING_RISE_TIMES * rise_s, *_SETTLING_S))
    shares = {
        channel.name: _share_of(values, usable_samples(raw, channel), rate_hz)
        for at, (raw, channel) in enumerate(zip(recording.samples, channels, strict=True))
        if at != index
    }
    worst = max(shares, key=shares.__getitem__, default="")
    return Response(
        high_pass_hz=round(corner_hz, 4) if corner_hz >= _LEAST_CORNER_HZ else 0.0,
        misfit_pct=100 * misfit / float(np.median(heights)),
        bandwidth_hz=_RISE_TIMES_BANDWIDTH / rise_s,
        crosstalk_pct=100 * shares[worst] if shares else None,
        crosstalk_into=worst,
    )


def _changes(values: FloatArray, rate_hz: float) -> FloatArray:
    """Over a time in which mains hum cancels."""
    lag = round(_HUM_PERIODS_S * rate_hz)
    return values[lag:] - values[:-lag]


def _find_steps(values: FloatArray, rate_hz: float) -> list[int]:
    """Where each is steepest."""
    from scipy.signal import find_peaks

    jumps = np.abs(np.pad(_changes(values, rate_hz), 1))
    noise = float(np.median(np.abs(np.diff(values, 2))))
    least = max(_LEAST_SHARE_OF_LARGEST * jumps.max(), _LEAST_STEP_TO_NOISE * noise)
    peaks, _ = find_peaks(jumps, height=least, distance=_SHORTEST_HOLD_S * rate_hz)
    lag, slopes = round(_HUM_PERIODS_S * rate_hz), np.abs(np.diff(values))
    starts = np.maximum(peaks - lag - 1, 0)
    steps = [int(at + np.argmax(slopes[at : at + 2 * lag + 1])) for at in starts]
    if len(_inner(steps, values.size, rate_hz)) < _FEWEST_STEPS:
        raise CalibrationError(
            Phrase(
                "Fewer than {count} clear steps were seen. Make them larger, about one every 2 s.",
                count=_FEWEST_STEPS,
            )
        )
    return steps


def _inner(steps: list[int], length: int, rate_hz: float) -> list[int]:
    """Those with room on both sides to read their height."""
    margin = 2 * _SETTLING_S[1] * rate_hz + 1
    return [step for step in steps if margin < step < length - margin]


def _undo_decay(
    values: FloatArray, steps: list[int], settling: int, rate_hz: float
) -> tuple[float, FloatArray, float]:
    """The corner, the signal as it was before the high-pass, and the RMS misfit.

    A first-order high-pass is undone by adding 2π × corner × the signal's integral. The right
    corner is the one that makes the signal level between the steps. A parabola takes up the
    integral of the offset and of any drift.
    """
    times_s = np.arange(values.size) / rate_hz
    integral = (np.cumsum(values) - values / 2) / rate_hz
    columns = np.column_stack([values, integral, times_s, times_s**2])
    holds = [
        columns[max(start, 0) : max(end, 0)]
        for start, end in zip(
            np.add([0, *steps], settling), np.subtract([*steps, values.size], settling), strict=True
        )
    ]
    centred = np.vstack([hold - hold.mean(axis=0) for hold in holds if len(hold)])
    weights = np.array([1, *np.linalg.lstsq(centred[:, 1:], -centred[:, 0])[0]])
    return float(weights[1] / (2 * np.pi)), columns @ weights, float(np.std(centred @ weights))


def _rise(restored: FloatArray, step: int, settling: int) -> tuple[float, float]:
    """A step's height, and its rise from 10 to 90 % in samples."""
    before = restored[step - 2 * settling : step - settling].mean()
    height = restored[step + settling : step + 2 * settling].mean() - before
    share = (restored[step - settling : step + settling + 1] - before) / (height or np.inf)
    at_90 = max(int(np.argmax(share >= 0.9)), 1)
    at_10 = at_90 - int(np.argmax(share[at_90::-1] <= 0.1))
    start = np.interp(0.1, share[at_10 : at_10 + 2], [at_10, at_10 + 1])
    end = np.interp(0.9, share[at_90 - 1 : at_90 + 1], [at_90 - 1, at_90])
    return abs(float(height)), max(float(end - start), 0.8)  # one sample's rise is 0.8 of it


def _share_of(driven: FloatArray, idle: FloatArray, rate_hz: float) -> float:
    steps, ghost = _changes(driven, rate_hz), _changes(idle, rate_hz)
    return float(abs(steps @ ghost) / (steps @ steps))
