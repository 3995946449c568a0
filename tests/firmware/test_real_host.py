"""The real host, over TCP, against the ARM image in QEMU and a virtual wrist."""

import multiprocessing
import socket
from contextlib import ExitStack, closing, suppress
from multiprocessing.connection import wait

import numpy as np
import pytest

from acquisition.channels import FINGER_ROLES
from acquisition.files.importing import read_recording
from acquisition.simulator._loopback import open_server
from acquisition.simulator._mechanism import Mechanism
from acquisition.simulator.patient import VirtualPatient
from acquisition.simulator.wrist import Wrist
from acquisition.sources.source import SampleBlock
from firmware_protocol.controller import Cause, Command, Request, request_decoder
from tests.firmware import host_process
from tests.firmware.in_mechanism import FirmwareController
from tests.firmware.qemu import QemuBoard

pytestmark = pytest.mark.timeout(1200)  # a minute of QEMU's time is slow on a busy computer

RATE_HZ = 1000
LONGEST_S = 120


class Rig:
    """It plays the serial-to-Ethernet module and the force sensors."""

    def __init__(self, stack, folder, task, *arguments):
        pulse_mmhg = VirtualPatient().signal("guan", np.arange(LONGEST_S * RATE_HZ) / RATE_HZ)
        self._pulse_mmhg = pulse_mmhg - pulse_mmhg.mean()
        self.controller = FirmwareController(stack.enter_context(closing(QemuBoard())))
        self.mechanism = Mechanism(
            Wrist.varied(0), systole_mmhg=self._pulse_mmhg.max(), controller=self.controller
        )
        self.outcome = None
        self.heartbeat_at_s = None
        self._index = 0
        self._requests = request_decoder()

        listener, url = open_server(0)
        stack.enter_context(listener).settimeout(120)
        processes = multiprocessing.get_context("spawn")
        self._pipe, far_end = map(stack.enter_context, processes.Pipe())
        options = (far_end, url, folder, task, arguments)
        self.host = processes.Process(target=host_process.run, args=options)
        self.host.start()
        stack.callback(self.host.join)
        stack.callback(self.host.kill)
        far_end.close()
        self._link = stack.enter_context(listener.accept()[0])
        self._link.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self._sources = [self._link, self._pipe]

    def run_until(self, is_done):
        while not (self.outcome or is_done()):
            if self._link in wait(self._sources):
                self._carry_bytes()
            elif (message := self._pipe.recv()) is None:
                self._send_block()
            else:
                self.outcome = message

    def _carry_bytes(self):
        with suppress(ConnectionError):
            if data := self._link.recv(4096):
                if any(each.command is Command.HEARTBEAT for each in self._requests.feed(data)):
                    self.heartbeat_at_s = self.mechanism.now_s
                self.mechanism.receive(data)
                self._link.sendall(self.mechanism.take_replies())
                return
        self._sources.remove(self._link)

    def _send_block(self):
        indices = self._index + np.arange(round(host_process.BLOCK_S * RATE_HZ))
        times_s = (indices + 1) / RATE_HZ
        self.mechanism.advance_to(times_s[-1])
        pulse_mmhg = self._pulse_mmhg[indices]
        forces_gf = np.array([self.mechanism.sensed_gf(n, times_s, pulse_mmhg) for n in range(3)])
        self._pipe.send(SampleBlock(self._index, forces_gf))
        self._index += indices.size


@pytest.fixture
def stack():
    with ExitStack() as stack:
        yield stack


def test_a_whole_examination(stack, tmp_path):
    rig = Rig(stack, tmp_path / "session", "examine")
    rig.run_until(lambda: False)
    completed, message, forces_gf = rig.outcome
    true_gf = [site.best_force_gf for site in rig.mechanism.wrist.sites]
    print(f"After {rig.mechanism.now_s:.0f} s: {forces_gf} gf; the truth is {true_gf}")
    assert completed, message
    assert forces_gf == pytest.approx(true_gf, abs=20)
    assert rig.controller.position.is_lifted
    assert rig.mechanism.peak_force_gf < 300
    steps = read_recording(tmp_path / "session").context.press_steps
    assert {step.role for step in steps} == set(FINGER_ROLES)


def test_killing_the_host_under_load_lifts_the_fingers(stack, tmp_path):
    rig = Rig(stack, tmp_path / "session", "hold", dict.fromkeys(FINGER_ROLES, 150))
    mechanism = rig.mechanism
    rig.run_until(lambda: min(mechanism.forces_gf) > 120)
    rig.run_until(lambda: rig.heartbeat_at_s == mechanism.now_s)  # the worst moment
    assert rig.outcome is None
    rig.host.kill()
    killed_s, depths_um, forces_gf = mechanism.now_s, [], []
    for elapsed_ms in range(1, 1301):
        mechanism.advance_to(killed_s + elapsed_ms / 1000)
        depths_um.append(rig.controller.position.depths_um)
        forces_gf.append(max(mechanism.forces_gf))

    rising_ms = np.argmax((np.diff(depths_um, axis=0) < 0).all(axis=1)) + 2
    free_ms = forces_gf.index(0) + 1
    top_ms = depths_um.index((0, 0, 0)) + 1
    print(f"All rise at {rising_ms} ms, are off the skin at {free_ms} and at the top at {top_ms}")
    print(f"The force goes from {forces_gf[0]:.0f} gf to {forces_gf[599]:.0f} at 600 ms")
    assert 500 < rising_ms <= 520
    assert forces_gf[599] < forces_gf[0] / 2
    assert max(forces_gf) < 200
    assert rig.controller.handle(Request(Command.STATUS, 0)).cause is Cause.WATCHDOG
