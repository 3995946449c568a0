from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

from acquisition.channels import Scale
from acquisition.press._core import PressCore
from acquisition.press._sweep import STEP_GF
from acquisition.press.hazards import Limits, PressError
from acquisition.press.status import Phase
from acquisition.simulator.wrist import Wrist
from firmware_protocol.controller import XY_TRAVEL_UM, Command, Reply, encode_reply
from tests.acquisition.press.bench import RELENTLESS, STREAM, Bench, best_force_errors_gf


def test_the_best_force_is_within_one_step_on_any_wrist():
    for seed in range(12):  # the accuracy benchmark runs 50
        bench = Bench(seed, block=100).examine().finish()
        assert bench.status.completed, seed
        assert max(map(abs, best_force_errors_gf(bench))) <= STEP_GF, seed
        assert bench.peak_gf < 300, seed
        for finger in bench.status.fingers:
            (hold,) = (s for s in bench.steps if s.role == finger.role and s.kind == "best")
            assert hold.force_gf == pytest.approx(finger.best_force_gf, abs=5), seed


def test_an_examination_goes_through_its_phases_in_about_a_minute():
    bench, seen = Bench(3).examine(), []
    bench.run_until(lambda: seen.append(bench.status) or not bench.status.is_busy)
    assert list(dict.fromkeys(status.phase for status in seen)) == [
        Phase.FINDING_CONTACT,
        Phase.STEPPING,
        Phase.HOLDING,
        Phase.RELEASING,
        Phase.READY,
    ]
    assert all(early.progress <= late.progress for early, late in pairwise(seen))
    assert [status.retracted for status in seen[-2:]] == [False, True]
    assert 40 < bench.now_s < 70
    *sweep, above, below, hold = (step for step in bench.steps if step.role == "guan")
    assert np.diff([step.force_gf for step in sweep]) == pytest.approx(STEP_GF, abs=8)
    assert above.force_gf - below.force_gf == pytest.approx(STEP_GF, abs=5)
    assert 10 <= hold.end_s - hold.start_s <= 12
    amplitudes_gf = [point.amplitude_gf for point in bench.status.fingers[1].curve]
    assert max(amplitudes_gf[0], amplitudes_gf[-1]) < 0.4 * max(amplitudes_gf)


def test_singly_one_finger_is_down_at_a_time():
    bench, down = Bench(1, RELENTLESS).examine(("chi", "cun"), together=False), set()
    bench.run_until(
        lambda: (
            down.add(tuple(um > 0 for um in bench.position.depths_um)) or not bench.core.has_task
        )
    )
    assert bench.status.completed
    assert down == {(False, False, False), (False, False, True), (True, False, False)}


def test_no_pulse_gives_no_best_force():
    away = replace(Wrist.varied(0), artery_x_um=30_000)
    bench = Bench(wrist=away, block=100).examine().finish()
    assert [finger.best_force_gf for finger in bench.status.fingers] == [None] * 3
    assert {step.kind for step in bench.steps} == {"sweep"}
    assert "Not every finger felt a pulse" in bench.status.message

    bench.core.search()
    assert "No pulse was found" in bench.finish().status.message
    assert max(map(abs, bench.position)) <= 50


@pytest.mark.parametrize("seed", [2, 4, 5])
def test_a_search_finds_the_artery_and_never_slides_under_load(seed):
    bench = Bench(seed, block=100)
    bench.core.search()
    while bench.status.is_busy:
        before, load_gf = bench.position, max(bench.mechanism.forces_gf)
        bench.tick()
        assert load_gf == 0 or bench.position[:2] == before[:2]
    assert bench.status.completed
    assert bench.wrist.coupling(*bench.position[:2]) > 0.95
    assert bench.peak_gf < 100


def test_jogs_add_up_and_stop_at_the_tables_edge():
    bench = Bench()
    for _ in range(3):
        bench.core.jog(500, -4_000)
    assert bench.finish().position[:2] == (1_500, -XY_TRAVEL_UM)
    bench.core.jog(-500, 0)
    assert bench.finish().position[:2] == (1_000, -XY_TRAVEL_UM)
    assert bench.marks == []


def test_a_table_that_reads_just_beyond_its_travel_still_presses():
    bench = Bench(0, RELENTLESS)
    bench.core.jog(XY_TRAVEL_UM, 0)
    bench.finish().mechanism.controller.table[0].position_um += 5
    bench.mechanism.controller.table[0].target_um += 5
    assert bench.run(0.2).examine().finish().status.completed


def test_one_task_at_a_time():
    bench = Bench().examine()
    for start in (bench.core.search, bench.examine, lambda: bench.core.jog(1, 1)):
        with pytest.raises(PressError, match="busy"):
            start()


@pytest.mark.parametrize("roles", [(), ("thumb",), "cun"])
def test_unknown_fingers_are_refused(roles):
    with pytest.raises(PressError, match="Choose"):
        Bench().examine(roles)


@pytest.mark.parametrize("scale", [None, Scale(gain=1, offset=0, unit="mmHg")])
def test_nothing_starts_without_a_force_calibration(scale):
    cun, guan, chi = STREAM.channels
    stream = replace(STREAM, channels=(cun, guan, replace(chi, scale=scale)))
    with pytest.raises(PressError, match="chi sensor has no valid force calibration"):
        PressCore(stream, Limits(), RELENTLESS, None, 0.0)


def test_another_protocol_version_is_refused():
    bench = Bench().run(0.2)
    bench.run_until(lambda: bench.core.link.awaits_reply)
    reply: Reply = replace(bench.core.link.reply, sequence=bench.core.link.sequence, version=2)
    bench.core.link.feed(encode_reply(reply))
    assert "version 2" in bench.run(0.1).status.fault
    assert not bench.sent(Command.ARM)


def test_sequence_numbers_wrap():
    bench = Bench(0, RELENTLESS)
    bench.core.link.sequence = 65_500
    assert bench.examine().finish().status.completed
    assert bench.core.link.sequence < 1_000
