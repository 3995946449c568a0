"""Seeded random conversations, in which the C core must say what the Python emulator says."""

import random
from contextlib import closing
from dataclasses import replace

from firmware_protocol.controller import (
    ActuatorFault,
    Cause,
    Command,
    Position,
    Result,
    State,
    reply_decoder,
)
from firmware_protocol.framing import Frame, encode_frame
from tests.firmware.boards import NativeBoard, PythonBoard
from tests.firmware.host import Host

SEEDS = range(200)
COMMANDS = {
    Command.HELLO: 1,
    Command.STATUS: 2,
    Command.HEARTBEAT: 4,
    Command.ARM: 4,
    Command.HOME: 3,
    Command.MOVE: 24,
    Command.RETRACT: 1,
}
STEPS_UM = (15, 15, 8, 8, 8)


class Pair:
    """Gives both the same bytes, the same time and the same accidents."""

    def __init__(self, seed):
        self.chance = random.Random(seed)
        self.python, self.native = self.boards = (PythonBoard(), NativeBoard())
        self.host = Host(self.python)
        for unit in self.native.axes:
            unit.answer_ms = self.chance.randint(1, 5)
        self.run(50)

    def close(self):
        self.native.close()

    def run(self, duration_ms):
        for board in self.boards:
            board.run(duration_ms)

    def message(self, *, in_whole_steps):
        chance = self.chance
        (command,) = chance.choices(list(COMMANDS), list(COMMANDS.values()))
        if not self.python.controller.armed and chance.random() < 0.15:
            return b"".join(map(self.host.request, (Command.HELLO, Command.ARM, Command.HOME)))
        leap = chance.choice([1] * 20 + [0, -1, 2, 32_767, 32_768, chance.randrange(2**16)])
        self.host.sequence = (self.host.sequence + leap - 1) % 2**16
        version = chance.choice([1] * 8 + [0, 2])
        data = self.host.request(command, self._target(in_whole_steps), version=version)
        if chance.random() > 0.1:
            return data
        other = Frame(chance.randrange(0x1F, 0x25), self.host.sequence, chance.randbytes(2))
        return chance.choice([data * 2, data[1:], data[:-1], encode_frame(other), b"\xa5" + data])

    def accident(self):
        kind, axis = self.chance.randrange(30), self.chance.randrange(5)
        fault = self.chance.choice(list(ActuatorFault))
        beat = self.host.request(Command.HEARTBEAT)
        for board in self.boards:
            if kind == 0:
                board.reset()
                board.run(50)
            elif kind == 1:
                board.is_button_pressed = True
                board.run(1)
                board.is_button_pressed = False
            elif kind == 2:
                board.axes[axis].fault = fault
                board.run(150)
                board.axes[axis].mend()
            elif kind in (3, 4):
                board.run(415 + kind)  # to either side of the watchdog's last millisecond
                board.exchange(beat)

    def _target(self, in_whole_steps):
        chance, here = self.chance, self.host.position
        sideways_um = chance.choice([0] * 5 + [45, -50, 51, -60, 900, -900, 10_020, -10_020])
        table_um = [here.x_um, here.y_um]
        table_um[chance.randrange(2)] += sideways_um
        strides_um = [0, 48, 56, 400, -400, 1_000, 1_000] * 4 + [1_001, 1_008, -20_000]
        depths_um = [max(um + chance.choice(strides_um), -8) for um in here.depths_um]
        if chance.random() < 0.3:
            depths_um = [chance.choice([0, 0, 48, 50, 51]) for _ in range(3)]
        axes = zip([*table_um, *depths_um], STEPS_UM, strict=True)
        return Position(*(um - um % step * in_whole_steps for um, step in axes))

    def come_to_rest(self):
        """Under heartbeats, until neither is moving."""
        for _ in range(100):
            self.run(99)
            beat = self.host.request(Command.HEARTBEAT)
            replies = [reply_decoder().feed(board.exchange(beat)) for board in self.boards]
            if all(each and will_stay_at_rest(each[-1]) for each in replies):
                return self.run(80)
        raise AssertionError("it never came to rest")


def will_stay_at_rest(reply):
    is_watchdog_running_down = State.ARMED in reply.state and reply.result is Result.STALE
    return State.MOVING not in reply.state and not is_watchdog_running_down


def assert_all_were_seen(replies):
    assert {reply.result for reply in replies} == set(Result)
    assert {reply.cause for reply in replies} == set(Cause)
    assert sum(not reply.position.is_lifted for reply in replies) > len(replies) / 20


def test_bursts_of_requests_at_rest_get_the_same_bytes():
    seen = []
    for seed in SEEDS:
        with closing(Pair(seed)) as pair:
            for turn in range(30):
                count = pair.chance.randint(1, 3)
                burst = b"".join(pair.message(in_whole_steps=True) for _ in range(count))
                expected, found = (board.exchange(burst) for board in pair.boards)
                assert found == expected, (seed, turn)
                seen += reply_decoder().feed(found)
                pair.come_to_rest()
                pair.accident()
                pair.come_to_rest()
    assert_all_were_seen(seen)


def test_requests_at_any_moment_get_the_same_replies_given_the_same_readings():
    """Under way, readings from a bus trail the emulator's. So the emulator is given the core's."""
    seen = []
    for seed in SEEDS:
        with closing(Pair(seed)) as pair:
            for turn in range(150):
                pair.run(pair.chance.choice([0, 1, 5, 20, 50, 100, pair.chance.randrange(250)]))
                data = pair.message(in_whole_steps=False)
                found = reply_decoder().feed(pair.native.exchange(data))
                expected = exchange_at(pair.python, data, found[0].position if found else None)
                assert without_moving(found) == without_moving(expected), (seed, turn)
                seen += found
    assert len(seen) > 25_000
    assert sum(State.MOVING in reply.state for reply in seen) > 2_000


def exchange_at(board, data, position):
    board.run(1)
    for axis, um in zip(board.axes, position or (), strict=False):
        axis.position_um = um
    return reply_decoder().feed(board.answer(data))


def without_moving(replies):
    return [replace(reply, state=reply.state & ~State.MOVING) for reply in replies]
