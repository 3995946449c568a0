"""Jogging, searching, examining and holding. None is trusted: the guard watches them all."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Literal

import numpy as np

from acquisition.channels import FINGER_ROLES, FloatArray
from acquisition.press._motion import Motion, Routine, safe_travel_um
from acquisition.press._sensors import FINGERS
from acquisition.press._sweep import STEP_GF, Sweep
from acquisition.press.hazards import LIGHTEST_GF
from acquisition.press.status import CurvePoint, Phase, SearchSite
from acquisition.recording import PressStep
from acquisition.sources.source import SampleBlock
from firmware_protocol.controller import XY_TRAVEL_UM
from resources.phrases import Phrase

_FIRST_FORCE_GF = LIGHTEST_GF
_SEARCH_FORCE_GF = 70.0
_SEARCH_SPACING_UM = (2_500, 5_000)  # the pulse fades faster across the artery than along it
_USUAL_SEARCH_SITES = 6
_SWEEP_SHARE = 0.8  # of the progress bar; the hold fills the rest
_HOLD_SHARE = 0.9  # of the time allowed under load, so that a hold ends before the guard ends it
_HOLD_TOLERANCE_GF = 2.0
_LONGEST_CORRECTION_UM = 250
_LONGEST_FOLLOW_UM = 1_000  # after a wrist that sinks, and may come back

Amplitude = Callable[[FloatArray, float], float]
"""The pulse's height in a few seconds of force at a rate in Hz; 0 if there is none."""
BestStep = Callable[[Sequence[float], Sequence[float]], int | None]
"""From forces and amplitudes, the index of the tallest pulse."""


@dataclass(frozen=True, kw_only=True)
class SweepMethod:
    amplitude: Amplitude
    best_step: BestStep
    settle_s: float = 0.5
    step_s: float = 2.6
    hold_s: float = 11.0


class Procedures:
    """Its attributes say how far the running one has come."""

    def __init__(
        self, motion: Motion, method: SweepMethod, note: Callable[[PressStep], None]
    ) -> None:
        self._motion, self._method, self._note = motion, method, note
        self._ceiling_gf = motion.limits.ceiling_gf
        self.phase = Phase.READY
        self.progress = 0.0
        self.sweeps = [Sweep() for _ in FINGER_ROLES]
        self.jogs_um: list[tuple[int, int]] = []
        self.sites: tuple[SearchSite, ...] = ()
        self.chosen_gf: dict[int, float] = {}

    def begin(self, phase: Phase) -> None:
        """Forget what the last task of this kind found."""
        self.phase, self.progress, self.jogs_um = phase, 0.0, []
        if phase is Phase.SEARCHING:
            self.sites = ()
        elif phase is Phase.FINDING_CONTACT:
            self.sweeps = [Sweep() for _ in FINGER_ROLES]

    def jog(self) -> Routine[Phrase | None]:
        """Carry out `jogs_um`, and whatever is added to it meanwhile."""
        while self.jogs_um:
            dx_um, dy_um = self.jogs_um.pop(0)
            here = self._motion.link.target
            yield from self._motion.slide(here.x_um + dx_um, here.y_um + dy_um)
        return None

    def search(self) -> Routine[Phrase | None]:
        """Climb to the strongest pulse across the wrist, then along it, lifting between tries."""
        heights_gf: dict[tuple[int, ...], float] = {}
        place = self._motion.link.target[:2]
        strongest: tuple[int, ...] = place
        summit_um = []
        for axis, spacing_um in enumerate(_SEARCH_SPACING_UM):
            while not all(site in heights_gf for site in _around(strongest, axis, spacing_um)):
                row = _around(strongest, axis, spacing_um)
                for site in row:
                    if site not in heights_gf:
                        heights_gf[site] = yield from self._try_site(*site)
                        self.sites += (SearchSite(site[0], site[1], heights_gf[site]),)
                        self.progress = min(len(heights_gf) / _USUAL_SEARCH_SITES, 0.95)
                strongest = max(row, key=heights_gf.__getitem__)
            heights = [heights_gf[site] for site in _around(strongest, axis, spacing_um)]
            summit_um.append(strongest[axis] + spacing_um * _summit(heights))
        if not heights_gf[strongest]:
            yield from self._motion.slide(*place)
            return Phrase("No pulse was found. Lay the fingers over the artery, and search again.")
        yield from self._motion.slide(*summit_um)
        return Phrase("The fingers are over the strongest pulse.")

    def examine(self, groups: Sequence[Sequence[int]]) -> Routine[Phrase | None]:
        """Each group of fingers in turn."""
        for done, fingers in enumerate(groups):
            advance = partial(self._advance, done, len(groups))
            if done:
                yield from self._motion.lift()
            self.phase = Phase.FINDING_CONTACT
            yield from self._motion.lower_to(dict.fromkeys(fingers, _FIRST_FORCE_GF))
            self.phase = Phase.STEPPING
            yield from self._sweep(fingers, advance)
            if with_pulse := [f for f in fingers if self.sweeps[f].best is not None]:
                yield from self._refine(with_pulse)
                self.phase = Phase.HOLDING
                yield from self._hold(with_pulse, advance)
        if any(self.sweeps[f].best is None for fingers in groups for f in fingers):
            return Phrase("Not every finger felt a pulse. Search for the artery, and press again.")
        return Phrase("The examination is finished.")

    def hold_chosen(self) -> Routine[Phrase | None]:
        """Keep each finger at its force in `chosen_gf`, which may change meanwhile."""
        motion, method = self._motion, self._method
        started_s, allowed_s = motion.link.now_s, _HOLD_SHARE * motion.limits.load_s
        goals_gf: dict[int, float] = {}
        reached_gf: dict[int, float] = {}
        shallowest_um: dict[int, int] = {}  # since each reached its force

        def is_outdated() -> bool:
            return self.chosen_gf != goals_gf or motion.link.now_s - started_s >= allowed_s

        while self.progress < 1:
            goals_gf = self.chosen_gf
            changed_gf = {f: gf for f, gf in goals_gf.items() if reached_gf.get(f) != gf}
            reached_gf = {f: gf for f, gf in goals_gf.items() if f not in changed_gf}
            yield from self._ease_off(goals_gf, changed_gf)
            yield from motion.lower_to(changed_gf, is_outdated)
            if not is_outdated():
                reached_gf = goals_gf
                shallowest_um |= {f: motion.depth_um(f) for f in changed_gf}
                yield from motion.pause(method.settle_s)
                forces = yield from motion.read_forces(method.step_s / 2)
                if not is_outdated():
                    yield from self._follow(forces, goals_gf, shallowest_um)
            self.progress = min((motion.link.now_s - started_s) / allowed_s, 1.0)
        return Phrase("The time for holding is over. Let the wrist rest.")

    def _ease_off(self, goals_gf: dict[int, float], changed_gf: dict[int, float]) -> Routine[None]:
        """Raise at once each finger that is no longer wanted, or is now to press less."""
        motion = self._motion
        depths_um = {f: 0.0 for f in FINGERS if f not in goals_gf and motion.depth_um(f)}
        for finger, goal_gf in changed_gf.items():
            if (travel_um := safe_travel_um(motion.sensors.load_gf(finger), goal_gf)) < 0:
                depths_um[finger] = motion.depth_um(finger) + travel_um
        if depths_um:
            yield from motion.move_to(depths_um)
        if changed_gf and any(map(motion.depth_um, FINGERS)):
            yield from motion.pause(self._method.settle_s)  # the guard sees less just after a lift

    def _follow(
        self, forces: SampleBlock, goals_gf: dict[int, float], shallowest_um: dict[int, int]
    ) -> Routine[None]:
        """Correct each finger's depth for the force that it read, and update `shallowest_um`."""
        depths_um: dict[int, float] = {}
        for finger, goal_gf in goals_gf.items():
            force_gf = float(np.nanmean(forces.values[finger]))
            depth_um = self._motion.depth_um(finger)
            shallowest_um[finger] = min(shallowest_um[finger], depth_um)
            if abs(goal_gf - force_gf) > _HOLD_TOLERANCE_GF:
                travel_um = min(safe_travel_um(force_gf, goal_gf), _LONGEST_CORRECTION_UM)
                deepest_um = shallowest_um[finger] + _LONGEST_FOLLOW_UM
                depths_um[finger] = min(depth_um + travel_um, deepest_um)
        yield from self._motion.move_to(depths_um)

    def _advance(self, groups_done: int, group_count: int, share: float) -> None:
        self.progress = max(self.progress, (groups_done + min(share, 1.0)) / group_count)

    def _try_site(self, x_um: int, y_um: int) -> Routine[float]:
        motion = self._motion
        yield from motion.slide(x_um, y_um)
        yield from motion.lower_to(dict.fromkeys(FINGERS, min(_SEARCH_FORCE_GF, self._ceiling_gf)))
        yield from motion.pause(self._method.settle_s)
        forces = yield from motion.read_forces(self._method.step_s)
        yield from motion.lift()
        return (
            yield from motion.calculate(lambda: sum(self._amplitude_gf(forces, f) for f in FINGERS))
        )

    def _sweep(self, fingers: Sequence[int], advance: Callable[[float], None]) -> Routine[None]:
        """A finger that has finished goes straight back to its best depth, or off the wrist."""
        motion = self._motion
        while fingers:
            yield from self._measure(fingers)
            depths_um = {finger: self._next_depth_um(finger) for finger in fingers}
            lightest_gf = min(self.sweeps[f].curve[-1].force_gf for f in fingers)
            advance(_SWEEP_SHARE * min(lightest_gf / self._ceiling_gf, 1.0))
            fingers = [f for f in fingers if depths_um[f] > motion.depth_um(f)]
            yield from motion.move_to(depths_um)

    def _refine(self, fingers: Sequence[int]) -> Routine[None]:
        """The curve is flat on top, so add half a step on either side of the best."""
        for depths_um in zip(*[self.sweeps[f].half_steps_um() for f in fingers], strict=True):
            yield from self._motion.move_to(dict(zip(fingers, depths_um, strict=True)))
            yield from self._measure(fingers)

    def _measure(self, fingers: Sequence[int]) -> Routine[None]:
        yield from self._motion.pause(self._method.settle_s)
        forces = yield from self._motion.read_forces(self._method.step_s)
        for finger in fingers:
            yield from self._judge_step(forces, finger)

    def _judge_step(self, forces: SampleBlock, finger: int) -> Routine[None]:
        sweep, force_gf = self.sweeps[finger], self._note_step(forces, finger, "sweep")
        amplitude_gf = yield from self._motion.calculate(lambda: self._amplitude_gf(forces, finger))
        sweep.add(CurvePoint(force_gf, amplitude_gf), self._motion.depth_um(finger))
        forces_gf = [point.force_gf for point in sweep.curve]
        amplitudes_gf = [point.amplitude_gf for point in sweep.curve]
        if len(sweep.curve) > 1:
            choose = partial(self._method.best_step, forces_gf, amplitudes_gf)
            sweep.best = yield from self._motion.calculate(choose)

    def _next_depth_um(self, finger: int) -> float:
        sweep = self.sweeps[finger]
        if sweep.is_occluded or sweep.curve[-1].force_gf + STEP_GF > self._ceiling_gf:
            return sweep.best_depth_um
        return sweep.next_depth_um()

    def _hold(self, fingers: Sequence[int], advance: Callable[[float], None]) -> Routine[None]:
        motion, method = self._motion, self._method
        yield from motion.move_to({f: self.sweeps[f].best_depth_um for f in fingers})
        yield from motion.pause(method.settle_s)
        forces = yield from motion.read_forces(method.step_s / 2)
        yield from motion.move_to({f: self._corrected_um(forces, f) for f in fingers})
        yield from motion.pause(method.settle_s)
        started_s = motion.link.now_s

        def show_progress() -> None:
            held = (motion.link.now_s - started_s) / method.hold_s
            advance(_SWEEP_SHARE + (1 - _SWEEP_SHARE) * held)

        forces = yield from _meanwhile(motion.read_forces(method.hold_s), show_progress)
        for finger in fingers:
            self._note_step(forces, finger, "best")

    def _corrected_um(self, forces: SampleBlock, finger: int) -> float:
        return self.sweeps[finger].corrected_depth_um(float(np.nanmean(forces.values[finger])))

    def _amplitude_gf(self, forces: SampleBlock, finger: int) -> float:
        amplitude_gf = self._method.amplitude(forces.values[finger], self._motion.sensors.rate_hz)
        return amplitude_gf if math.isfinite(amplitude_gf) else 0.0

    def _note_step(self, forces: SampleBlock, finger: int, kind: Literal["sweep", "best"]) -> float:
        """Report a step, timed from the device's first sample, and give its mean force."""
        rate_hz, force_gf = self._motion.sensors.rate_hz, float(np.nanmean(forces.values[finger]))
        step = PressStep(
            role=FINGER_ROLES[finger],
            start_s=forces.start_index / rate_hz,
            end_s=forces.end_index / rate_hz,
            depth_um=self._motion.depth_um(finger),
            force_gf=round(force_gf, 2),
            kind=kind,
        )
        self._note(step)
        return force_gf


def _meanwhile(
    routine: Routine[SampleBlock], each_time: Callable[[], None]
) -> Routine[SampleBlock]:
    try:
        while True:
            yield next(routine)
            each_time()
    except StopIteration as end:
        block: SampleBlock = end.value
        return block


def _around(site: tuple[int, ...], axis: int, spacing_um: int) -> list[tuple[int, ...]]:
    """The site itself first, so that it wins a tie; then its neighbours on the table."""
    row_um = (site[axis] + shift_um for shift_um in (0, -spacing_um, spacing_um))
    return [(*site[:axis], um, *site[axis + 1 :]) for um in row_um if abs(um) <= XY_TRAVEL_UM]


def _summit(heights: Sequence[float]) -> float:
    """Where a bell through the middle, lower and upper heights peaks, in spacings."""
    if len(heights) < 3 or min(heights) <= 0:
        return 0.0
    middle, lower, upper = map(math.log, heights)
    curvature = 2 * middle - lower - upper
    return (upper - lower) / (2 * curvature) if curvature > 0 else 0.0
