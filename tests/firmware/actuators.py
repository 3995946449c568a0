"""The virtual actuators of c/actuators.h. They take the same faults as the Python emulator's."""

import struct
from ctypes import Structure, byref, c_bool, c_double, c_int, c_size_t, c_uint8, sizeof
from typing import NamedTuple

from firmware_protocol.controller import LIFT_SPEED_UM_S
from tests.firmware.building import native_library

CLEAR_FAULT, MODE = 0x18, 0x25


def fields(kind, names):
    return [(name, kind) for name in names.split()]


class Actuator(Structure):
    _fields_ = (
        *fields(c_double, "position_um target_um out_speed_um_s in_speed_um_s origin_um step_um"),
        *fields(c_int, "id answer_ms force_g raw_force celsius fault other_fault misreading_steps"),
        *fields(c_bool, "runs_away is_unplugged"),
        *fields(c_int, "mode speed_steps_s known_fault latched_fault"),
        ("is_drive_cut", c_bool),
    )

    def mend(self):
        self.out_speed_um_s = self.in_speed_um_s = LIFT_SPEED_UM_S
        self.fault = self.other_fault = self.misreading_steps = 0
        self.runs_away = self.is_unplugged = False

    def reverse(self):
        self.origin_um += 2000 * self.step_um
        self.step_um *= -1


class Order(NamedTuple):
    """A request on the bus. A query has register 0 and no values."""

    id: int
    register: int
    values: tuple[int, ...]
    frame: bytes


def split_requests(data):
    while data:
        frame, data = data[: data[2] + 5], data[data[2] + 5 :]
        yield frame


class Actuators(Structure):
    _fields_ = (
        ("units", Actuator * 5),
        *fields(c_int, "violations answer_in_ms quiet_in_ms"),
        ("answer", c_uint8 * 20),
        ("log_count", c_size_t),
        ("log", c_uint8 * 2**15),
    )

    def __init__(self):
        assert native_library().actuators_size() == sizeof(self)
        native_library().actuators_start(byref(self))

    def hear(self, request):
        native_library().actuators_hear(byref(self), request, c_size_t(len(request)))

    def tick(self):
        """One millisecond, and the bytes that are sent in it."""
        return bytes(self.answer) if native_library().actuators_tick(byref(self)) else b""

    def take_orders(self):
        data, self.log_count = bytes(self.log)[: self.log_count], 0
        orders = []
        for frame in split_requests(data):
            register, *values = struct.unpack(f"<{len(frame) // 2 - 3}H", frame[5:-1])
            orders.append(Order(frame[3], register, tuple(values), frame))
        return orders
