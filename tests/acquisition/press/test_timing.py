"""Late sensors, a board that restarts, and a program that stands still."""

from dataclasses import replace

import numpy as np
import pytest

from acquisition.press._core import PressCore
from acquisition.press._latency import lift_latency_s
from acquisition.press.hazards import LATENCY_BUDGET_MS, Limits, PressError
from acquisition.rig.checks import check_press_and_calibrations
from acquisition.rig.profile import Input, RigProfile
from acquisition.rig.rig import Rig
from acquisition.simulator.press_faults import PressFault as Fault
from tests.acquisition.press.bench import RELENTLESS, STREAM, Bench, stiffest_wrist


def stiff_bench():
    return Bench(method=RELENTLESS, wrist=stiffest_wrist())


@pytest.mark.parametrize("delay_ms", [0, 40])
def test_the_latency_is_measured_at_first_contact(delay_ms):
    bench = Bench(delay_ms, RELENTLESS).delay(delay_ms / 1000).examine()
    bench.run_until(lambda: bench.steps)
    assert bench.status.latency_ms == pytest.approx(delay_ms, abs=3)


@pytest.mark.parametrize(("delay_ms", "task"), [(70, "examine"), (300, "search"), (500, "hold")])
def test_no_task_presses_on_with_late_sensors(delay_ms, task):
    bench = stiff_bench().delay(delay_ms / 1000)
    arguments = {"examine": (["guan"], True), "search": (), "hold": ({"guan": 250},)}
    getattr(bench.core, task)(*arguments[task])
    assert bench.finish().marks == ["latency"]
    assert any(f" {delay_ms + off} ms late" in bench.status.fault for off in range(-3, 4))
    assert bench.position.is_lifted
    assert bench.peak_gf < 60


def test_one_late_sensor_is_named():
    bench = stiff_bench().inject(Fault.LATE_SENSOR, 2).examine().finish()
    assert (bench.core.notes[0].kind, bench.core.notes[0].role) == ("latency", "chi")


def test_within_the_budget_a_rising_wrist_stays_under_400_gf():
    for force_gf in (40, 120, 240):
        bench = stiff_bench().delay(LATENCY_BUDGET_MS / 1000 - 0.002).press_to(force_gf)
        assert bench.inject(Fault.WRIST_RISES).finish().marks[0] == "force_limit"
        assert bench.peak_gf < 400


@pytest.mark.parametrize("force_gf", [5, 15, 25])
def test_a_wrist_that_rises_before_500_ms_of_delay_is_measured_stays_under_400_gf(force_gf):
    bench = stiff_bench().delay(0.5).press_to(force_gf).inject(Fault.WRIST_RISES).finish()
    assert bench.position.is_lifted
    assert bench.peak_gf < 400


@pytest.mark.parametrize("rate_hz", [250, 1000])
def test_a_filter_counts_with_its_time_constant(rate_hz):
    times_s = np.arange(rate_hz) / rate_hz
    force_gf = 20 + 8 * np.expm1(-np.maximum(times_s - 0.1, 0) / 0.04)
    force_gf += np.sin(100 * np.pi * times_s)
    assert lift_latency_s(force_gf, rate_hz, 0.1, 0) == pytest.approx(0.04, abs=0.008)
    assert lift_latency_s(20 + 2 * np.sin(8 * times_s), rate_hz, 0.1, 400) == np.inf


def test_a_declared_delay_is_refused_before_anything_moves():
    cun, guan, chi = STREAM.channels
    stream = replace(STREAM, channels=(cun, replace(guan, delay_ms=500), chi))
    with pytest.raises(PressError, match="guan sensor shows a force 500 ms late"):
        PressCore(stream, Limits(), RELENTLESS, None, 0.0)

    slow = (Input(kind="guan", channel=0, delay_ms=500),)
    rig = Rig(RigProfile(name="slow", device="ni", address="Dev1", inputs=slow))
    (failed,) = (each for each in check_press_and_calibrations(rig) if each.level == "failed")
    assert "500 ms late" in failed.text


def test_samples_that_fall_behind_and_stay_there_stop_the_press():
    bench = stiff_bench().press_to(100)
    bench.samples_arrive = False
    bench.run(0.1).samples_arrive = True
    bench.spoil = lambda block: replace(block, start_index=block.start_index - 100)
    assert bench.run(0.6).marks == ["latency"]
    assert "ms behind" in bench.status.fault


def test_a_board_that_restarts_when_its_port_opens_is_not_taken_for_late():
    bench = stiff_bench().run(0.02)
    bench.samples_arrive = False
    bench.run(1.6).samples_arrive = True
    bench.spoil = lambda block: replace(block, start_index=block.start_index - 1599)
    assert bench.run(0.1).examine().finish().status.completed


@pytest.mark.parametrize("seconds", [0.3, 1.0, 5.0])
def test_a_paused_program_says_so(seconds):
    bench = stiff_bench().press_to(100).pause(seconds).finish()
    assert bench.marks == ["paused"]
    assert f"Pulsedesk itself was paused for {seconds} s" in bench.status.fault
    assert bench.status.retracted


def test_a_pause_at_rest_is_no_fault():
    assert stiff_bench().run(0.5).pause(5).run(0.5).examine().finish().status.completed
