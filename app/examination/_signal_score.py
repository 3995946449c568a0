"""One number for how well the sensors are placed, and the parts that it is made of.

It guides the operator's hands and chooses between runs of beats. It never grades a result: the
pipeline does that, and its grade is one of the parts.
"""

import math
from dataclasses import astuple, dataclass

import numpy as np

from analysis.basics import BoolArray, FloatArray, Quality, Span
from analysis.beats import Rejection
from analysis.pulse import Pulse
from app.pipeline.grades import worst
from app.pipeline.results import Results

GOOD_SCORE, FAIR_SCORE = 80, 50
_GRADE_SCORES = {Quality.GOOD: 100, Quality.FAIR: 70, Quality.POOR: 30}
# The scatter that scores 100, and the one that scores 0. They are our own choice: breathing alone
# varies the height by about 5 %, and costs nearly nothing.
_HEIGHT_SCATTER = (0.05, 0.45)
_SHAPE_SCATTER = (0.02, 0.15)
_NO_FAULT_OF_THE_SENSOR = (Rejection.CUT_OFF, Rejection.EARLY, Rejection.OPERATOR)
_PHASES = np.linspace(-0.1, 0.7, 64)
"""The part of a beat that is compared and overlaid, in periods from its foot."""
_WHOLE: Span = (0.0, math.inf)


@dataclass(frozen=True)
class SignalScore:
    """Each part runs from 0 to 100, and is that of the worst channel."""

    clean: int
    usable_beats: int
    even_height: int
    even_shape: int

    @property
    def total(self) -> int:
        """The weakest part, since the others cannot make up for it."""
        return int(min(astuple(self)))


def signal_score(results: Results, span_s: Span = _WHOLE) -> SignalScore | None:
    """None until every pulse channel has beats in the span."""
    parts = [_parts(each.pulse, span_s) for each in results.channels.values() if each.pulse]
    if not parts or None in parts:
        return None
    grade = worst(each.trace.quality for each in results.channels.values())
    return SignalScore(_GRADE_SCORES[grade], *map(min, zip(*filter(None, parts), strict=True)))


def beat_shapes(pulse: Pulse, chosen: BoolArray) -> FloatArray:
    """A row for each chosen beat that was seen whole: 0 at its foot, and in the channel's units."""
    foot_s = pulse.beats.foot_s
    if len(foot_s) < 2:
        return np.empty((0, len(_PHASES)))
    times_s = foot_s[chosen, None] + np.median(np.diff(foot_s)) * _PHASES
    index = np.rint(times_s * pulse.rate_hz).astype(np.intp)
    index = index[(index[:, 0] >= 0) & (index[:, -1] < len(pulse.wave))]
    rows = np.asarray(pulse.wave[index], dtype=np.float64)
    rows = rows[np.isfinite(rows).all(axis=1)]
    return np.asarray(rows - rows[:, _PHASES <= 0].min(axis=1, keepdims=True))


def _parts(pulse: Pulse, span_s: Span) -> tuple[int, int, int] | None:
    beats = pulse.beats
    judged = np.array([why not in _NO_FAULT_OF_THE_SENSOR for why in beats.rejections], dtype=bool)
    judged &= (beats.peak_s >= span_s[0]) & (beats.peak_s <= span_s[1])
    shapes = beat_shapes(pulse, judged & beats.accepted)
    if len(shapes) < 2:
        return None
    heights = beats.height[judged & beats.accepted]
    # An irregular heart varies the height by itself, whatever the operator does.
    allowance = 2 if pulse.rhythm and pulse.rhythm.irregular else 1
    shapes = shapes / np.ptp(shapes, axis=1, keepdims=True)
    return (
        round(100 * float(beats.accepted[judged].mean())),
        _scored(float(heights.std() / heights.mean()) / allowance, _HEIGHT_SCATTER),
        _scored(float(np.sqrt(shapes.var(axis=0).mean())) / allowance, _SHAPE_SCATTER),
    )


def _scored(scatter: float, limits: tuple[float, float]) -> int:
    return round(float(np.interp(scatter, limits, (100, 0))))
