"""A recording made ready to be drawn at any zoom. It touches no widget."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from acquisition.channels import Channel
from acquisition.files._store.paging import release_pages
from acquisition.recording import Recording
from analysis.basics import BoolArray, FloatArray, Span
from analysis.beats import Beats, Rejection
from analysis.ecg import Ecg
from app._presentation.strokes import envelope
from app.pipeline._sample_rate import true_rate_hz
from app.pipeline.results import ChannelResults, Results

_BLOCK = 256
_PIECE = 4096 * _BLOCK
_AROUND_R_PEAK_S = (0.12, 0.2)  # what counts as an ECG beat for clicking and shading


class LaneBeats(NamedTuple):
    """What is drawn of the beats of a pulse or of an ECG."""

    peak_s: FloatArray
    onset_s: FloatArray
    foot_s: FloatArray
    end_s: FloatArray
    accepted: BoolArray
    rejections: Sequence[Rejection | None]


def _ecg_beats(ecg: Ecg) -> LaneBeats:
    peaks_s, (before_s, after_s) = ecg.peaks_s, _AROUND_R_PEAK_S
    excluded = np.zeros_like(ecg.typical) if ecg.excluded is None else ecg.excluded
    rejections = [
        Rejection.OPERATOR if is_excluded else None if is_typical else Rejection.SHAPE
        for is_excluded, is_typical in zip(excluded.tolist(), ecg.typical.tolist(), strict=True)
    ]
    no_feet_s = np.full_like(peaks_s, np.nan)
    return LaneBeats(
        peaks_s, peaks_s - before_s, no_feet_s, peaks_s + after_s, ecg.typical, rejections
    )


def _pieces(values: FloatArray) -> Iterator[tuple[int, FloatArray]]:
    """With where each starts. Of hours that are paged to a file, only one piece is in memory."""
    for start in range(0, max(len(values), 1), _PIECE):
        yield start, values[start : start + _PIECE]
        release_pages(values)


def _extremes(values: FloatArray) -> FloatArray:
    starts = np.arange(0, len(values), _BLOCK)
    return np.ravel([np.fmin.reduceat(values, starts), np.fmax.reduceat(values, starts)], order="F")


def _gaps(samples: FloatArray) -> FloatArray:
    """The start and the end of each, in samples. One that spans two pieces is two that meet."""
    edges = [
        start + np.flatnonzero(np.diff(np.isnan(piece), prepend=False, append=False))
        for start, piece in _pieces(samples)
    ]
    return np.concatenate(edges).reshape(-1, 2).astype(float)


class Trace:
    """Samples with the lowest and highest of each block, so hours draw as fast as minutes."""

    def __init__(self, values: FloatArray, rate_hz: float, channel: Channel | None = None) -> None:
        """With a `channel`, the values are raw and its calibration is applied to what is drawn."""
        self._values, self._rate_hz, self._channel = values, rate_hz, channel
        self._coarse = np.concatenate([_extremes(piece) for _, piece in _pieces(values)])

    def within(self, span: Span, columns: int) -> tuple[FloatArray, FloatArray]:
        """Times and values: a few to a column, with every peak."""
        values, rate_hz = self._values, self._rate_hz
        if (span[1] - span[0]) * rate_hz > 2 * _BLOCK * columns:
            values, rate_hz = self._coarse, 2 * rate_hz / _BLOCK
        first = max(int(span[0] * rate_hz), 0)
        positions, shown = envelope(values[first : int(span[1] * rate_hz) + 2], columns)
        return (first + positions) / rate_hz, self._physical(shown)

    def at(self, times_s: FloatArray) -> FloatArray:
        nearest = np.clip(np.rint(times_s * self._rate_hz), 0, len(self._values) - 1)
        return self._physical(self._values[nearest.astype(np.intp)])

    def _physical(self, values: FloatArray) -> FloatArray:
        return self._channel.physical(values) if self._channel else values


@dataclass(frozen=True, eq=False)
class ReviewLane:
    channel: Channel
    raw: Trace
    gaps_s: FloatArray
    """A start and an end to a row, like `beat_spans_s`."""
    results: ChannelResults | None = None
    """None for a channel that is not analysed by itself, such as flow."""
    filtered: Trace | None = None

    @cached_property
    def beats(self) -> LaneBeats:
        if self.results and (ecg := self.results.ecg):
            return _ecg_beats(ecg)
        beats = self.results.pulse.beats if self.results and self.results.pulse else Beats.none()
        return LaneBeats(
            beats.peak_s, beats.onset_s, beats.foot_s, beats.end_s, beats.accepted, beats.rejections
        )

    def beat_spans_s(self, chosen: slice) -> FloatArray:
        """A beat whose end is unknown is taken to fall for twice as long as it rose."""
        beats = self.beats
        peak_s, end_s = beats.peak_s[chosen], beats.end_s[chosen]
        onset_s = np.fmin(beats.onset_s[chosen], peak_s - 0.05)
        return np.column_stack([onset_s, np.where(end_s > peak_s, end_s, 3 * peak_s - 2 * onset_s)])

    def beats_near(self, span: Span) -> slice:
        first, stop = np.searchsorted(self.beats.peak_s, span)
        return slice(max(int(first) - 1, 0), int(stop) + 1)

    def beat_at(self, time_s: float) -> int | None:
        near = self.beats_near((time_s, time_s))
        starts_s, ends_s = self.beat_spans_s(near).T
        hits = np.flatnonzero((starts_s <= time_s) & (time_s < ends_s))
        return int(near.start + hits[-1]) if hits.size else None


def lanes_of(recording: Recording, results: Results | None = None) -> list[ReviewLane]:
    """In the order of the results' channels, which gives them the charts' colours.

    Without results, the lanes hold only the raw samples.
    """
    rate_hz, channels = true_rate_hz(recording), recording.stream.channels

    def lane(index: int, found: ChannelResults | None = None) -> ReviewLane:
        samples = recording.samples[index]
        filtered = Trace(found.trace.wave, found.trace.rate_hz) if found else None
        raw = Trace(samples, rate_hz, channels[index])
        return ReviewLane(channels[index], raw, _gaps(samples) / rate_hz, found, filtered)

    if results is None:
        lanes = [lane(index) for index, each in enumerate(channels) if each.role != "ignore"]
        return lanes or [lane(index) for index in range(len(channels))]
    lanes = [lane(each.signal.index, each) for each in results.channels.values()]
    lanes += [lane(index) for index, channel in enumerate(channels) if channel.role == "flow"]
    return lanes or [lane(index) for index in range(len(channels))]
