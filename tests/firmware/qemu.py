"""The shipped ARM image under QEMU, in lockstep with the virtual actuators on its second UART.

QEMU's clock follows the wall's, so on a busy computer an actuator would seem silent. Once the image
has started SysTick, this stops the counter and raises its interrupt once for each millisecond,
through QEMU's qtest port. QEMU listens nowhere: it is handed a connected socket, and files.
"""

import os
import socket
import subprocess
import tempfile
import time
from contextlib import ExitStack
from functools import cache
from pathlib import Path

from tests.firmware.actuators import split_requests
from tests.firmware.boards import FirmwareBoard
from tests.firmware.building import images

SYSTICK_CSR, SYSTICK_RVR = 0xE000E010, 0xE000E014
ICSR, AIRCR = 0xE000ED04, 0xE000ED0C
NVIC_ISER, NVIC_ICER, NVIC_ISPR = 0xE000E100, 0xE000E180, 0xE000E200
RAISE_SYSTICK, RAISE_NMI = 1 << 26, 1 << 31
SYSTICK_IS_ACTIVE, SHCSR = 1 << 11, 0xE000ED24
REQUEST_RESET = 0x05FA0004

_YIELD_S = 120e-6  # asking without a pause keeps the emulated processor from running
_PATIENCE_S = 60  # for QEMU to get a turn on the processor


@cache
def symbols():
    command = ["arm-none-eabi-nm", images() / "press_controller.elf"]
    rows = map(str.split, subprocess.check_output(command, text=True).splitlines())
    return {name: int(address, 16) for address, _, name in rows}


def wait_for(is_done):
    deadline_s = time.monotonic() + _PATIENCE_S
    while time.monotonic() < deadline_s:
        time.sleep(_YIELD_S)
        if is_done():
            return
    raise AssertionError("the image in QEMU has stopped")


class Uart:
    """A pipe in and a plain file out, so that QEMU never waits for its reader."""

    def __init__(self, path, stack):
        self.options = ["-serial", f"pipe:{path}"]
        os.mkfifo(path.with_suffix(".in"))
        self._input = stack.enter_context(path.with_suffix(".in").open("r+b", buffering=0))
        self._output = stack.enter_context(path.with_suffix(".out").open("w+b", buffering=0))

    def send(self, data):
        self._input.write(data)

    def take(self):
        return self._output.read(2**20)


class Qemu:
    """It runs freely."""

    def __init__(self, *options):
        with ExitStack() as stack:
            folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
            self.host, self.actuators = (Uart(folder / name, stack) for name in ("host", "bus"))
            self._qtest, far_end = map(stack.enter_context, socket.socketpair())
            self._qtest.settimeout(_PATIENCE_S)
            self._answers = stack.enter_context(self._qtest.makefile("rb"))
            command = ["qemu-system-arm", "-M", "stm32vldiscovery", "-accel", "tcg", "-nodefaults"]
            command += ["-display", "none", "-kernel", images() / "press_controller.bin"]
            command += [*self.host.options, *self.actuators.options, *options]
            command += ["-chardev", f"socket,id=control,fd={far_end.fileno()}"]
            command += ["-object", "qtest,id=qtest,chardev=control,log=none"]
            process = stack.enter_context(subprocess.Popen(command, pass_fds=[far_end.fileno()]))
            stack.callback(process.kill)
            far_end.close()
            self.close = stack.pop_all().close

    def ask(self, *commands):
        """Several qtest commands in one round trip, and the number that each gives."""
        self._qtest.sendall("".join(f"{command}\n" for command in commands).encode())
        answers = [self._answers.readline().split() for _ in commands]
        assert all(answer[:1] == [b"OK"] for answer in answers), answers
        return [int(answer[1], 16) if answer[1:] else None for answer in answers]

    def read(self, address):
        return self.ask(f"readl {address}")[0]

    def write(self, address, value):
        self.ask(f"writel {address} {value}")


class QemuBoard(FirmwareBoard):
    """QEMU has no pins, so it has no button either: that input reads as closed."""

    def __init__(self, *options):
        super().__init__()
        self._symbols = symbols()
        self.qemu = Qemu(*options)
        try:
            self._take_over_the_clock()
        except BaseException:
            self.qemu.close()
            raise

    def reset(self, writes=((AIRCR, REQUEST_RESET),)):
        """`writes` must bring the reset about."""
        self.coast(self.bus.quiet_in_ms)
        for address, value in writes:
            self.qemu.write(address, value)
        self._take_over_the_clock()

    def run(self, duration_ms):
        for _ in range(duration_ms):
            self._deliver(self.bus.tick(), self.qemu.actuators, "actuator_wire")
            self.tick()
            if request := self.qemu.actuators.take():
                self.bus.hear(request)

    def exchange(self, data):
        self._deliver(data, self.qemu.host, "host_wire")
        self.run(1)
        return self.qemu.host.take()

    def set_clock(self, now_ms):
        self._now_ms = now_ms
        self.qemu.ask(*(f"writel {self._symbols[n]} {now_ms}" for n in ("now_ms", "served_ms")))

    def close(self):
        self.qemu.close()
        super().close()

    def _take_over_the_clock(self):
        wait_for(lambda: self.qemu.read(SYSTICK_CSR) & 1)
        self.qemu.write(SYSTICK_CSR, 0)
        wait_for(self._is_idle)
        # The image ran alone for a moment. The actuators obey what it sent, but too late to answer.
        for request in split_requests(self.qemu.actuators.take()):
            self.bus.hear(request)
            self.bus.answer_in_ms = self.bus.quiet_in_ms = 0
        self._heads = {"host_wire": 0, "actuator_wire": 0}

    def _is_idle(self):
        addresses = (ICSR, SHCSR, self._symbols["now_ms"], self._symbols["served_ms"])
        pending, active, self._now_ms, served_ms = self.qemu.ask(*(f"readl {a}" for a in addresses))
        is_ticking = pending & RAISE_SYSTICK or active & SYSTICK_IS_ACTIVE
        return not is_ticking and served_ms == self._now_ms

    def _deliver(self, data, uart, wire):
        """Returns once the interrupt has put every byte into the ring. No more than it holds."""
        if data:
            uart.send(data)
            head = self._heads[wire] = (self._heads[wire] + len(data)) % 256
            wait_for(lambda: self.qemu.ask(f"readb {self._symbols[wire]}") == [head])

    def tick(self):
        """Returns once the main loop has been round, and so has sent what it had to send."""
        self._now_ms = (self._now_ms + 1) % 2**32
        self.qemu.write(ICSR, RAISE_SYSTICK)
        wait_for(lambda: self.qemu.read(self._symbols["served_ms"]) == self._now_ms)
