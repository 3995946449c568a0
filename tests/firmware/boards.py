"""Controllers that are driven alike: by bytes and by milliseconds, on their own clocks.

Each has `axes`, whose positions are the true ones, and `is_button_pressed`. `exchange` takes one
millisecond. `reset` returns at once, so the firmware has yet to find its actuators.
"""

from ctypes import byref, c_size_t, c_uint32, create_string_buffer

from acquisition.simulator.controller import EmulatedController
from firmware_protocol.controller import encode_reply, request_decoder
from tests.firmware.actuators import Actuators
from tests.firmware.building import native_library


class PythonBoard:
    def __init__(self):
        self.controller = EmulatedController()
        self.axes = self.controller.table + self.controller.fingers
        self.is_button_pressed = False
        self.reset()

    def reset(self):
        self._decoder = request_decoder()
        self.controller.power_on()

    def run(self, duration_ms):
        self.controller.is_button_pressed = self.is_button_pressed
        for left_ms in range(duration_ms, 0, -10):
            self.controller.advance(min(left_ms, 10) / 1000)

    def exchange(self, data):
        self.run(1)
        return self.answer(data)

    def answer(self, data):
        replies = map(self.controller.handle, self._decoder.feed(data))
        return b"".join(map(encode_reply, replies))

    def close(self):
        pass


class FirmwareBoard:
    """The C core, wherever it runs, on a bus of virtual actuators."""

    def __init__(self):
        self.bus = Actuators()
        self.axes = list(self.bus.units)

    def coast(self, duration_ms):
        """The firmware is not running."""
        for _ in range(duration_ms):
            self.bus.tick()

    def close(self):
        assert self.bus.violations == 0


class NativeBoard(FirmwareBoard):
    def __init__(self):
        super().__init__()
        self.is_button_pressed = False
        self._library = native_library()
        self._board = create_string_buffer(self._library.board_size())
        self._replies = create_string_buffer(255)
        self.reset()

    def reset(self):
        self.coast(self.bus.quiet_in_ms)  # no chip restarts faster
        self._library.board_reset(self._board, byref(self.bus))

    def run(self, ticks, tick_ms=1):
        arguments = (ticks, c_uint32(tick_ms), self.is_button_pressed)
        self._library.board_run(self._board, byref(self.bus), *arguments)

    def receive(self, data, *, from_host=True):
        self._library.board_receive(self._board, from_host, data, c_size_t(len(data)))

    def exchange(self, data):
        self.receive(data)
        self.run(1)
        count = self._library.board_take_replies(self._board, self._replies)
        return self._replies.raw[:count]
