"""The press with its threads, the real acquirer and NI driver, and a real socket or pty."""

import contextlib
import os
import select
import socket
import subprocess
import sys
import threading
import time
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pytest

from acquisition.acquirer import Acquirer
from acquisition.channels import FINGER_ROLES
from acquisition.clock import SYSTEM_CLOCK, VirtualClock
from acquisition.press import _lockstep, _procedures
from acquisition.press import press as press_module
from acquisition.press.hazards import Limits, PressError
from acquisition.press.press import Press
from acquisition.press.status import Phase
from acquisition.recording import Context
from acquisition.simulator.patient import VirtualPatient
from acquisition.simulator.rig import SimulatedRig
from analysis.hold_down import analyze_hold_down, best_step, pulse_amplitude
from resources.phrases import Phrase


def wait_for(is_done, timeout_s=60):
    deadline_s = time.monotonic() + timeout_s
    while not is_done():
        assert time.monotonic() < deadline_s
        time.sleep(0.005)


@contextlib.contextmanager
def expecting_no_replies():
    """Virtual time otherwise waits half a real second for each reply that will never come."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(_lockstep, "_REPLY_WAIT_S", 0.02)
        yield


class Trigger:
    """Acts on the reading thread, where virtual time stands still, once guan bears 50 gf."""

    def __init__(self, rig, action):
        self.done = threading.Event()
        self._rig, self._action = rig, action

    def on_block(self, block):
        if not self.done.is_set() and self._rig.press.forces_gf[1] > 50:
            self.done.set()
            self._action()

    def on_stop(self, failure):
        pass


@dataclass
class Station:
    rig: SimulatedRig
    acquirer: Acquirer
    press: Press

    @property
    def marks(self):
        return [mark.kind for mark in self.acquirer.recorder.context.marks]

    def under_load(self, action, *, in_real_time=False):
        trigger = Trigger(self.rig, action)
        self.acquirer.add_listener(trigger)
        self.press.examine()
        while not trigger.done.wait(0.05):
            if not self.press.status.is_busy and not trigger.done.is_set():
                assert in_real_time, self.press.status  # a starved computer rightly trips the guard
                with contextlib.suppress(PressError):  # until the lift is confirmed
                    self.press.reset()
                    self.press.examine()

    def assert_lifted(self, most_gf=90):
        wait_for(lambda: self.rig.press.position.is_lifted)
        assert 50 < self.rig.press.peak_force_gf < most_gf


@pytest.fixture
def station(tmp_path):
    with contextlib.ExitStack() as stack:

        def build(clock=None, route=lambda url: url):
            clock = clock or VirtualClock()
            rig = stack.enter_context(SimulatedRig(clock=clock, patient=VirtualPatient()))
            acquirer = Acquirer(rig.source(FINGER_ROLES), clock=clock)
            acquirer.open()
            stack.callback(acquirer.stop)
            url = route(rig.controller_url)
            analysis = {"amplitude": pulse_amplitude, "best_step": best_step}
            press = stack.enter_context(Press(acquirer, url, Limits(), clock=clock, **analysis))
            acquirer.start()
            wait_for(lambda: acquirer.ring.end_index > 500)
            acquirer.record(tmp_path / "session", Context())
            return Station(rig, acquirer, press)

        yield build


class Cable:
    """A serial port whose far end is the emulated controller."""

    def __init__(self):
        self._master, self._slave = os.openpty()
        self._cut = threading.Event()

    def plug(self, url):
        controller = socket.create_connection(("127.0.0.1", int(url.rpartition(":")[2])))
        controller.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self._thread = threading.Thread(target=self._carry, args=(controller,), daemon=True)
        self._thread.start()
        return os.ttyname(self._slave)

    def cut(self):
        self._cut.set()
        self._thread.join()

    def _carry(self, controller):
        with controller:
            while not self._cut.is_set():
                ready = select.select([self._master, controller], [], [], 0.02)[0]
                if self._master in ready:
                    controller.sendall(os.read(self._master, 4096))
                if controller in ready:
                    os.write(self._master, controller.recv(4096))
        os.close(self._master)
        os.close(self._slave)


def test_an_examination_is_recorded_so_that_analysis_finds_the_same_force(station):
    here = station()
    here.press.examine()
    assert here.press.status.is_busy
    assert here.press.wait(120)
    status, recorder = here.press.status, here.acquirer.recorder
    assert status.completed and status.retracted and not status.fault
    assert here.marks == ["release"]

    here.acquirer.stop()
    rows = (recorder.folder / "samples.csv").read_text(encoding="utf-8").splitlines()[1:]
    volts = [float(row.split(",")[2]) for row in rows]
    force_gf = here.rig.press.scale.apply(np.array(volts))
    steps = [s for s in recorder.context.press_steps if s.role == "guan" and s.kind == "sweep"]
    found = analyze_hold_down(force_gf, 1000, [(s.start_s, s.end_s) for s in steps])
    forces_gf = sorted(step.force_gf for step in steps)
    assert [point.force_gf for point in found.curve] == pytest.approx(forces_gf, abs=0.05)
    assert found.best_force_gf == pytest.approx(status.fingers[1].best_force_gf, abs=0.05)
    assert found.best_force_gf == pytest.approx(here.rig.press.best_force_gf("guan"), abs=20)


def test_release_from_another_thread(station):
    here = station()

    def release():
        thread = threading.Thread(target=here.press.release, args=(Phrase("Esc was pressed."),))
        thread.start()
        thread.join()

    here.under_load(release)
    here.assert_lifted()
    assert here.press.wait(30)
    assert (here.press.status.phase, here.marks) == (Phase.READY, ["release"])


def test_closing_retracts_and_confirms_before_it_returns(station):
    here = station(VirtualClock(speed=10))
    here.under_load(lambda: None)
    assert here.press.close()
    assert here.rig.press.position.is_lifted
    here.assert_lifted(most_gf=200)
    assert here.marks == ["release"]
    assert here.press.close()
    here.press.release(Phrase("Esc was pressed."))
    with pytest.raises(PressError, match="closed"):
        here.press.examine()


def test_an_exception_in_the_owner_retracts(station):
    here = station(VirtualClock(speed=10))
    with pytest.raises(ZeroDivisionError), here.press:
        here.under_load(lambda: None)
        raise ZeroDivisionError
    assert here.rig.press.position.is_lifted
    assert "ZeroDivisionError" in here.acquirer.recorder.context.marks[0].text


@pytest.mark.parametrize("fault", ["unplug", "stall"])
def test_losing_the_sensors_retracts(station, fault):
    here = station()
    here.under_load(lambda: here.rig.inject(fault))
    here.assert_lifted()
    wait_for(lambda: here.press.status.phase is Phase.FAULT and here.press.status.retracted)
    assert "stale_samples" in here.marks


@pytest.mark.parametrize("in_real_time", [True, False])
def test_a_hung_reading_thread_retracts_in_real_time(station, in_real_time, monkeypatch):
    monkeypatch.setattr(_procedures, "_FIRST_FORCE_GF", 55.0)  # the lighter steps take 7 s
    here, awake = station(SYSTEM_CLOCK if in_real_time else VirtualClock()), threading.Event()

    def hang():
        monkeypatch.setattr(_lockstep, "_HUNG_READER_S", 0.5)
        awake.wait(60)

    try:
        here.under_load(hang, in_real_time=in_real_time)
        here.assert_lifted()
        wait_for(lambda: here.press.status.retracted)
        causes = [kind for kind in here.marks if kind != "not_retracted"]
        assert causes[-1] == "stale_samples" or (in_real_time and causes[-1] == "paused")
    finally:
        awake.set()


def test_a_hung_guard_cannot_hold_up_a_release(station, monkeypatch):
    here, hung, awake = station(), threading.Event(), threading.Event()
    check = press_module.PressCore.step
    monkeypatch.setattr(press_module, "_LOCK_WAIT_S", 120)

    def hang(*arguments):
        hung.set()
        awake.wait(120)
        check(*arguments)

    try:
        here.under_load(lambda: monkeypatch.setattr(press_module.PressCore, "step", hang))
        assert hung.wait(60)
        here.press.release(Phrase("Esc was pressed."))
        wait_for(lambda: not here.rig.press.is_armed)
        assert here.press.status.is_busy  # so it was the release, and not the time-out below
        with monkeypatch.context() as patch, pytest.raises(PressError, match="by hand"):
            patch.setattr(press_module, "_LOCK_WAIT_S", 0.01)
            here.press.reset()
        assert "by hand" in here.press.status.message
    finally:
        awake.set()
    here.assert_lifted()
    wait_for(lambda: here.press.status.retracted)
    assert "stopped responding" in here.press.status.fault


def test_a_lost_tcp_link_retracts_and_is_confirmed_once_it_is_back(station):
    here = station(VirtualClock(speed=20))
    port = int(here.rig.controller_url.rpartition(":")[2])
    here.under_load(here.rig.press.close)
    with expecting_no_replies():
        here.assert_lifted()
        wait_for(lambda: "by hand" in here.press.status.message)
    assert here.marks == ["link_lost", "not_retracted"]

    here.rig.press.listen(port)
    wait_for(lambda: here.press.status.retracted)
    assert here.press.status.phase is Phase.FAULT
    here.press.reset()
    assert here.press.status.phase is Phase.READY


@pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal")
def test_a_serial_link_presses_and_retracts_when_it_is_cut(station):
    cable = Cable()
    here = station(route=cable.plug)
    here.under_load(cable.cut)
    with expecting_no_replies():
        here.assert_lifted()
        wait_for(lambda: here.press.status.phase is Phase.FAULT)
    assert here.marks[0] == "link_lost"


@pytest.mark.parametrize("url", ["no-such-port", "socket://"])
def test_a_controller_that_cannot_be_reached_is_a_fault(station, url):
    with expecting_no_replies():
        here = station(route=lambda _: url)
        wait_for(lambda: here.press.status.phase is Phase.FAULT)
    assert f"{url} cannot be reached" in here.press.status.fault
    with pytest.raises(PressError):
        here.press.jog(100, 0)


@pytest.mark.parametrize("ending", ["killed", "exception"])
def test_a_host_process_that_dies_under_load_leaves_the_fingers_retracted(ending):
    with SimulatedRig() as rig:
        command = [sys.executable, "-m", "tests.acquisition.press.host"]
        command += [rig.controller_url, rig.serve_front_end().url]
        pipes = {"stdin": subprocess.PIPE, "stderr": subprocess.PIPE}
        with subprocess.Popen(command, cwd=Path(__file__).parents[3], **pipes) as host:
            try:
                wait_for(lambda: rig.press.forces_gf[1] > 25 or host.poll() is not None)
                assert host.poll() is None, host.stderr.read()
                if ending == "killed":
                    host.kill()
                _, errors = host.communicate(b"\n", timeout=30)
            finally:
                host.kill()
        if ending == "exception":
            assert b"the host has a bug" in errors
            assert rig.press.position.is_lifted  # already, and not thanks to the watchdog
        wait_for(lambda: rig.press.position.is_lifted)
        assert 25 < rig.press.peak_force_gf < 70
