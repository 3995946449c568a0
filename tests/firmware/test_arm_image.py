"""What only the image has: its start-up, its fault handlers, its clock and its interrupts."""

import time
from contextlib import closing

import pytest

from firmware_protocol.controller import Cause, Command, Position, Result, reply_decoder
from tests.firmware import qemu
from tests.firmware.host import Host

UNUSED_IRQ = 1 << 6
USART2_IRQ = 38
FAULTS = {
    "nmi": [(qemu.ICSR, qemu.RAISE_NMI)],
    "hard fault": [(qemu.NVIC_ISER, UNUSED_IRQ), (qemu.NVIC_ISPR, UNUSED_IRQ)],
}


@pytest.fixture
def board():
    with closing(qemu.QemuBoard()) as board:
        yield board


@pytest.mark.parametrize("fault", FAULTS)
def test_a_processor_fault_resets_and_retracts(board, host, fault):
    host.prepare().press().board.reset(FAULTS[fault])
    assert host.ms_until(lambda: host.position == Position()) < 60
    assert host.await_start().status().cause is Cause.POWER_ON


def test_the_wrap_of_the_millisecond_count_changes_nothing(board, host):
    host.prepare().press()
    board.set_clock(2**32 - 250)
    board.run(498)
    assert [host.status().cause for _ in range(2)] == [Cause.HOST, Cause.WATCHDOG]


def test_the_watchdog_is_fed_once_a_tick_and_only_while_the_bus_sends(tmp_path):
    """QEMU has no independent watchdog, but it logs what is written to its place."""
    log = tmp_path / "log"

    def keys():
        lines = log.read_text(encoding="utf-8").splitlines()
        return [line[-5:-1] for line in lines if line.startswith("IWDG") and "0x000," in line]

    with closing(qemu.QemuBoard("-d", "unimp", "-D", log)) as board:
        started = keys()
        assert started[:3] == ["cccc", "5555", "aaaa"]
        board.run(50)
        assert keys() == started + ["aaaa"] * 50
        board.qemu.write(qemu.NVIC_ICER + 4, 1 << USART2_IRQ - 32)
        for _ in range(50):
            board.tick()
        assert len(keys()) <= len(started) + 50 + 8  # until the next request is due


def test_a_crystal_that_stops_is_set_to_raise_the_nmi(tmp_path):
    """QEMU has no clock control either. Bits 16 and 19 of RCC_CR are HSEON and CSSON."""
    log = tmp_path / "log"
    with closing(qemu.QemuBoard("-d", "unimp", "-D", log)):
        lines = log.read_text(encoding="utf-8").splitlines()
    first = next(line for line in lines if line.startswith("RCC") and "write" in line)
    assert first.endswith("offset 0x000, value 0x00090000)")


def test_the_stack_has_room_to_spare(board, host):
    host.prepare().press().send(Command.RETRACT)
    words = board.qemu.ask(*(f"readl {0x2000_0000 + at}" for at in range(0, 2048, 4)))
    assert not any(words[:256])
    assert any(words[256:])


def test_left_to_itself_it_ticks_every_millisecond_and_answers():
    started_s = time.monotonic()
    with closing(qemu.Qemu()) as machine:
        qemu.wait_for(lambda: machine.read(qemu.symbols()["served_ms"]) > 200)
        assert machine.read(qemu.symbols()["served_ms"]) < 1000 * (time.monotonic() - started_s)
        assert machine.read(qemu.SYSTICK_RVR) + 1 == 24_000_000 / 1000
        assert machine.read(qemu.SYSTICK_CSR) & 0b111 == 0b111  # from the processor's clock
        machine.host.send(Host(None).request(Command.HELLO))
        decoder, replies = reply_decoder(), []
        qemu.wait_for(lambda: replies.extend(decoder.feed(machine.host.take())) or replies)
        assert (replies[0].result, replies[0].faults) == (Result.DONE, (16,) * 5)
