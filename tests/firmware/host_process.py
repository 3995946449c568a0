"""The real host in a process of its own. Its clock moves as the test sends it samples."""

import math

from acquisition.acquirer import Acquirer
from acquisition.clock import VirtualClock
from acquisition.press import _lockstep
from acquisition.press.hazards import Limits
from acquisition.press.press import Press
from acquisition.recording import Context
from analysis.hold_down import best_step, pulse_amplitude
from tests.acquisition.press.bench import STREAM

BLOCK_S = 0.02


class PipedSensors:
    def __init__(self, pipe, clock):
        self._pipe, self._clock = pipe, clock

    def open(self):
        return STREAM

    def read(self):
        self._clock.sleep(BLOCK_S)
        self._pipe.send(None)
        return self._pipe.recv()

    def close(self):
        pass


def run(pipe, controller_url, folder, task, arguments):
    """Sends None for each block that it wants, and the press's status at the end."""
    _lockstep._HUNG_READER_S = math.inf  # on a busy computer the test may be slow to send a block
    clock = VirtualClock()
    acquirer = Acquirer(PipedSensors(pipe, clock), clock=clock)
    acquirer.open()
    acquirer.record(folder, Context())
    analysis = {"amplitude": pulse_amplitude, "best_step": best_step}
    with Press(acquirer, controller_url, Limits(), clock=clock, **analysis) as press:
        acquirer.start()
        press.wait()
        getattr(press, task)(*arguments)
        press.wait()
        status = press.status
    acquirer.stop()
    forces_gf = [finger.best_force_gf for finger in status.fingers]
    pipe.send((status.completed, str(status.message), forces_gf))
