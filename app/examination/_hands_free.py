"""Decides when to record and what to keep, for an operator who has a sensor in each hand.

It only decides. Whoever holds the stream shows it each `Live`, and carries out the `Step`.
"""

import math
from dataclasses import dataclass
from enum import Enum, auto

import numpy as np

from analysis.basics import Quality, Span
from app.examination._signal_score import GOOD_SCORE, signal_score
from app.examination.capture import Capture, good_beats_s
from app.examination.live import Live
from app.examination.plan import Plan
from resources.phrases import Phrase

_BEATS_TO_BEGIN = 4
_FRESH_S = 3.0
"""The latest good beat is no older than this while the sensors are on the artery."""
_PATIENCE_S = 10.0
"""How long a signal that is only fair is given to become good, before it is taken as it is."""
_LAPSE_S = 5.0
"""A fair signal, as of an irregular heart, dips to poor now and then. A longer lapse is a lift."""
_LONGEST_HOLE_S, _LONGEST_HOLE_BEATS = 3.0, 3.3
"""A run goes on over two lost beats, as an early beat costs, and ends at anything longer."""
_BEFORE_RUN_S, _AFTER_RUN_S = 0.5, 0.9
"""Room for the first beat's upstroke at the near site, and for the last beat's diastole."""
_MOVED_MS = 20.0
"""A sensor has changed site once the pulse arrives this much sooner or later: 50 cm at 25 m/s."""
_LONGEST_STAGE_S = 120.0
_MOST_ATTEMPTS = 5
_NO_RUN = Phrase("No steady run of beats came in two minutes.")


class Stage(Enum):
    WAITING = auto()
    """For good signals. Nothing is recorded."""
    READING = auto()
    MOVING = auto()
    """The one sensor of a gated examination is on its way to the far site."""
    MEASURING = auto()


class Step(Enum):
    NOTHING = auto()
    BEGIN = auto()
    """Start a `Capture`."""
    MOVE = auto()
    """The near site is done: have the sensor moved."""
    FINISH = auto()
    """The capture holds its run of beats."""
    ABANDON = auto()
    """Waiting will not help. End any capture as incomplete, and tell `why_abandoned`."""


@dataclass(frozen=True)
class _SteadyRun:
    score: int
    span_s: Span


class HandsFree:
    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.stage = Stage.WAITING
        self.beats = 0
        """In the run that is being collected."""
        self.is_signal_usable = False
        self.has_pulses = False
        """Every sensor has one, though the timing between them may be of no use yet."""
        self.why_abandoned = _NO_RUN
        self._attempts = 0
        self._pulses_since_s: float | None = None
        self._stage_since_s = 0.0
        self._patient_until_s: float | None = None
        self._best: _SteadyRun | None = None
        self._usable_at_s = -math.inf
        self._last_site_arrival_ms: float | None = None

    @property
    def may_try_again(self) -> bool:
        return self._attempts < _MOST_ATTEMPTS

    def wait_again(self) -> None:
        """The last reading has been measured, and another is wanted."""
        self._enter(Stage.WAITING, 0.0)

    def site_confirmed(self, capture: Capture) -> None:
        """The sensor lies on the far site, by its timing or by the operator's word."""
        capture.sensor_placed()
        self._enter(Stage.READING, capture.recorder.duration_s)

    def look(self, live: Live, rate_hz: float, capture: Capture | None) -> Step:
        now_s = live.start_index / rate_hz + live.duration_s
        beats_s = good_beats_s(live, self.plan)
        self.is_signal_usable = bool(
            len(beats_s) >= _BEATS_TO_BEGIN and beats_s[-1] > live.duration_s - _FRESH_S
        )
        channels = live.results.channels.values()
        self.has_pulses = all(each.trace.quality != Quality.POOR for each in channels)
        if self.stage == Stage.WAITING:
            return self._wait(live, now_s)
        if capture is None or self.stage == Stage.MEASURING:
            return Step.NOTHING
        if capture.recorder.duration_s - self._stage_since_s > _LONGEST_STAGE_S:
            return self._abandon(_NO_RUN)
        if self.stage == Stage.READING:
            return self._read(live, now_s, capture)
        if self._is_ready(live, now_s):
            self.site_confirmed(capture)
        return Step.NOTHING

    def _enter(self, stage: Stage, at_s: float) -> None:
        self.stage, self._stage_since_s = stage, at_s
        self.beats, self._best, self._patient_until_s = 0, None, None
        self._pulses_since_s = None

    def _wait(self, live: Live, now_s: float) -> Step:
        """Finding the arteries may take any time. The two minutes run from the first pulses."""
        for concern in live.results.concerns:
            if concern.reason.code == "implausible_distance" and concern.quality == Quality.POOR:
                return self._abandon(concern.reason)
        if self._is_ready(live, now_s):
            self._attempts += 1
            self._enter(Stage.READING, 0.0)
            return Step.BEGIN
        if self.has_pulses:
            self._pulses_since_s = self._pulses_since_s or now_s
            if now_s - self._pulses_since_s > _LONGEST_STAGE_S:
                return self._abandon(_NO_RUN)
        return Step.NOTHING

    def _abandon(self, why: Phrase) -> Step:
        self.why_abandoned = why
        self._enter(Stage.MEASURING, 0.0)
        return Step.ABANDON

    def _is_ready(self, live: Live, now_s: float) -> bool:
        if not (self.is_signal_usable and self._has_changed_site(live)):
            return False
        if now_s - self._usable_at_s > _LAPSE_S:
            self._patient_until_s = None
        self._usable_at_s = now_s
        score = signal_score(live.results)
        return self._is_good_or_overdue(score.total if score else 0, now_s)

    def _is_good_or_overdue(self, score: int, now_s: float) -> bool:
        self._patient_until_s = self._patient_until_s or now_s + _PATIENCE_S
        return score >= GOOD_SCORE or now_s >= self._patient_until_s

    def _has_changed_site(self, live: Live) -> bool:
        if self.plan.kind != "pwv_gated":
            return True
        now_ms, before_ms = _arrival_ms(live), self._last_site_arrival_ms
        return now_ms is not None and (before_ms is None or abs(now_ms - before_ms) >= _MOVED_MS)

    def _read(self, live: Live, now_s: float, capture: Capture) -> Step:
        capture.count(live)
        if self.plan.kind == "pressure":  # its subject is the trend, so every beat is kept
            self.beats = capture.good_beats
            return self._done(Stage.MEASURING, capture) if capture.has_enough else Step.NOTHING
        run_s = _latest_run_s(capture.beat_times_s)[-self.plan.beats_wanted :]
        self.beats = len(run_s) if self.is_signal_usable else 0
        if self.beats == self.plan.beats_wanted:
            self._consider(live, capture, run_s)
        if not (self._best and self._is_good_or_overdue(self._best.score, now_s)):
            return Step.NOTHING
        capture.keep_only(self._best.span_s)
        return self._done(Stage.MOVING if capture.is_at_first_site else Stage.MEASURING, capture)

    def _consider(self, live: Live, capture: Capture, run_s: list[float]) -> None:
        span_s = (round(max(run_s[0] - _BEFORE_RUN_S, 0), 3), round(run_s[-1] + _AFTER_RUN_S, 3))
        window_s = capture.recorder.time_s(live.start_index)
        score = signal_score(live.results, (span_s[0] - window_s, span_s[1] - window_s))
        if score and (self._best is None or score.total > self._best.score):
            self._best = _SteadyRun(score.total, span_s)
            self._last_site_arrival_ms = _arrival_ms(live)

    def _done(self, following: Stage, capture: Capture) -> Step:
        self._enter(following, capture.recorder.duration_s)
        return Step.MOVE if following == Stage.MOVING else Step.FINISH


def _latest_run_s(times_s: list[float]) -> list[float]:
    """The beats since the last hole."""
    if len(times_s) < 2:
        return times_s
    intervals_s = np.diff(times_s)
    longest_s = max(_LONGEST_HOLE_S, _LONGEST_HOLE_BEATS * float(np.median(intervals_s)))
    holes = np.flatnonzero(intervals_s > longest_s)
    return times_s[holes[-1] + 1 :] if holes.size else times_s


def _arrival_ms(live: Live) -> float | None:
    channels = live.results.channels.values()
    usable = (each for each in channels if each.pulse and each.trace.quality != Quality.POOR)
    return next((each.arrival_ms for each in usable), None)
