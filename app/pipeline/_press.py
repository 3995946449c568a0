"""Each finger of a stepped press: whether its sensor can be believed, and what it found."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from acquisition.channels import FINGER_ROLES, FloatArray
from acquisition.press.hazards import RESTING_GF, Hazard
from acquisition.recording import Mark, PressStep, Recording
from analysis._doubt import Doubt
from analysis._force_sensor import Loading, gain_doubt, jump_doubt, stiffnesses_gf_mm, zero_doubt
from analysis._three_depths import ThreeDepths, three_depths
from analysis.basics import Unavailable
from analysis.hold_down import HoldDown, analyze_hold_down
from app.pipeline.recall import recalled
from app.pipeline.signals import Signal
from firmware_protocol.controller import LIFT_SPEED_UM_S
from resources.phrases import Phrase

_SENSOR_ALARMS = (
    Hazard.SATURATED,
    Hazard.NEGATIVE_FORCE,
    Hazard.NO_CONTACT,
    Hazard.NO_RISE,
    Hazard.FORCE_LOST,
    Hazard.RESTING_LOAD,
    Hazard.LATENCY,
)
_STOPS = ("release", *Hazard)
_LIFT_NOT_TIMED = (Hazard.LINK_LOST, Hazard.ACTUATOR_FAULT, Hazard.PAUSED, Hazard.SOFTWARE_ERROR)
_ZERO_S = 0.06  # three cycles of 50 Hz mains
_LIFTED_AFTER_S = 1.5  # the longest lift takes 1.1 s
_CLEARANCE_UM = 1_000  # a finger this near the top has left the skin


@dataclass(frozen=True, kw_only=True)
class SensorCheck:
    """What the recording shows of one finger's sensor. None is what it does not show."""

    zero_before_gf: float
    zero_after_gf: float | None
    stiffness_gf_mm: float | None
    alarms: tuple[str, ...]
    """The guard's marks that concern this sensor."""
    doubts: tuple[Doubt, ...] = ()
    fault: Phrase | None = None
    """Why its forces cannot be used at all."""


class PressAnalysis:
    """Everything is read from the samples, steps and marks, so older sessions are checked too."""

    def __init__(self, recording: Recording) -> None:
        self._recording, self._rate_hz = recording, recording.stream.sample_rate_hz
        self._steps = recording.context.press_steps
        last_s = max((step.end_s for step in self._steps), default=0.0)
        stops = (m for m in recording.context.marks if m.kind in _STOPS)
        self._stop = next((mark for mark in stops if mark.time_s > last_s - _ZERO_S), None)
        self._alarm = self._stop if self._stop and self._stop.kind != "release" else None
        self._loadings = {role: _loading(self._steps_of(role, "sweep")) for role in FINGER_ROLES}
        self._stiffnesses = stiffnesses_gf_mm(self._loadings)

    def has_pressed(self, signal: Signal) -> bool:
        return any(step.role == signal.key for step in self._steps)

    def why_not_pressed(self, signal: Signal) -> Phrase | None:
        """For a finger with no steps, whose lack of a pulse is not its placement's fault."""
        if signal.key not in FINGER_ROLES or not (self._steps or self._alarm):
            return None
        if self._alarm and not self._steps:
            return _stopped(self._alarm)
        return Phrase("This finger did not press.").coded("not_pressed")

    def check(self, signal: Signal) -> SensorCheck | None:
        if signal.channel.physical_unit != "gf":
            return None
        key, before_gf = signal.key, self._zero_before_gf(signal)
        alarm = self._alarm if self._alarm and self._alarm.kind in _SENSOR_ALARMS else None
        alarm = alarm if alarm and alarm.role in ("", key) else None
        check = SensorCheck(
            zero_before_gf=before_gf,
            zero_after_gf=self._zero_after_gf(signal, before_gf),
            stiffness_gf_mm=self._stiffnesses.get(key),
            alarms=(alarm.kind,) if alarm else (),
        )
        try:
            return replace(check, doubts=tuple(filter(None, self._doubts(key, check, alarm))))
        except Unavailable as error:
            return replace(check, fault=_stopped(alarm) if alarm and alarm.role else error.reason)

    def hold_down(self, signal: Signal, check: SensorCheck | None) -> HoldDown:
        if check is None:
            raise Unavailable(Phrase("This finger's sensor has no force calibration."))
        if check.fault:
            raise Unavailable(check.fault)
        spans = [(step.start_s, step.end_s) for step in self._steps_of(signal.key, "sweep")]
        try:
            return analyze_hold_down(self._tared_gf(signal, check), self._rate_hz, spans)
        except Unavailable as error:  # name the first cause
            if self._alarm:
                raise Unavailable(_stopped(self._alarm)) from error
            if check.doubts:
                raise Unavailable(check.doubts[0].reason) from error
            raise

    def at_best_force(self, signal: Signal, hold_down: HoldDown | None) -> Signal:
        """The shape changes with the force, so no other stretch is measured."""
        if hold_down is None:
            return replace(signal, spans_s=())
        holds = [(step.start_s, step.end_s) for step in self._steps_of(signal.key, "best")]
        return signal.within(holds[-1] if holds else hold_down.best.span)

    def depths(
        self, signal: Signal, check: SensorCheck, hold_down: HoldDown, bpm: float | None
    ) -> ThreeDepths:
        return three_depths(self._tared_gf(signal, check), self._rate_hz, hold_down, bpm)

    def _doubts(self, key: str, check: SensorCheck, alarm: Mark | None) -> Iterator[Doubt | None]:
        if check.zero_after_gf is not None:
            yield zero_doubt(check.zero_after_gf - check.zero_before_gf)
        if alarm:
            yield Doubt(_stopped(alarm))
        if key in self._loadings:
            yield jump_doubt(self._loadings[key])
        if check.stiffness_gf_mm:
            others = [each for role, each in self._stiffnesses.items() if role != key]
            yield gain_doubt(check.stiffness_gf_mm, others)

    def _steps_of(self, role: str, kind: str) -> list[PressStep]:
        return [step for step in self._steps if step.role == role and step.kind == kind]

    def _tared_gf(self, signal: Signal, check: SensorCheck) -> FloatArray:
        return self._recording.physical(signal.index) - check.zero_before_gf

    def _mean_gf(self, signal: Signal, start_s: float, end_s: float) -> float:
        start, end = (max(round(each_s * self._rate_hz), 0) for each_s in (start_s, end_s))
        force_gf = signal.channel.physical(self._recording.samples[signal.index, start:end])
        known_gf = force_gf[np.isfinite(force_gf)]
        return float(known_gf.mean()) if known_gf.size else math.nan

    def _zero_before_gf(self, signal: Signal) -> float:
        """The press noted each step's force less its tare, so the difference is that tare."""
        step = next(step for step in self._steps if step.role == signal.key)
        tare_gf = self._mean_gf(signal, step.start_s, step.end_s) - step.force_gf
        return round(tare_gf, 1) if abs(tare_gf) <= RESTING_GF else 0.0

    def _zero_after_gf(self, signal: Signal, before_gf: float) -> float | None:
        if not (stop := self._stop):
            return None
        end_s = min(stop.time_s + _LIFTED_AFTER_S, self._recording.duration_s)
        after_gf = self._mean_gf(signal, end_s - _ZERO_S, end_s)
        depth_um = [step.depth_um for step in self._steps if step.role == signal.key][-1]
        lift_s = (depth_um - _CLEARANCE_UM) / LIFT_SPEED_UM_S
        is_lifted = end_s - stop.time_s >= lift_s and stop.kind not in _LIFT_NOT_TIMED
        is_shown = math.isfinite(after_gf) and (is_lifted or after_gf <= before_gf + 1)
        return round(after_gf, 1) if is_shown else None


def _stopped(alarm: Mark) -> Phrase:
    reason = Phrase("The press stopped early. {reason}", reason=recalled(alarm.text))
    return reason.coded(alarm.kind)


def _loading(steps: list[PressStep]) -> Loading:
    """Up to the first step back."""
    down = steps[:1]
    for step in steps[1:]:
        if step.depth_um <= down[-1].depth_um:
            break
        down.append(step)
    return Loading([step.depth_um / 1000 for step in down], [step.force_gf for step in down])
