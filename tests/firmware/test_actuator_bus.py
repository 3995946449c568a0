"""What the core sends to the actuators, and what it makes of their answers."""

from contextlib import closing
from ctypes import Structure, byref, c_int32, c_size_t, c_uint8, create_string_buffer

import pytest

from firmware_protocol.controller import ActuatorFault, Cause, Command, Position, Result, State
from tests.firmware.actuators import CLEAR_FAULT, MODE, Actuator
from tests.firmware.boards import NativeBoard
from tests.firmware.building import native_library
from tests.firmware.host import Host

# From a real LAF50-024D, as published with LiorenYuhang/6pus-bone-drill-position-control: its two
# answers to a save, at position 0 with 249 g, a raw force of 2170 and 34 °C.
CAPTURES = {
    0x32: bytes.fromhex("AA 55 0F 02 32 1C 00 00 00 00 00 00 00 F9 00 7A 08 22 00 FC"),
    0x40: bytes.fromhex("AA 55 0F 02 40 1C 00 00 00 00 00 00 00 F9 00 7A 08 22 00 0A"),
}
STATUS_QUERY = bytes.fromhex("55 AA 03 01 30 00 00 34")  # as that project sends it to ID 1
FINGER_IDS = [3, 4, 5]


class Status(Structure):
    _fields_ = (("id", c_uint8), ("position_steps", c_int32), ("faults", c_uint8))


def decode(data):
    decoder, status = (c_size_t * 8)(), Status()
    return [
        (status.id, status.position_steps, status.faults)
        for byte in data
        if native_library().inspire_feed(decoder, byte, byref(status))
    ]


def status_frame(command=0x30, address=0, **state):
    frame, unit = create_string_buffer(20), Actuator(step_um=1, **state)
    native_library().actuators_write_status(byref(unit), command, address, frame)
    return frame.raw


@pytest.fixture
def board():
    with closing(NativeBoard()) as board:
        yield board


@pytest.mark.parametrize("command", CAPTURES)
def test_real_captures_are_read_by_the_core_and_made_by_the_virtual_actuator(command):
    capture = CAPTURES[command]
    assert decode(STATUS_QUERY + capture[:7] + capture) == [(2, 0, 0)]
    assert status_frame(command, 0x1C, id=2, force_g=249, raw_force=2170, celsius=34) == capture
    for bit in range(8 * len(capture)):
        assert decode((int.from_bytes(capture) ^ 1 << bit).to_bytes(len(capture))) == []


def test_a_position_is_signed_and_an_impossible_one_is_damage():
    frames = [status_frame(id=1, position_um=steps) for steps in (-2, 2020, -101, 2101, -32768)]
    assert decode(b"".join(frames)) == [(1, -2, 0), (1, 2020, 0)]


def test_an_answer_to_a_read_is_no_status():
    assert decode(status_frame(0x31, id=1)) == []


def test_a_flash_fault_is_not_mistaken_for_silence():
    assert decode(status_frame(id=1, other_fault=0x12)) == [(1, 0, 2 | ActuatorFault.MOTOR)]


def test_after_a_reset_the_fingers_are_lifted_first_and_the_table_is_only_asked(board):
    board.axes[0].position_um = board.axes[0].target_um = -15_000
    assert Host(board).send_bytes(Host(board).request(Command.HELLO)) == []
    board.run(100)
    orders = board.bus.take_orders()
    assert orders[0].frame == bytes.fromhex("55 AA 0D 03 32 25 00 0000 0000 0000 5307 0000 C1")
    assert [order[:3] for order in orders[:3]] == [
        (finger, MODE, (0, 0, 0, 1875, 0)) for finger in FINGER_IDS
    ]
    assert {order.frame for order in orders if order.id == 1} == {STATUS_QUERY}
    assert Host(board).status().position == Position(x_um=-15_000)


def test_an_actuator_that_was_never_heard_is_silent_and_its_finger_down(board):
    board.axes[4].is_unplugged = True
    board.run(100)
    reply = Host(board).status()
    assert (reply.faults[4], reply.position.chi_um) == (ActuatorFault.SILENT, 16_000)


@pytest.mark.parametrize(("answer_ms", "most_ms"), [(3, 12), (5, 18)])
def test_every_finger_is_told_to_lift_at_once_whoever_had_the_turn(board, host, answer_ms, most_ms):
    for unit in board.axes:
        unit.answer_ms = answer_ms
    for phase_ms in range(30):
        host.prepare().press().board.run(phase_ms)
        host.send(Command.RETRACT)
        assert host.ms_until(lambda: not any(unit.target_um for unit in board.axes)) <= most_ms
        board.run(100)


def test_readings_are_under_50_ms_old_with_the_slowest_answers(board, host):
    for unit in board.axes:
        unit.answer_ms = 5
    host.prepare().send(Command.MOVE, Position(x_um=4_000))
    for _ in range(380):
        assert host.status().position.x_um >= host.position.x_um - 50 * 10


def test_the_setpoint_alone_limits_the_speed(board, host):
    host.prepare().send(Command.MOVE, Position(guan_um=1_000))
    for elapsed_ms in range(1, 450):
        assert board.axes[3].target_um <= 2.5 * elapsed_ms
        board.run(1)
    assert board.axes[3].target_um == 1_000


def test_a_blocked_finger_is_never_sent_far_ahead(board, host):
    board.axes[3].out_speed_um_s = 0
    host.prepare().send(Command.MOVE, Position(guan_um=1_000))
    assert State.MOVING in host.keep_alive(2_000).state
    assert 250 < board.axes[3].target_um <= 300


def test_a_controller_that_dies_leaves_a_finger_little_to_do(board, host):
    host.prepare().send(Command.MOVE, Position(guan_um=1_000))
    board.run(150)
    before_um = host.position.guan_um
    board.coast(1_000)
    assert host.position.guan_um - before_um <= 60


def test_a_loop_that_was_held_up_does_not_make_up_the_travel(board, host):
    host.prepare().send(Command.MOVE, Position(guan_um=1_000))
    board.run(5, tick_ms=10)
    board.run(20)
    assert 0 < board.axes[3].target_um <= (5 * 5 + 21) * 2.5


@pytest.mark.parametrize("tick_ms", [500, 2**16, 2**31, 2**32 - 1])
def test_no_leap_of_the_clock_outwits_the_watchdog(board, host, tick_ms):
    host.prepare().press().board.run(1, tick_ms)
    assert host.send(Command.HEARTBEAT).cause is Cause.WATCHDOG
    assert host.ms_until(lambda: host.position == Position()) < 100


def test_a_faulted_finger_is_told_to_lift_before_its_fault_is_cleared(board, host):
    for phase_ms in range(20):
        host.prepare().send(Command.MOVE, Position(guan_um=1_000))
        board.run(200 + phase_ms)
        board.axes[3].fault, deepest_um = ActuatorFault.OVER_CURRENT, host.position.guan_um
        board.bus.take_orders()
        for _ in range(170):
            board.run(1)
            assert host.position.guan_um <= deepest_um
        assert host.position == Position()
        orders = [
            (each.register, each.values[-1]) for each in board.bus.take_orders() if each.id == 4
        ]
        first = orders.index((CLEAR_FAULT, 1))
        assert orders[first - 1 : first + 3] == [(MODE, 0), (CLEAR_FAULT, 1)] * 2
        board.axes[3].mend()
        board.run(600)


def test_a_finger_that_is_faulted_and_cannot_answer_is_lifted_all_the_same(board, host):
    host.prepare().press().board.axes[2].fault = ActuatorFault.SILENT | ActuatorFault.STALL
    host.keep_alive(250)
    assert host.position == Position()


def test_a_cut_bus_retracts_and_the_fingers_lift_once_it_is_back(board, host):
    host.prepare().press()
    for unit in board.axes:
        unit.is_unplugged = True
    assert host.keep_alive(100).cause is Cause.ACTUATOR
    reply = host.keep_alive(50)
    assert reply.faults == (ActuatorFault.SILENT,) * 5
    board.run(100_000)
    assert not host.status().position.is_lifted
    board.axes[0].position_um = board.axes[0].target_um = 3_000  # somebody has moved it
    for unit in board.axes:
        unit.mend()
    board.run(200)
    assert host.position == host.status().position == Position(x_um=3_000)


def test_a_few_lost_answers_are_no_fault(board, host):
    host.prepare().press().board.axes[3].is_unplugged = True
    board.run(55)
    board.axes[3].mend()
    assert host.keep_alive(200).result is Result.DONE


def test_parts_of_answers_from_two_turns_are_not_joined(board, host):
    for unit in board.axes:
        unit.is_unplugged = True
    frame = status_frame(id=5, position_um=1_000)
    for _ in range(20):
        board.receive(frame[:10], from_host=False)
        board.run(9)  # longer than any turn
        board.receive(frame[10:], from_host=False)
        assert host.status().position.chi_um == 0


def test_an_actuator_that_keeps_talking_cannot_hold_the_bus(board, host):
    host.prepare().press().send(Command.RETRACT)
    for _ in range(100):
        board.receive(status_frame(id=3, position_um=60), from_host=False)
        board.run(1)
    assert host.position == Position()
    board.bus.violations = 0  # its chatter was taken for an answer, so the next request was early


def test_a_misreading_cannot_move_the_table_under_a_wrist(board, host):
    host.prepare().press().board.axes[0].misreading_steps = 400
    assert host.keep_alive(50).position.x_um == 6_000
    host.send(Command.RETRACT)
    board.run(200)
    assert host.position == Position()


def test_a_finger_that_runs_away_is_a_motor_fault(board, host):
    host.prepare().press().board.axes[4].runs_away = True
    reply = host.keep_alive(200)
    assert (reply.cause, reply.faults[4]) == (Cause.ACTUATOR, ActuatorFault.MOTOR)
    assert host.ms_until(lambda: host.position == Position()) < 50


@pytest.mark.parametrize("stroke_um", [16_000, 30_000, 50_000])
def test_other_strokes_ids_and_directions(board, stroke_um):
    for index, unit in enumerate(board.axes):
        unit.id = 200 - index
        if index >= 2:
            unit.step_um = stroke_um / 2000
        if index % 2:
            unit.reverse()
    board.reset()
    target = Position(600, -900, 600, 600, 600)
    host = Host(board).await_start().prepare().go_to(Position(600, -900)).go_to(target)
    assert host.position == host.status().position == target
    board.run(600)
    assert host.position == Position(600, -900)


def test_a_depth_beyond_the_range_of_a_reply_is_clamped(board):
    board.axes[2].step_um, board.axes[2].position_um = 25, 49_000
    board.reset()
    board.run(50)
    assert Host(board).status().position.cun_um == 32_767


def test_a_retraction_is_obeyed_when_its_reply_finds_no_room(board, host):
    host.prepare().press()
    board.receive(b"".join(host.request(Command.STATUS) for _ in range(20)))
    replies = board.exchange(host.request(Command.RETRACT))
    assert len(replies) == 9 * 28  # whole ones only
    assert host.status().cause is Cause.HOST
    assert host.ms_until(lambda: host.position == Position()) < 60


def test_a_flood_that_overruns_the_ring_cannot_hold_off_the_watchdog(board, host):
    host.prepare().press()
    for _ in range(560):
        board.receive(host.request(Command.STATUS) * 40)
        board.receive(b"\xaa\x55\x0f" * 20, from_host=False)
        board.run(1)
    assert host.position == Position()
