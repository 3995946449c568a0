"""A host process to be killed: it presses until a line of input makes it crash.

Arguments: the controller's URL and the front end's.
"""

import contextlib
import sys
import threading
import time
from dataclasses import replace

from acquisition.acquirer import Acquirer
from acquisition.channels import FINGER_ROLES, Scale
from acquisition.press import _procedures
from acquisition.press.hazards import Limits, PressError
from acquisition.press.press import Press
from acquisition.simulator.front_end import COUNTS_PER_VOLT
from acquisition.sources.serial_forms import FramedForm
from acquisition.sources.serial_front_end import SerialFrontEnd


def keep_pressing(press):
    """A starved computer rightly trips the guard, and the test still needs a load."""
    while press.wait():
        with contextlib.suppress(PressError):  # until the lift is confirmed
            press.reset()
            press.examine()
        time.sleep(0.05)


if __name__ == "__main__":
    _procedures._FIRST_FORCE_GF = 30.0  # the load that the test waits for, without a lighter step
    acquirer = Acquirer(SerialFrontEnd(sys.argv[2], FramedForm(), [4, 5, 6]))
    stream, scale = acquirer.open(), Scale(gain=100 / COUNTS_PER_VOLT, offset=-50, unit="gf")
    pairs = zip(stream.channels, FINGER_ROLES, strict=True)
    channels = tuple(replace(channel, role=role, scale=scale) for channel, role in pairs)
    acquirer.stream = replace(stream, channels=channels)
    press = Press(acquirer, sys.argv[1], Limits(), amplitude=lambda *_: 1, best_step=lambda *_: 0)
    acquirer.start()
    threading.Thread(target=keep_pressing, args=(press,), daemon=True).start()
    sys.stdin.readline()
    raise RuntimeError("the host has a bug")
