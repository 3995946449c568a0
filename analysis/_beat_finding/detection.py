"""One pass over a clean pulse: its polarity, its upstrokes, their points and their metrics."""

from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np

from analysis._arrays import meets_gap
from analysis._beat_finding.cleaning import GRID_HZ, CleanPulse
from analysis._beat_finding.clipping import find_clipping
from analysis._beat_finding.outline import OUTLINE_HZ, Outline, outline_of
from analysis._beat_finding.screening import (
    LEAST_CORRELATION,
    BeatMetrics,
    beat_shapes,
    screen_beats,
    template_correlation,
)
from analysis._beat_finding.timing import UpstrokePoints, time_upstrokes
from analysis._beat_finding.upstrokes import Upstrokes, find_upstrokes
from analysis._quantiles import median
from analysis._running import running_median
from analysis.basics import BoolArray, FloatArray, IndexArray
from analysis.beats import Beats

_PerBeat = TypeVar("_PerBeat", Upstrokes, UpstrokePoints)

_SWAY_FALL_TO_RISE, _SWAY_RISES = 0.85, 7  # the median of so many; tuned on filtered noise


@dataclass(frozen=True, eq=False)
class Detection:
    """Times are in seconds on the grid, which starts at `cleaned.start_s` in the recording."""

    cleaned: CleanPulse
    inverted: bool
    outline: Outline
    """Upright."""
    upstrokes: Upstrokes
    points: UpstrokePoints
    shapes: FloatArray
    """A row for each beat, from `beat_shapes`."""
    metrics: BeatMetrics

    @property
    def height_counts(self) -> float:
        """The usual beat's height in steps of the converter."""
        return max(float(median(self.points.height)) / self.cleaned.resolution, 1.0)

    @property
    def duration_s(self) -> float:
        return len(self.cleaned.grid) / GRID_HZ

    def steepest_falls(self) -> FloatArray:
        """From each upstroke to the next, per sample of the outline."""
        return -np.minimum.reduceat(self.outline.slope, self._outline_index)

    def swaying(self) -> BoolArray:
        """The rises among which the wave falls as fast as it rises, as in movement."""
        rises = self.outline.pulse_slope[self._outline_index]
        return running_median(self.steepest_falls() / rises, _SWAY_RISES) > _SWAY_FALL_TO_RISE

    @property
    def _outline_index(self) -> IndexArray:
        return np.rint(self.upstrokes.time_s * OUTLINE_HZ).astype(np.intp)

    def beats(self) -> Beats:
        """In the recording's time."""
        points, start_s = self.points, self.cleaned.start_s
        return Beats(
            onset_s=points.onset_s + start_s,
            foot_s=points.foot_s + start_s,
            fifth_s=points.fifth_s + start_s,
            steepest_s=points.steepest_s + start_s,
            peak_s=points.peak_s + start_s,
            end_s=self.metrics.end_s + start_s,
            height=points.height,
            accepted=~np.any(list(self.metrics.faults.values()), axis=0),
            rejections=self.metrics.rejections(),
        )


def detect_beats(
    samples: FloatArray,
    cleaned: CleanPulse,
    lost_s: FloatArray,
    raw_range: tuple[float, float] | None,
) -> Detection | None:
    """None if no upstroke is seen. `lost_s` has a row for each run of missing samples."""
    grid, outline = cleaned.grid, outline_of(cleaned)
    if inverted := outline.is_upside_down:
        grid, outline = -grid, outline.turned_over()
    upstrokes = find_upstrokes(grid, outline)
    if upstrokes is None:
        return None
    shapes = beat_shapes(outline, upstrokes)
    typical = template_correlation(shapes, ~upstrokes.premature) >= LEAST_CORRELATION
    points = time_upstrokes(grid, upstrokes, typical & ~upstrokes.premature)
    seen = ~(_in_gap(points.foot_s, cleaned.gaps_s) | _in_gap(points.peak_s, cleaned.gaps_s))
    if not seen.any():
        return None
    upstrokes, points, shapes = _only(upstrokes, seen), _only(points, seen), shapes[seen]
    clipping = find_clipping(samples, cleaned, points, inverted, raw_range)
    metrics = screen_beats(cleaned, upstrokes, points, shapes, clipping, lost_s - cleaned.start_s)
    return Detection(cleaned, inverted, outline, upstrokes, points, shapes, metrics)


def _in_gap(times_s: FloatArray, gaps_s: FloatArray) -> BoolArray:
    return meets_gap(gaps_s, times_s - 1 / GRID_HZ, times_s + 1 / GRID_HZ)


def _only(record: _PerBeat, kept: BoolArray) -> _PerBeat:
    arrays = {name: value[kept] for name, value in vars(record).items() if np.ndim(value)}
    return replace(record, **arrays)
