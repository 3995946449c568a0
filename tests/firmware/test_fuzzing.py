"""Both C parsers, and the whole core, on seeded damage under the sanitizers."""

import random
import struct
import subprocess

import pytest

from firmware_protocol.controller import Command, Position
from firmware_protocol.framing import Frame, FrameDecoder, encode_frame
from tests.firmware.building import NATIVE_BOARD, SOURCES, compile_c
from tests.firmware.host import Host

SANITIZERS = (
    "-fsanitize=address,undefined,bounds-strict",
    "-fno-sanitize-recover=all",
    "-no-pie",  # GCC 12's address sanitizer can collide with a program that is placed at random
)


@pytest.fixture(scope="module")
def fuzz():
    program = compile_c("fuzz", *SANITIZERS, *NATIVE_BOARD, SOURCES / "fuzz.c")

    def run(target, data):
        options = {"ASAN_OPTIONS": "detect_leaks=0"}  # there is no heap, and it needs ptrace
        done = subprocess.run([program, target], input=data, capture_output=True, env=options)
        assert (done.returncode, done.stderr.decode()) == (0, "")
        return done.stdout

    return run


def damaged(chance, data):
    at = chance.randrange(len(data))
    return chance.choice(
        [
            data,
            data,
            data[:at],
            data[at:],
            data[:at] + data[at + 1 :],
            data[:at] + chance.randbytes(1) + data[at:],
            data[:at] + chance.randbytes(1) + data[at + 1 :],
            data[:at] + data,
            data[:7] * chance.randrange(50),
            chance.randbytes(at),
        ]
    )


def any_frame(chance):
    length = chance.choice([0, 1, 10, 254, 255, chance.randrange(256)])
    inner = encode_frame(Frame(0x2F, 0))
    payload = chance.choice([chance.randbytes(length), (inner * 29)[:length]])
    kind = chance.choice([*Command, chance.randrange(256)])
    return encode_frame(Frame(kind, chance.randrange(2**16), payload))


def any_status(chance):
    command = chance.choice([0x30, 0x32, 0x32, 0x40, chance.randrange(256)])
    steps = chance.choice([0, 50, -100, -101, 2100, 2101, chance.randint(-(2**15), 2**15 - 1)])
    body = bytes([15, chance.randrange(7), command]) + chance.randbytes(4)
    body += struct.pack("<h", steps) + chance.randbytes(7)
    body += bytes([chance.choice([0, 0, chance.randrange(256)])])
    return b"\xaa\x55" + body + bytes([sum(body) % 256])


def statuses_in(data):
    at = 0
    while 0 <= (at := data.find(b"\xaa\x55\x0f", at)) <= len(data) - 20:
        frame = data[at : at + 20]
        (steps,) = struct.unpack_from("<h", frame, 9)
        is_status = frame[4] in (0x30, 0x32, 0x40) and -100 <= steps <= 2100
        if is_status and sum(frame[2:19]) % 256 == frame[19]:
            yield frame[3], steps, frame[18] & 15 | 8 * (frame[18] > 15)
            at += 19
        at += 1


@pytest.mark.parametrize("seed", range(4))
def test_the_hosts_parser_finds_the_frames_that_pythons_does(fuzz, seed):
    chance = random.Random(seed)
    data = b"".join(damaged(chance, any_frame(chance)) for _ in range(20_000))
    frames = FrameDecoder().feed(data)
    assert len(frames) > 10_000
    assert fuzz("frames", data) == b"".join(map(encode_frame, frames))


@pytest.mark.parametrize("seed", range(4))
def test_the_actuators_parser_finds_every_sound_status_and_no_other(fuzz, seed):
    chance = random.Random(seed)
    data = b"".join(damaged(chance, any_status(chance)) for _ in range(50_000))
    found = [tuple(map(int, line.split())) for line in fuzz("statuses", data).splitlines()]
    assert len(found) > 5_000
    assert found == list(statuses_in(data))


def script(chance):
    """Presses, with more and more often something wrong in between. See c/fuzz.c."""
    host = Host(None)
    for accident_share in [0.02, 0.1, 0.5] * 100:
        yield from [(b"b", b"\0"), *((b"f", bytes([axis, 0])) for axis in range(5))]
        yield from [(b"t", b"\xff")] * 3
        for command in (Command.HELLO, Command.ARM, Command.HOME):
            yield b"h", host.request(command)
        for stride in range(1, 25):
            wild = Position(*(chance.randint(-(2**15), 2**15 - 1) for _ in range(5)))
            depths_um = (max(120 * stride - chance.choice([0, 0, 600]), 0) for _ in range(3))
            target = chance.choice([Position(0, 0, *depths_um)] * 9 + [wild])
            yield b"h", host.request(Command.MOVE, target) + host.request(Command.HEARTBEAT)
            yield b"t", bytes([chance.randrange(120)])
            while chance.random() < accident_share:
                yield chance.choice(
                    [
                        *[(b"h", damaged(chance, any_frame(chance))[:255])] * 4,
                        *[(b"a", damaged(chance, any_status(chance) * 12)[:255])] * 8,
                        (b"l", chance.randbytes(1)),
                        (b"b", bytes([chance.randrange(2)])),
                        (b"f", bytes([chance.randrange(5), chance.randrange(32)])),
                        (b"r", b""),
                    ]
                )


@pytest.mark.parametrize("seed", range(4))
def test_the_core_stays_safe_whatever_both_wires_carry(fuzz, seed):
    steps = script(random.Random(seed))
    data = b"".join(letter + bytes([len(data)]) + data for letter, data in steps)
    ticks_under_load = int(fuzz("controller", data))
    assert ticks_under_load > 100_000
