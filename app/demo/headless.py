"""Every examination on the simulated rig, on a fast clock, with no window."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from acquisition.acquirer import Acquirer
from acquisition.clock import VirtualClock
from acquisition.rig.opening import open_rig
from acquisition.rig.profile import SIMULATED
from acquisition.rig.rig import Rig
from acquisition.sources.source import EndOfStream, SampleBlock
from app.archive.archive import Archive
from app.archive.patient import Patient
from app.demo.patients import true_cuff, true_distance, virtual_twin
from app.examination.capture import Capture
from app.examination.cuff_history import earlier_calibrations
from app.examination.live import LiveAnalysis
from app.examination.plan import TITLES
from app.examination.pressing import attach_press
from app.examination.suggestion import suggested_plan
from app.pipeline.pressure import make_basis
from resources.phrases import Phrase, UserError

_LOOK_EVERY_S = 2.0
_GIVE_UP_S = 120.0


def run_examinations(archive: Archive, patient: Patient) -> Iterator[Path]:
    """Yields each session's folder as it is saved."""
    twin = virtual_twin(patient)
    for kind in TITLES:
        plan = suggested_plan(archive.sessions(patient.code), kind)
        if kind == "pressure":
            earlier = earlier_calibrations(archive, patient.code, simulated=True)
            plan = replace(plan, pressure_basis=make_basis(earlier))
        else:
            distance = true_distance(twin) if plan.is_pwv else None
            plan = replace(plan, cuff=true_cuff(twin), distance=distance)
        if kind == "press":
            plan = replace(plan, side="left")
        clock = VirtualClock()
        with open_rig(SIMULATED, clock=clock, patient=twin) as rig:
            acquirer = Acquirer(rig.source(plan.roles), clock=clock)
            acquirer.open()
            try:
                capture = Capture(archive, patient, acquirer, plan)
                if kind == "press":
                    _press(rig, acquirer, clock)
                else:
                    acquirer.add_listener(_Operator(rig, acquirer, capture))
                    acquirer.start()
                    acquirer.wait()
            finally:
                acquirer.stop()
            capture.finish()
        if acquirer.alarm:
            raise UserError(acquirer.alarm)
        yield capture.folder


def _press(rig: Rig, acquirer: Acquirer, clock: VirtualClock) -> None:
    with attach_press(rig, acquirer, clock) as press:
        acquirer.start()
        press.wait()
        for task in (press.search, press.examine):
            task()
            press.wait()
            if not press.status.completed:
                raise UserError(press.status.message)


class _Operator:
    """Watches the good beats come in, moves the sensor, and stops. It holds the clock meanwhile."""

    def __init__(self, rig: Rig, acquirer: Acquirer, capture: Capture) -> None:
        self._rig, self._capture = rig, capture
        self._live = LiveAnalysis(acquirer)
        self._looked_at_s = 0.0

    def on_block(self, block: SampleBlock) -> None:
        capture, now_s = self._capture, self._capture.recorder.duration_s
        if now_s - self._looked_at_s < _LOOK_EVERY_S:
            return
        self._looked_at_s = now_s
        near, far = capture.plan.sites
        if capture.is_moving:
            capture.sensor_placed()
            self._live.sensor_moved(far)
        capture.count(self._live.update())
        if capture.has_enough and capture.is_at_first_site:
            capture.lift_sensor()
            self._rig.move_sensor(near, far)
        elif capture.has_enough or now_s > _GIVE_UP_S:
            raise EndOfStream

    def on_stop(self, failure: Phrase | None) -> None:
        pass
