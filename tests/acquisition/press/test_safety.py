"""Every hazard, judged by the true force on the virtual wrist rather than by the sensors."""

from concurrent.futures import Future
from dataclasses import replace

import numpy as np
import pytest

from acquisition.press.hazards import Limits, PressError
from acquisition.press.status import Phase
from acquisition.simulator.press_faults import PressFault as Fault
from firmware_protocol.controller import ActuatorFault, Cause, Command, Request
from tests.acquisition.press.bench import (
    HARMLESS,
    RANDOM_FAULTS,
    RELENTLESS,
    Bench,
    hazard_run,
    lone_dead_sensor_run,
    overload_latency_s,
    random_run,
    stiffest_wrist,
)


def stiff_bench(**options):
    return Bench(**{"method": RELENTLESS, "wrist": stiffest_wrist(), **options})


@pytest.mark.parametrize(
    ("fault", "force_gf", "mark", "most_gf", "within_s"),
    [
        (Fault.WRIST_RISES, 240, "force_limit", 335, 0.2),
        (Fault.RUNAWAY, 240, "force_limit", 325, 0.3),
        (Fault.RUNAWAY, 60, "actuator_fault", 130, 0.5),
        (Fault.SATURATED_SENSOR, 240, "saturated", 270, 0.04),
        (Fault.FROZEN_SENSOR, 240, "stale_samples", 270, 0.3),
        (Fault.MISSING_SAMPLES, 240, "stale_samples", 270, 0.3),
        ("reader_hung", 240, "stale_samples", 270, 0.3),
        ("samples_lost", 240, "stale_samples", 270, 0.04),
        (Fault.DEAD_SENSOR, 0, "no_contact", 220, 4.5),
        (Fault.DEAD_SENSOR, 240, "force_lost", 270, 0.04),
        (Fault.WEAK_SENSOR, 150, "force_lost", 180, 0.04),
        (Fault.WRIST_WITHDRAWN, 240, "force_lost", 270, 0.1),
        (Fault.STUCK_SENSOR, 30, "no_rise", 200, 2),
        (Fault.STUCK_SENSOR, 220, "no_rise", 390, 2),
        (Fault.STALL, 240, "actuator_fault", 270, 0.02),
        (Fault.OVERHEATING, 240, "actuator_fault", 270, 0.02),
        (Fault.SILENT_STALL, 200, "actuator_fault", 270, 2.3),
        (Fault.LOST_LINK, 240, "link_lost", 270, 0.52),
        (Fault.LOST_REPLIES, 240, "link_lost", 270, 0.44),
        (Fault.LATE_MOVES, 200, "link_lost", 270, 5.5),
        (Fault.REBOOT, 240, "controller", 270, 0.32),
        (Fault.RESTING_LOAD, 0, "resting_load", 41, 0.1),
        ("exception", 240, "software_error", 270, 0.02),
    ],
)
def test_a_hazard_retracts_is_marked_and_stays_stopped(fault, force_gf, mark, most_gf, within_s):
    bench, delay_s = hazard_run(fault, force_gf)
    assert bench.marks[0] == mark
    assert bench.peak_gf <= most_gf
    assert delay_s <= within_s + 1e-6

    mended_s = bench.now_s
    bench.mechanism.mend()
    bench.run(1)
    assert bench.position.is_lifted
    assert bench.status.phase is Phase.FAULT
    assert bench.status.retracted
    for command in (Command.ARM, Command.MOVE, Command.HEARTBEAT):
        assert not bench.sent(command, mended_s)
    with pytest.raises(PressError, match="Reset"):
        bench.examine()


def test_the_retract_command_leaves_within_100_ms_of_an_overload():
    assert max(map(overload_latency_s, range(5))) <= 0.1


def test_with_no_neighbour_to_feel_the_skin_only_the_reach_stops_a_dead_sensor():
    bench = lone_dead_sensor_run()
    assert bench.marks == ["no_contact"]
    assert bench.position.is_lifted
    assert bench.peak_gf < 375


def test_a_killed_host_leaves_the_controller_to_retract():
    bench, delay_s = hazard_run("host_killed", 240)
    assert 0.4 < delay_s <= 0.52
    assert bench.position.is_lifted
    assert bench.peak_gf < 270


def test_too_long_under_load():
    hold = replace(RELENTLESS, hold_s=60)
    bench = stiff_bench(method=hold, limits=Limits(load_s=8)).examine().finish()
    assert bench.marks == ["too_long"]
    assert bench.now_s < 10
    assert bench.position.is_lifted
    assert bench.peak_gf < 300


@pytest.mark.parametrize("limit_gf", [60, 150, 400])
def test_steps_keep_under_any_limit(limit_gf):
    method = replace(RELENTLESS, settle_s=0.3, step_s=0.5)
    bench = stiff_bench(method=method, limits=Limits(force_gf=limit_gf)).examine().finish()
    assert bench.status.completed
    assert bench.peak_gf < min(limit_gf, 325)


@pytest.mark.parametrize("force_gf", [400.1, 0, -1, float("nan"), float("inf")])
def test_the_limit_cannot_be_set_outside_the_sensors_range(force_gf):
    with pytest.raises(PressError, match="400"):
        Limits(force_gf=force_gf)


def test_a_broken_wire_shows_even_if_the_converter_is_not_at_its_end():
    bench = stiff_bench().press_to(200)
    bench.spoil = lambda block: replace(block, values=block.values - [[0], [245], [0]])
    assert bench.finish().marks == ["negative_force"]
    assert bench.peak_gf < 230


def test_a_spike_inside_one_long_block_is_seen():
    bench = stiff_bench(block=100).press_to(100, moving=False)
    spike_gf = 250.0 * (np.arange(100) < 30)
    bench.spoil = lambda block: replace(block, values=block.values + spike_gf)
    bench.tick()
    assert bench.marks == ["force_limit"]


def test_samples_that_fall_behind_are_stale_though_they_keep_coming():
    bench = stiff_bench().press_to(100)
    next_index = iter(range(round(bench.now_s * 1000), 10**6, 10))
    bench.spoil = lambda block: replace(
        block, start_index=next(next_index), values=block.values[:, :10]
    )
    assert bench.finish().marks == ["stale_samples"]
    assert bench.peak_gf < 200


def test_a_short_gap_does_not_stop_the_examination():
    bench = stiff_bench().press_to(100)
    bench.samples_arrive = False
    bench.run(0.1).samples_arrive = True
    assert bench.finish().status.completed


@pytest.mark.parametrize("fault", HARMLESS)
def test_a_poor_link_changes_nothing(fault):
    bench = stiff_bench().inject(fault).examine().finish()
    assert bench.status.completed
    assert 240 < bench.peak_gf < 285


def test_a_move_that_arrives_after_the_retraction_moves_nothing():
    bench = stiff_bench().press_to(100, moving=False).inject(Fault.LATE_MOVES)
    since_s = bench.now_s
    bench.run_until(lambda: bench.sent(Command.MOVE, since_s))
    peak_gf = bench.peak_gf
    bench.inject("operator").run(2)
    assert bench.position.depths_um == (0, 0, 0)
    assert bench.peak_gf == peak_gf


def test_a_retraction_goes_ahead_of_an_order_that_is_being_repeated():
    bench = stiff_bench().press_to(100, moving=False).inject(Fault.LOST_REPLIES).run(0.2)
    released_s = bench.now_s
    bench.inject("operator").run(1)
    assert bench.sent(Command.RETRACT)[0] == pytest.approx(released_s + 0.02)
    assert not bench.sent(Command.MOVE, released_s + 0.01)


def test_releasing_twice_marks_once_and_leaves_the_press_ready():
    bench = stiff_bench().press_to(200).inject("operator").inject("operator").finish()
    assert bench.marks == ["release"]
    assert (bench.status.phase, bench.status.completed) == (Phase.READY, False)
    assert bench.status.message == "Released by the operator."
    assert bench.peak_gf < 225


@pytest.mark.parametrize(
    ("fault", "mark"), [(Fault.DEAD_SENSOR, "no_contact"), (Fault.RUNAWAY, "actuator_fault")]
)
def test_a_search_is_guarded_too(fault, mark):
    bench = stiff_bench().inject(fault)
    bench.core.search()
    assert bench.finish().marks == [mark]
    assert bench.position.is_lifted
    assert bench.peak_gf < 375


def test_a_load_during_a_jog_stops_the_table():
    bench = stiff_bench()
    bench.core.jog(9_000, 0)
    bench.run_until(lambda: bench.position.x_um > 1_000).inject(Fault.RESTING_LOAD).finish()
    assert bench.marks[0] == "resting_load"
    assert bench.position.x_um < 1_700


def test_a_small_offset_is_tared_and_a_drifted_one_refused():
    bench = stiff_bench()
    bench.spoil = lambda block: replace(block, values=block.values - 15)
    bench.examine().finish()
    assert bench.status.completed
    assert bench.peak_gf < 285

    drifted = stiff_bench().inject(Fault.DRIFT_UP).run(9).examine().finish()
    assert drifted.marks[0] == "resting_load"
    assert drifted.peak_gf == 0


@pytest.mark.parametrize("fault", [Fault.JAM, Fault.LOST_LINK])
def test_an_unconfirmed_retraction_calls_for_hands(fault):
    bench, _ = hazard_run(fault, 200)
    assert not bench.status.retracted
    assert "Free the wrist by hand" in bench.status.message
    assert bench.marks[-1] == "not_retracted"
    with pytest.raises(PressError, match="by hand"):
        bench.core.reset()

    bench.mechanism.mend()
    bench.run(1.5).core.reset()
    assert bench.run(1).status.phase is Phase.READY
    assert bench.position.is_lifted
    assert bench.examine().finish().status.completed


def test_a_silent_actuator_is_not_taken_to_be_lifted():
    bench = stiff_bench().press_to(100)
    bench.mechanism.controller.fingers[0].fault = ActuatorFault.SILENT
    assert not bench.finish().status.retracted


def test_lifted_fingers_that_still_feel_the_wrist_are_not_called_retracted():
    bench = stiff_bench().press_to(100).inject(Fault.RESTING_LOAD).inject("operator").finish()
    assert bench.position.is_lifted
    assert "free it by hand" in bench.status.message


def test_a_finger_that_moves_at_rest_is_called_back():
    bench = stiff_bench().run(0.5)
    bench.mechanism.controller.fingers[2].target_um = 9_000
    assert bench.run(2).marks == ["actuator_fault"]
    assert bench.peak_gf == 0


def test_a_failing_analysis_retracts():
    bench = stiff_bench(method=replace(RELENTLESS, amplitude=lambda *_: 1 / 0)).examine().finish()
    assert bench.marks == ["software_error"]
    assert bench.position.is_lifted
    assert bench.peak_gf < 40


def test_the_guard_does_not_wait_for_analysis():
    bench = stiff_bench(submit=lambda calculation: Future()).examine().run(4)
    assert bench.status.phase is Phase.STEPPING
    assert bench.inject(Fault.SATURATED_SENSOR).run(0.04).marks == ["saturated"]


def test_a_dead_guard_sends_no_heartbeat(monkeypatch):
    bench = stiff_bench().press_to(200)
    monkeypatch.setattr(bench.core, "step", lambda now_s, block: None)
    bench.run(1.5)
    assert bench.mechanism.controller.handle(Request(Command.STATUS, 0)).cause is Cause.WATCHDOG
    assert bench.position.is_lifted
    assert bench.peak_gf < 225


def test_random_faults_never_pass_400_gf_and_always_end_retracted(caplog):
    """The accuracy benchmark and the firmware's tests each run all 1,000."""
    caplog.set_level("CRITICAL")
    faults, loaded = set(), 0
    for seed in range(250):
        bench, fault = random_run(seed)
        assert bench.peak_gf <= 400, (seed, fault)
        assert bench.position.is_lifted, (seed, fault)
        assert not bench.mechanism.controller.armed, (seed, fault)
        faults.add(fault)
        loaded += bench.peak_gf > 100
    assert faults == set(RANDOM_FAULTS)
    assert loaded > 100


@pytest.mark.parametrize(("seed", "force_gf"), [(0, 100), (1, 60), (3, 130)])
def test_a_stuck_sensor_is_named_within_a_step_of_a_real_examination(seed, force_gf):
    bench = Bench(seed, block=100).press_to(force_gf, moving=False).inject(Fault.STUCK_SENSOR)
    bench.run_until(lambda: bench.marks, patience_s=5)
    assert (bench.core.notes[-1].kind, bench.core.notes[-1].role) == ("no_rise", "guan")


def test_the_rigs_release_button_is_named_under_load_and_at_the_start():
    bench = stiff_bench().press_to(150, moving=False)
    bench.mechanism.controller.is_button_pressed = True
    assert bench.finish().marks == ["release_button"]
    bench.core.reset()
    assert bench.examine().finish().marks == ["release_button"] * 2
