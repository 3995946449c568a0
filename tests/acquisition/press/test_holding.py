"""Holding a force that the operator chose."""

from dataclasses import replace

import pytest

from acquisition.press.hazards import Limits, PressError
from acquisition.press.status import Phase
from acquisition.simulator.press_faults import PressFault as Fault
from tests.acquisition.press.bench import Bench, hold_hazard_run, stiffest_wrist


def holding(forces_gf, seconds=14, **options):
    bench = Bench(block=40, **options)
    bench.core.hold(forces_gf)
    return bench.run(seconds)


def test_each_finger_reaches_its_force_and_follows_a_change():
    bench = holding({"cun": 40, "guan": 180})
    assert bench.status.phase is Phase.HOLDING_CHOSEN
    assert bench.mechanism.forces_gf == pytest.approx([40, 180, 0], abs=4)
    bench.core.change_hold({"guan": 60, "chi": 100})
    assert bench.run(16).mechanism.forces_gf == pytest.approx([0, 60, 100], abs=4)
    assert bench.inject("operator").finish().marks == ["release"]
    bench.core.change_hold({"guan": 60})
    assert not bench.run(0.2).core.has_task


def test_the_heaviest_force_is_held_under_the_limit_on_the_stiffest_wrist():
    bench = holding({"guan": Limits().ceiling_gf}, wrist=stiffest_wrist())
    assert bench.mechanism.forces_gf[1] == pytest.approx(270, abs=4)
    assert bench.peak_gf < 290


def test_it_ends_by_itself_before_the_time_under_load_is_up_however_often_it_is_changed():
    bench = holding({"guan": 50}, seconds=10, limits=Limits(load_s=20))
    bench.core.change_hold({"guan": 60})
    assert bench.finish().status.completed
    assert bench.now_s < 22
    assert "Let the wrist rest" in bench.status.message


def test_a_stuck_sensor_is_not_chased():
    bench = holding({"guan": 100}, wrist=stiffest_wrist()).inject(Fault.STUCK_SENSOR)
    bench.core.change_hold({"guan": 200})
    assert bench.finish().marks[0] == "no_rise"
    assert bench.peak_gf < 330


def test_a_sensor_that_sticks_near_the_heaviest_force_is_caught_in_time():
    bench = hold_hazard_run(Fault.STUCK_SENSOR, 250)
    assert bench.marks[0] == "no_rise"
    assert bench.peak_gf < 360


@pytest.mark.parametrize("changed_gf", [{"cun": 30, "guan": 30}, {"cun": 30}])
def test_a_finger_on_its_way_down_stops_when_less_is_chosen(changed_gf):
    bench = holding({"cun": 30, "guan": 270}, seconds=0, wrist=stiffest_wrist())
    bench.run_until(lambda: bench.mechanism.forces_gf[1] > 80).core.change_hold(changed_gf)
    assert bench.run(1).mechanism.forces_gf[1] < 40
    assert bench.run(5).mechanism.forces_gf == pytest.approx(
        [30, changed_gf.get("guan", 0), 0], abs=4
    )
    assert bench.peak_gf < 110


def test_the_time_running_out_on_the_way_down_is_no_fault():
    bench = holding({"guan": 270}, seconds=0, limits=Limits(load_s=8), wrist=stiffest_wrist())
    assert bench.finish().status.completed


@pytest.mark.parametrize("first_gf", [60, 160])
def test_a_sinking_wrist_is_followed_for_a_millimetre_at_most(first_gf):
    bench = holding({"guan": first_gf}, seconds=10)
    bench.core.change_hold({"guan": 60})
    start_um = deepest_um = bench.run(10).position.guan_um
    for _ in range(10):
        wrist = bench.mechanism.wrist
        sunk = tuple(replace(site, skin_um=site.skin_um + 200) for site in wrist.sites)
        bench.mechanism.wrist = replace(wrist, sites=sunk)
        deepest_um = max(deepest_um, bench.run(2).position.guan_um)
    assert 500 < deepest_um - start_um <= 1_000


@pytest.mark.parametrize(
    "forces_gf", [{}, {"thumb": 50}, {"guan": 271}, {"guan": 0}, {"guan": float("nan")}]
)
def test_a_bad_choice_is_refused_and_moves_nothing(forces_gf):
    bench = Bench()
    with pytest.raises(PressError, match="Choose"):
        bench.core.hold(forces_gf)
    assert not bench.core.has_task
