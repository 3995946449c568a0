"""Firmware in the place of the Python emulator, over the simulator's virtual wrist."""

from firmware_protocol.controller import Command, State, encode_request
from tests.firmware.host import Host


class FirmwareController:
    """Shaped like `EmulatedController`, which answers in no time.

    The firmware needs a tick to answer and a round of its bus to start. It runs ahead for those
    few milliseconds, and then waits for the mechanism, so no time is gained.
    """

    def __init__(self, board):
        self._board, self._host = board, Host(board).await_start()
        self.table, self.fingers = board.axes[:2], board.axes[2:]
        self._owed_ms = 0.0
        self._sequence = 0

    @property
    def position(self):
        return self._host.position

    @property
    def armed(self):
        """Asked under the last request's number, which changes nothing."""
        request = self._host.request(Command.STATUS, sequence=self._sequence)
        return State.ARMED in self._exchange(request).state

    def handle(self, request):
        self._sequence = request.sequence
        return self._exchange(encode_request(request))

    def advance(self, duration_s):
        self._board.run(self._due_ms(duration_s))

    def coast(self, duration_s):
        self._board.coast(self._due_ms(duration_s))

    def power_on(self):
        self._sequence = 0
        self._board.reset()

    def _due_ms(self, duration_s):
        self._owed_ms += 1000 * duration_s
        due_ms = max(round(self._owed_ms), 0)
        self._owed_ms -= due_ms
        return due_ms

    def _exchange(self, data):
        for _ in range(101):  # after a reset it ignores the host for up to 100 ms
            self._owed_ms -= 1
            if replies := self._host.send_bytes(data):
                return replies[0]
        raise AssertionError("the firmware does not answer")
