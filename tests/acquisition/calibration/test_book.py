import json
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from pathlib import Path

import numpy as np
import pytest

from acquisition.calibration.book import CalibrationBook
from acquisition.calibration.delay import Delay
from acquisition.calibration.force import WeightReading, fit_force, measure_tare
from acquisition.rig.profile import Input, RigProfile
from acquisition.rig.store import active_profile
from tests.acquisition.calibration.test_measurements import weighed

FIRST = Input(kind="pressure", channel=0, delay_ms=1.0)
SECOND = Input(kind="pressure", channel=1, delay_ms=9.0)
GUAN = Input(kind="guan", channel=2)
LAB = RigProfile(name="Lab", device="ni", address="Dev1", inputs=(FIRST, SECOND, GUAN))
GOOD, BAD = fit_force(weighed()), fit_force(weighed(raw_sd=1))
LATE = Delay(reference=FIRST.name, delay_ms=2.5, spread_ms=0.1, likeness=0.99)


@pytest.fixture
def book():
    return CalibrationBook(LAB)


def test_a_finger_has_a_scale_only_while_its_latest_calibration_passed(book):
    scales = [book.in_force()[GUAN].scale]
    for fit in (BAD, GOOD, BAD):
        book.add(GUAN, fit, operator="LW")
        scales.append(CalibrationBook(LAB).in_force()[GUAN].scale)
    assert scales == [None, None, GOOD.scale, None]
    assert "cannot press" in book.warnings()[0]
    assert [(each.result, each.passed) for each in book.history()] == [
        (BAD, False),
        (GOOD, True),
        (BAD, False),
    ]


def test_an_overdue_calibration_warns_and_stays_in_force(book):
    book.add(GUAN, GOOD, made_at=datetime.now(UTC) - timedelta(days=179))
    assert book.warnings() == ()
    book.add(GUAN, GOOD, made_at=datetime.now(UTC) - timedelta(days=181))
    assert "overdue" in book.warnings()[0]
    assert " finger, channel " in book.warnings()[0]
    assert book.in_force()[GUAN].scale == GOOD.scale


def test_a_tare_moves_the_zero_until_the_next_weights(book):
    book.add(GUAN, GOOD)
    for raw in (0.6, 0.75):  # the second is 15 gf from the first, but 25 gf from the weights
        book.add(GUAN, measure_tare(WeightReading(weight_g=0, raw=raw), book.in_force()[GUAN].fit))
    assert book.in_force()[GUAN].scale.apply(np.array([0.6, 1.6])) == pytest.approx([0, 100])
    book.add(GUAN, GOOD)
    assert book.in_force()[GUAN].scale == GOOD.scale


def test_a_measured_delay_replaces_the_profiles_and_a_failed_one_does_not(book):
    assert book.in_force()[SECOND].delay_ms == 9
    book.add(SECOND, LATE)
    book.add(SECOND, replace(LATE, delay_ms=40, likeness=0.2))
    assert book.in_force()[SECOND].delay_ms == 1 + 2.5


def test_the_newest_measurement_of_a_pair_holds_whichever_way_round(book):
    book.add(SECOND, LATE)
    book.add(GUAN, replace(LATE, delay_ms=7))
    book.add(FIRST, replace(LATE, reference=SECOND.name, delay_ms=-3))
    first, second, guan = book.in_force().values()
    assert (second.delay_ms - first.delay_ms, guan.delay_ms - first.delay_ms) == (3, 7)
    assert second.records == ()


def test_reordering_the_inputs_keeps_the_delay_between_them(book):
    book.add(SECOND, LATE)
    state = CalibrationBook(replace(LAB, inputs=(SECOND, FIRST))).in_force()
    assert state[SECOND].delay_ms - state[FIRST].delay_ms == 2.5


@pytest.mark.parametrize(
    "change",
    [
        {"name": "Ward"},
        {"device": "framed"},
        {"inputs": (replace(GUAN, channel=3),)},
        {"inputs": (replace(GUAN, terminal="diff"),)},
    ],
)
def test_a_calibration_does_not_follow_other_wiring(book, change):
    book.add(GUAN, GOOD)
    states = CalibrationBook(replace(LAB, **change)).in_force().values()
    assert all(state.scale is None for state in states)


def test_a_damaged_record_does_not_bring_back_an_older_one(book, private_home):
    book.add(GUAN, GOOD)
    book.add(GUAN, BAD)
    next(private_home.rglob("00002-*")).write_text("{", encoding="utf-8")
    assert book.in_force()[GUAN].scale is None
    assert "cannot be read" in book.warnings()[1]
    book.add(GUAN, GOOD)
    assert book.warnings() == ()


def test_version_1_opens(monkeypatch):
    monkeypatch.setenv("PULSEDESK_HOME", str(Path(__file__).parents[2] / "fixtures" / "rig_v1"))
    book = CalibrationBook(active_profile())
    assert [each.result.kind for each in book.history()] == ["force", "tare", "delay", "noise"]
    _, guan = book.in_force().values()
    assert guan.scale.apply(np.array([1.52])) == pytest.approx(100)
    assert guan.delay_ms == 2.5


@pytest.mark.parametrize("is_format_1", [False, True])
def test_a_calibration_does_not_survive_a_text_front_ends_change_of_range(
    private_home, is_format_1
):
    profile = replace(LAB, device="text", inputs=(GUAN,), raw_range=(0, 1023))
    CalibrationBook(profile).add(GUAN, GOOD)
    if is_format_1:
        path = next(private_home.rglob("00001-*"))
        old = json.loads(path.read_text("utf-8")) | {"format_version": 1, "wiring": "text serial"}
        path.write_text(json.dumps(old), "utf-8")
    for high, is_kept in [(1023, True), (4095, False), (1023, True)]:
        book = CalibrationBook(replace(profile, raw_range=(0, high)))
        assert bool(book.in_force()[GUAN].scale) == is_kept


def test_nor_a_change_in_the_range_that_the_device_states(book):
    book.add(GUAN, GOOD, raw_range=(0, 1023))
    assert book.in_force({GUAN.name: (0, 1023)})[GUAN].scale
    assert not book.in_force({GUAN.name: (0, 4095)})[GUAN].scale


def test_version_2_opens(monkeypatch):
    monkeypatch.setenv("PULSEDESK_HOME", str(Path(__file__).parents[2] / "fixtures" / "rig_v2"))
    profile = active_profile()
    assert [(each.sensor, each.high_pass_hz) for each in profile.inputs] == [
        ("pressure", 1.0),
        ("optical", None),
    ]
    assert CalibrationBook(profile).in_force()[profile.inputs[0]].high_pass_hz == 0.8
