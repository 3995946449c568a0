"""docs/protocol.md, rule by rule, on the Python emulator, the C core and the image in QEMU."""

import re
from dataclasses import replace
from pathlib import Path

import pytest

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
from tests.firmware.host import on

DOC = (Path(__file__).parents[2] / "docs" / "protocol.md").read_text(encoding="utf-8")
DRIVING = (Command.HEARTBEAT, Command.ARM, Command.HOME, Command.MOVE)
READY = State.GREETED | State.HOMED
ORDER_MS = 25
"""For an order to reach every finger over the bus."""


def results(host, commands, **options):
    return {host.send(command, Position(), **options).result for command in commands}


def test_the_documented_conversation(host):
    rows = re.findall(r"^\| (\d+) \| (.+) \| `(.+)` \| `(.+)` \|$", DOC, re.MULTILINE)
    assert len(rows) == 14
    last_ms = 0
    for at_ms, meaning, request_hex, reply_hex in rows:
        host.board.run(int(at_ms) - last_ms)
        last_ms = int(at_ms)
        data = host.board.exchange(bytes.fromhex(request_hex))
        (reply,), (written,) = map(reply_decoder().feed, (data, bytes.fromhex(reply_hex)))
        if last_ms == 400:  # under way, where a reading may be 50 ms old
            assert reply.position == pytest.approx(written.position, abs=125), meaning
            assert replace(reply, position=written.position) == written, meaning
        elif last_ms:  # X and Y go in steps of 15 µm
            assert reply.position == pytest.approx(written.position, abs=15), meaning
            assert replace(reply, position=written.position) == written, meaning
        else:
            assert data == bytes.fromhex(reply_hex), meaning


def test_nothing_is_driven_before_a_greeting_in_the_right_version(host):
    assert results(host, DRIVING) == {Result.NOT_GREETED}
    assert results(host, [Command.STATUS, Command.RETRACT]) == {Result.DONE}
    reply = host.prepare().send(Command.HELLO, version=2)
    assert (reply.result, reply.state) == (Result.WRONG_VERSION, State.HOMED)
    assert results(host, DRIVING, sequence=0) == {Result.NOT_GREETED}


def test_moving_needs_arming_and_then_homing(host):
    host.send(Command.HELLO)
    assert results(host, [Command.HEARTBEAT, Command.HOME, Command.MOVE]) == {Result.NOT_ARMED}
    assert host.send(Command.ARM).state == State.GREETED | State.ARMED
    assert host.send(Command.MOVE, Position(x_um=20_000)).result is Result.NOT_HOMED
    assert host.send(Command.HOME).state == READY | State.ARMED


def test_sequence_numbers_wrap_and_old_ones_are_stale(host):
    host.sequence = 65_533
    host.prepare()
    assert host.sequence == 0
    for stale in (0, 65_535, 32_768):
        assert results(host, DRIVING, sequence=stale) == {Result.STALE}
    assert host.send(Command.HEARTBEAT, sequence=32_767).result is Result.DONE
    assert host.send(Command.STATUS, sequence=40_000).sequence == 40_000
    assert host.send(Command.HEARTBEAT, sequence=39_999).result is Result.STALE


def test_a_move_out_of_range_changes_no_target(host):
    host.prepare()
    for axis, um in [(0, 10_001), (1, -10_001), (0, -32_768), (2, -1), (3, 1_001), (4, 32_767)]:
        target = [45, 45, 400, 400, 400]
        target[axis] = um
        assert host.send(Command.MOVE, Position(*target)).result is Result.OUT_OF_RANGE
    host.keep_alive(100)
    assert host.position == Position()
    assert host.send(Command.MOVE, Position(10_000, -10_000)).result is Result.DONE


@on("python", "native")  # ten seconds of travel
def test_every_axis_reaches_the_end_of_its_travel_and_no_further(host):
    host.prepare().go_to(Position(10_000, -10_000)).press(16_000)
    assert host.position == pytest.approx((10_000, -10_000, 16_000, 16_000, 16_000), abs=15)
    deeper = host.position._replace(x_um=10_000, y_um=-10_000, chi_um=16_001)
    assert host.send(Command.MOVE, deeper).result is Result.OUT_OF_RANGE


def test_no_finger_is_dragged(host):
    host.prepare()
    assert host.send(Command.MOVE, Position(x_um=51, cun_um=51)).result is Result.NOT_LIFTED
    host.go_to(Position(chi_um=56))
    assert host.send(Command.MOVE, Position(y_um=-51)).result is Result.NOT_LIFTED
    assert host.send(Command.HOME).result is Result.NOT_LIFTED
    assert host.send(Command.ARM).result is Result.DONE
    assert host.send(Command.MOVE, Position(y_um=-50, chi_um=400)).result is Result.DONE


def test_fingers_go_down_slowly_and_come_up_fast(host):
    host.prepare().send(Command.MOVE, Position(0, 0, 1_000, 1_000, 1_000))
    for _ in range(45):
        before = [axis.position_um for axis in host.board.axes]
        host.board.run(10)
        for axis, before_um in zip(host.board.axes, before, strict=True):
            assert axis.position_um - before_um <= 25.001
    assert host.position.depths_um == (1_000,) * 3
    host.send(Command.HEARTBEAT)
    host.send(Command.MOVE, Position(0, 0, 96, 96, 96))
    assert host.ms_until(lambda: host.position.depths_um == (96,) * 3) <= 904 / 15 + ORDER_MS


@pytest.mark.parametrize("command", [Command.RETRACT, Command.HELLO])
def test_the_host_retracts_whatever_the_sequence_number(host, command):
    host.prepare().press().send(Command.MOVE, Position(0, 0, 1_400, 1_400, 1_400))
    reply = host.send(command, sequence=1)
    assert (reply.result, reply.cause) == (Result.DONE, Cause.HOST)
    assert reply.state == READY | State.MOVING
    assert reply.position.depths_um == pytest.approx((480,) * 3, abs=3)  # not the targets
    assert host.send(Command.ARM).result is Result.NOT_LIFTED
    assert host.send(Command.MOVE, Position(cun_um=500)).result is Result.NOT_ARMED
    assert host.ms_until(lambda: host.position == Position()) <= 480 / 15 + ORDER_MS
    host.board.run(50)
    assert host.send(Command.ARM).state == READY | State.ARMED


def test_a_retraction_stops_the_table_where_it_is(host):
    host.prepare().send(Command.MOVE, Position(9_000, -9_000))
    host.board.run(150)
    stopped = host.send(Command.RETRACT).position
    host.board.run(150)
    assert 1_000 <= stopped.x_um <= 1_600
    assert host.position == pytest.approx(stopped, abs=8)
    assert host.status().state == READY


def test_the_watchdog_retracts_500_ms_after_the_last_new_heartbeat(host):
    beat = host.prepare().press().sequence
    for _ in range(4):
        host.board.run(120)
        host.send(Command.HEARTBEAT, sequence=beat)
        host.send(Command.ARM)
        host.status()
        assert host.send(Command.MOVE, host.position).result is Result.DONE
    host.board.run(2)
    assert State.ARMED in host.status().state  # at 499 ms
    reply = host.send(Command.HEARTBEAT)
    assert (reply.result, reply.cause) == (Result.NOT_ARMED, Cause.WATCHDOG)
    assert host.ms_until(lambda: host.position == Position()) <= 480 / 15 + ORDER_MS


def test_the_watchdog_starts_at_arming(host):
    host.send(Command.HELLO)
    host.send(Command.ARM)
    host.board.run(498)
    assert [host.status().cause for _ in range(2)] == [Cause.HOST, Cause.WATCHDOG]


@pytest.mark.parametrize(("axis", "fault"), list(enumerate(ActuatorFault)))
def test_a_fault_retracts_and_is_reported_for_500_ms_after_it_has_gone(host, axis, fault):
    host.prepare().press().board.axes[axis].fault = fault
    host.keep_alive(100)
    assert host.ms_until(lambda: host.position == Position()) <= 480 / 15 + ORDER_MS
    host.board.run(30)
    host.board.axes[axis].mend()
    host.board.run(470)
    reply = host.send(Command.ARM)
    assert (reply.result, reply.cause) == (Result.ACTUATOR_FAULT, Cause.ACTUATOR)
    assert reply.faults == tuple(fault * (each == axis) for each in range(5))
    host.board.run(100)
    assert host.send(Command.ARM).result is Result.DONE


def test_a_jammed_finger_is_reported_down_and_lifted_once_it_is_free(host):
    guan = host.prepare().press().board.axes[3]
    guan.in_speed_um_s, guan.fault = 0, ActuatorFault.STALL
    host.board.run(300)
    assert host.status().position == Position(guan_um=480)
    guan.mend()
    assert host.ms_until(lambda: host.position == Position()) <= 100


def test_a_reset_retracts_and_forgets_the_host(host):
    host.prepare().go_to(Position(x_um=300)).press()
    host.board.reset()
    assert host.ms_until(lambda: host.position.is_lifted) <= 480 / 15 + ORDER_MS
    host.board.run(50)
    reply = host.await_start().send(Command.HEARTBEAT)
    assert (reply.result, reply.state, reply.cause) == (Result.NOT_GREETED, 0, Cause.POWER_ON)
    assert host.position == reply.position == Position(x_um=300)


@on("python", "native")
def test_the_button_retracts_and_forbids_arming_until_it_has_been_let_go_for_500_ms(host):
    host.prepare().press().board.is_button_pressed = True
    assert host.send(Command.HEARTBEAT).cause is Cause.BUTTON
    assert host.ms_until(lambda: host.position == Position()) <= 480 / 15 + ORDER_MS
    host.board.run(60_000)  # it is stuck, or its wire is cut
    assert host.send(Command.HELLO).cause is Cause.HOST
    for is_pressed in (True, False, True):  # it bounces
        host.board.is_button_pressed = is_pressed
        assert host.send(Command.ARM).result is Result.BUTTON_PRESSED
    host.board.is_button_pressed = False
    host.board.run(498)
    assert host.send(Command.ARM).result is Result.BUTTON_PRESSED
    assert host.status().state == READY  # letting go starts nothing
    assert host.send(Command.ARM).result is Result.DONE


@on("python", "native")
def test_a_tap_on_the_button_is_enough(host):
    host.prepare().press().board.is_button_pressed = True
    host.board.run(1)
    host.board.is_button_pressed = False
    assert host.keep_alive(100).cause is Cause.BUTTON
    assert host.position == Position()


def test_unknown_and_misshapen_frames_are_ignored_and_other_payloads_do_no_harm(host):
    host.prepare()
    shapes = [(0x26, 0), (0xA0, 19), (0x01, 4), (0x20, 0), (0x20, 2), (0x25, 9), (0x25, 11)]
    for kind, length in shapes:
        assert host.send_bytes(encode_frame(Frame(kind, 1_000, bytes(length)))) == []
    assert host.send(Command.HEARTBEAT).result is Result.DONE  # so 1000 is not the newest
    (reply,) = host.send_bytes(encode_frame(Frame(Command.RETRACT, 9, b"\xa5\x5a" * 127 + b"!")))
    assert reply.state == READY


def test_a_request_is_found_however_it_is_split_and_whatever_went_before(host):
    request = host.request(Command.STATUS)
    assert [len(host.send_bytes(bytes([byte]))) for byte in request] == [0] * 8 + [1]
    move = host.request(Command.MOVE, Position())
    for junk in (b"\xa5", b"\xa5\x5a" * 9, move[:-1], move[:-1] + b"?", move[:5] + b"\xff"):
        assert len(host.send_bytes(junk + request * 3)) == 3


def test_no_request_with_a_flipped_bit_is_obeyed(host):
    request = host.request(Command.HELLO)
    for bit in range(8 * len(request)):
        damaged = (int.from_bytes(request) ^ 1 << bit).to_bytes(len(request))
        assert host.send_bytes(damaged) == []
    assert host.status().state == 0
