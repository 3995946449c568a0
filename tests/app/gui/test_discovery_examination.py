"""An Analog Discovery from `doctor` to a blood pressure, through dwfpy."""

import pytest
from click.testing import CliRunner

from acquisition.clock import VirtualClock
from acquisition.files.session import read_session
from acquisition.rig import store
from acquisition.rig.templates import TEMPLATES
from acquisition.simulator._waveforms import VirtualWaveForms
from acquisition.simulator.patient import VirtualPatient
from app.cli import pulsedesk
from app.pipeline.run import analyze
from app.pipeline.values import values_of
from tests.app.gui.clinic import add_patient, begin, record, type_cuff, until


@pytest.fixture(autouse=True)
def device():
    profile = next(each for each in TEMPLATES.values() if each.device == "discovery")
    store.save_profile(profile)
    store.set_active(profile.name)
    patient = VirtualPatient()

    def volts(channel, times_s):
        return patient.signal(profile.inputs[channel].kind, times_s)

    with VirtualWaveForms(volts, VirtualClock(), fetch_s=0.4).installed():
        yield


def test_doctor_finds_it_and_samples_it(monkeypatch):
    monkeypatch.setattr("acquisition.sources.ni_daq.find_devices", dict)
    monkeypatch.setattr("acquisition.sources.serial_port.list_ports", dict)
    result = CliRunner().invoke(pulsedesk, ["doctor"])
    assert "210321A1B2C3 (Analog Discovery 2)" in result.output
    assert "Analog Discovery 2 delivers 2 channels at 1000 Hz" in result.output
    assert result.exit_code == 0


def test_a_blood_pressure_examination_runs_on_it(qtbot, open_window, monkeypatch):
    # This device has a clock of its own, so the window's stands still between the two clicks.
    monkeypatch.setattr("app.gui.examine.beat_station._DOUBLE_CLICK_S", 0)
    window = open_window("patients")
    add_patient(window)
    station = begin(qtbot, window, "pressure")
    type_cuff(station, "150", "90")
    record(qtbot, station)
    until(qtbot, lambda: station.monitor.analysis.earlier)
    session = read_session(record(qtbot, station))
    assert session.stream.device == "Analog Discovery 2"
    found = {each.column: each.number for each in values_of(analyze(session))}
    assert found["estimated_sbp_mmhg"] == pytest.approx(150, abs=5)
