"""The messages between the host and the press controller. docs/protocol.md gives the rules.

Every request is answered by one reply with the same sequence number. Z grows towards the wrist.
"""

import contextlib
import struct
from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum, IntFlag
from typing import Generic, NamedTuple, TypeVar

from firmware_protocol.framing import SEQUENCE_MODULUS, Frame, FrameDecoder, encode_frame

VERSION = 1
WATCHDOG_S = 0.5
FAULT_HOLD_S = 0.5
"""A fault is reported for this long after it has gone, so that the host cannot miss it."""
BUTTON_HOLD_S = 0.5
"""The release button counts as pressed for this long after it is let go."""
XY_TRAVEL_UM = 10_000
"""Either side of home."""
Z_TRAVEL_UM = 16_000
LONGEST_STRIDE_UM = 1_000
"""How much deeper than it is one move may send a finger."""
TOLERANCE_UM = 50
"""An axis this close to a position is at it."""
PRESS_SPEED_UM_S = 2_500
LIFT_SPEED_UM_S = 15_000

_REPLY_KIND = 0xA0
_POSITION = struct.Struct("<5h")
_REPLY = struct.Struct("<4B5h5B")


class Command(IntEnum):
    HELLO = 0x20
    STATUS = 0x21
    HEARTBEAT = 0x22
    ARM = 0x23
    HOME = 0x24
    MOVE = 0x25
    RETRACT = 0x2F


class Result(IntEnum):
    DONE = 0
    STALE = 1
    WRONG_VERSION = 2
    NOT_GREETED = 3
    NOT_ARMED = 4
    NOT_HOMED = 5
    NOT_LIFTED = 6
    OUT_OF_RANGE = 7
    ACTUATOR_FAULT = 8
    BUTTON_PRESSED = 9


class State(IntFlag):
    GREETED = 1
    HOMED = 2
    ARMED = 4
    MOVING = 8


class Cause(IntEnum):
    """Why the controller last disarmed and retracted."""

    POWER_ON = 0
    HOST = 1
    WATCHDOG = 2
    ACTUATOR = 3
    BUTTON = 4
    """The release button on the rig, or a break in its wire."""


class ActuatorFault(IntFlag):
    STALL = 1
    OVER_TEMPERATURE = 2
    OVER_CURRENT = 4
    MOTOR = 8
    SILENT = 16
    """It does not answer the controller, so its position is not known."""


class Position(NamedTuple):
    x_um: int = 0
    y_um: int = 0
    cun_um: int = 0
    guan_um: int = 0
    chi_um: int = 0

    @property
    def depths_um(self) -> tuple[int, int, int]:
        return self[2:]

    @property
    def is_lifted(self) -> bool:
        return max(self.depths_um) <= TOLERANCE_UM


@dataclass(frozen=True)
class Request:
    command: Command
    sequence: int
    target: Position | None = None
    """With MOVE only."""
    version: int = VERSION
    """Sent with HELLO only."""


@dataclass(frozen=True)
class Reply:
    sequence: int
    result: Result
    state: State
    cause: Cause
    position: Position
    faults: tuple[int, ...] = (0, 0, 0, 0, 0)
    """`ActuatorFault` bits for each axis, in the order of `Position`."""
    version: int = VERSION


def is_newer(sequence: int, than: int) -> bool:
    return 0 < (sequence - than) % SEQUENCE_MODULUS < SEQUENCE_MODULUS // 2


def encode_request(request: Request) -> bytes:
    payload = b""
    if request.command is Command.HELLO:
        payload = bytes([request.version])
    elif request.command is Command.MOVE:
        if request.target is None:
            raise ValueError("a move needs a target")
        payload = _POSITION.pack(*request.target)
    return encode_frame(Frame(request.command, request.sequence, payload))


def encode_reply(reply: Reply) -> bytes:
    head = (reply.version, reply.result, reply.state, reply.cause)
    payload = _REPLY.pack(*head, *reply.position, *reply.faults)
    return encode_frame(Frame(_REPLY_KIND, reply.sequence, payload))


_Message = TypeVar("_Message")


class Decoder(Generic[_Message]):
    """Finds messages in a stream of bytes, and passes over whatever is not one."""

    def __init__(self, parse: Callable[[Frame], _Message]) -> None:
        self._frames = FrameDecoder()
        self._parse = parse

    def feed(self, data: bytes) -> list[_Message]:
        messages = []
        for frame in self._frames.feed(data):
            with contextlib.suppress(ValueError, struct.error):
                messages.append(self._parse(frame))
        return messages


def request_decoder() -> Decoder[Request]:
    return Decoder(_parse_request)


def reply_decoder() -> Decoder[Reply]:
    return Decoder(_parse_reply)


def _parse_request(frame: Frame) -> Request:
    command = Command(frame.kind)
    if command is Command.MOVE:
        return Request(command, frame.sequence, Position(*_POSITION.unpack(frame.payload)))
    if command is Command.HELLO:
        (version,) = frame.payload
        return Request(command, frame.sequence, version=version)
    return Request(command, frame.sequence)


def _parse_reply(frame: Frame) -> Reply:
    if frame.kind != _REPLY_KIND:
        raise ValueError("not a reply")
    version, result, state, cause, *axes = _REPLY.unpack_from(frame.payload)
    return Reply(
        frame.sequence,
        Result(result),
        State(state),
        Cause(cause),
        Position(*axes[:5]),
        tuple(axes[5:]),
        version,
    )
