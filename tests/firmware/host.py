"""The host's side of a test: requests, replies and time."""

import pytest

from firmware_protocol.controller import (
    Command,
    Position,
    Request,
    Result,
    State,
    encode_request,
    reply_decoder,
)

START_UP_MS = 620
"""An actuator that was missed while QEMU started is reported silent for 500 ms more."""


class Host:
    def __init__(self, board):
        self.board = board
        self.sequence = 0

    @property
    def position(self):
        """The true one."""
        return Position(*(round(axis.position_um) for axis in self.board.axes))

    def request(self, command, target=None, *, sequence=None, version=1):
        if sequence is None:
            sequence = self.sequence = (self.sequence + 1) % 2**16
        return encode_request(Request(command, sequence, target, version))

    def send_bytes(self, data):
        """At little more than the pace of the wire."""
        chunks = (data[at : at + 64] for at in range(0, len(data), 64))
        return reply_decoder().feed(b"".join(map(self.board.exchange, chunks)))

    def send(self, *arguments, **options):
        (reply,) = self.send_bytes(self.request(*arguments, **options))
        return reply

    def status(self):
        return self.send(Command.STATUS)

    def await_start(self):
        for _ in range(START_UP_MS // 10):
            replies = self.send_bytes(self.request(Command.STATUS, sequence=0))
            if replies and not any(replies[0].faults):
                return self
            self.board.run(9)
        raise AssertionError("the controller did not start")

    def prepare(self):
        for command in (Command.HELLO, Command.ARM, Command.HOME):
            assert self.send(command).result is Result.DONE
        return self

    def keep_alive(self, duration_ms):
        for _ in range(duration_ms // 50):
            self.board.run(49)
            reply = self.send(Command.HEARTBEAT)
        return reply

    def go_to(self, target):
        assert self.send(Command.MOVE, target).result is Result.DONE
        for _ in range(60):
            if State.MOVING not in self.keep_alive(50).state:
                self.keep_alive(50)
                return self
        raise AssertionError("it did not arrive")

    def press(self, depth_um=480):
        """Ends straight after a heartbeat, with all three fingers at rest at this depth."""
        for stride_um in (*range(960, depth_um, 960), depth_um):
            self.go_to(Position(*self.position[:2], *[stride_um] * 3))
        return self

    def ms_until(self, is_done, most_ms=2_000):
        for elapsed_ms in range(most_ms):
            if is_done():
                return elapsed_ms
            self.board.run(1)
        raise AssertionError(f"not within {most_ms} ms")


def on(*boards):
    """Marks a test that is for some of the boards only."""
    return pytest.mark.parametrize("board", boards, indirect=True)
