import math
from dataclasses import replace
from pathlib import Path

import pytest

from acquisition.files.storage import FileError
from acquisition.rig import store
from acquisition.rig.profile import SIMULATED, Input, ProfileError, RigProfile

FIXTURE = Path(__file__).parents[2] / "fixtures" / "rig_v1" / "rigs" / "rig-Lab.json"
LAB = replace(SIMULATED, name="Lab", device="ni", address="Dev1")


def inputs(*each):
    return {"inputs": tuple(Input(**{"kind": "pressure", "channel": 0, **one}) for one in each)}


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"name": "../up"}, "Name the rig"),
        ({"name": ""}, "Name the rig"),
        ({"force_limit_gf": 400.1}, "from 50 to 400"),
        ({"force_limit_gf": math.nan}, "from 50 to 400"),
        ({"address": " "}, "address"),
        ({"device": "usb"}, "one of"),
        ({"rate_hz": math.nan}, "sample rate"),
        (inputs({"high_pass_hz": -1}), "high-pass corner"),
        (inputs({"high_pass_hz": math.nan}), "high-pass corner"),
        (inputs({"kind": "cun", "high_pass_hz": 1}), "steady force"),
        (inputs({"kind": "ecg", "optical": True}), "can be optical"),
        ({"options": {"gain": 2}}, "gain is unknown"),
        ({"rate_hz": 40_000}, "at most 35714 Hz"),
        ({"baud": 0}, "baud"),
        ({"raw_range": (1023, 0)}, "lower number"),
        ({"controller_url": "socket://127.0.0.1"}, "HOST:PORT"),
        ({"device": "simulated", "controller_url": "COM4"}, "cannot guard a real press"),
        (inputs(), "at least one"),
        (inputs({}, {}), "Two inputs"),
        (inputs({"kind": "cun"}, {"kind": "cun", "channel": 1}), "only one force sensor"),
        (inputs({"channel": 16}), "0 to 15"),
        (inputs({"channel": -1}), "from 0"),
        (inputs({"range_v": 2}), "range must be"),
        (inputs({"delay_ms": math.inf}), "delay"),
        (inputs({"channel": 9, "terminal": "diff"}), "differential"),
        (inputs({"terminal": "diff"}, {"channel": 8}), "differential"),
    ],
)
def test_an_unsound_profile_cannot_exist(change, words):
    with pytest.raises(ProfileError, match=words):
        replace(LAB, **change)


def test_sites_go_to_the_pressure_sensors_in_order():
    chosen = LAB.inputs_for(["femoral", "ecg", "carotid", "chi"])
    assert [each.channel for each in chosen] == [0, 2, 1, 6]


@pytest.mark.parametrize("roles", [["carotid", "femoral", "radial"], ["flow"], ["pressure"]])
def test_a_lacking_input_is_named(roles):
    with pytest.raises(ProfileError, match=f"no free input for {roles[-1]}"):
        LAB.inputs_for(roles)


def test_profiles_are_saved_chosen_replaced_and_deleted():
    assert store.active_profile() is SIMULATED
    path = store.save_profile(LAB)
    store.save_profile(replace(LAB, name="诊室 2"))
    store.set_active("lab")
    assert store.profile_names() == ["simulated", "Lab", "诊室 2"]
    assert store.active_profile() == store.load_profile(path) == LAB
    store.save_profile(replace(LAB, name="LAB", force_limit_gf=250))
    assert store.active_profile().force_limit_gf == 250
    store.delete_profile("Lab")
    assert store.active_profile() is SIMULATED
    with pytest.raises(ProfileError, match="Choose from: simulated, 诊室 2"):
        store.load_profile("Lab")


def test_the_simulated_rig_cannot_be_replaced_or_deleted():
    with pytest.raises(ProfileError, match="built in"):
        store.save_profile(replace(LAB, name="Simulated"))
    with pytest.raises(ProfileError):
        store.delete_profile("simulated")


def test_editing_the_file_cannot_raise_the_force_limit():
    path = store.save_profile(LAB)
    path.write_text(path.read_text("utf-8").replace("300.0", "900"), "utf-8")
    with pytest.raises(FileError, match="from 50 to 400"):
        store.load_profile("Lab")


@pytest.mark.parametrize("key", ["force_limit_gf", "delay_ms"])
def test_a_misspelt_key_is_not_taken_for_the_default(key):
    path = store.save_profile(LAB)
    path.write_text(path.read_text("utf-8").replace(key, key[:-3]), "utf-16")
    with pytest.raises(FileError, match=f"{key[:-3]} is unknown"):
        store.load_profile("Lab")


def test_version_1_opens(monkeypatch):
    monkeypatch.setenv("PULSEDESK_HOME", str(FIXTURE.parents[1]))
    assert store.active_profile() == RigProfile(
        name="Lab",
        device="ni",
        address="Dev1",
        inputs=(Input(kind="pressure", channel=0), Input(kind="guan", channel=1, terminal="diff")),
        controller_url="COM4",
    )


def test_a_profile_that_cannot_be_renamed_says_why(monkeypatch):
    def refuse(*_):
        raise OSError("a disk fault")

    store.save_profile(LAB)
    monkeypatch.setattr("pathlib.Path.rename", refuse)
    with pytest.raises(FileError, match=r"Cannot write .* disk fault"):
        store.replace_profile(LAB.name, replace(LAB, name=LAB.name.upper()))
