"""Two sites that were recorded in turn."""

from dataclasses import replace

import numpy as np
import pytest

from acquisition.files.exporting import export_csv
from acquisition.files.importing import read_recording
from acquisition.recording import Distance, Gap
from acquisition.simulator.patient import VirtualPatient
from app.pipeline.pairs import join_in_turn
from app.pipeline.run import analyze

PATIENT = VirtualPatient(age_years=30, pwv_m_s=8.0)
NEAR = PATIENT.recording(("carotid", "ecg"), 12, 500.0)
FAR = PATIENT.recording(("femoral", "ecg"), 12, 500.0)


@pytest.mark.parametrize("gain", [-1, 1000, -0.001])
def test_the_two_ecgs_may_differ_in_polarity_and_unit(gain):
    far = replace(FAR, samples=FAR.samples * [[1], [gain]])
    results = analyze(join_in_turn(NEAR, far))
    assert results.pwv.transit_ms == pytest.approx(PATIENT.transit_ms("carotid", "femoral"), abs=1)
    assert [results.channels[key].trace.quality for key in ("ecg", "ecg_2")] == ["good", "good"]
    arrivals_ms = [results.channels[key].arrival_ms for key in ("carotid", "femoral")]
    assert arrivals_ms[1] - arrivals_ms[0] == pytest.approx(results.pwv.transit_ms, abs=2)


def test_the_second_recordings_gaps_distance_and_sensor_are_kept():
    samples = FAR.samples.copy()
    samples[:, 1000:1200] = np.nan
    channels = (replace(FAR.stream.channels[0], sensor="optical"), FAR.stream.channels[1])
    far = replace(FAR, samples=samples, stream=replace(FAR.stream, channels=channels))
    far = far.with_context(
        gaps=(Gap(start_index=1000, length=200),), distance=Distance(measured_cm=50)
    )
    joined = join_in_turn(NEAR, far)
    (gap,) = joined.context.gaps
    around = joined.samples[1, gap.start_index - 1 : gap.start_index + gap.length + 1]
    assert np.isnan(around).tolist() == [False, *[True] * 200, False]
    assert joined.context.distance == Distance(measured_cm=50)
    assert joined.stream.channels[1].sensor == "optical"
    other = join_in_turn(NEAR.with_context(distance=Distance(measured_cm=60)), far)
    assert other.context.distance.measured_cm == 60
    assert "different distances" in other.notices[-1]


@pytest.mark.parametrize("far_hz", [200.0, 500.2, 1024.0])
def test_the_two_recordings_may_differ_in_rate(far_hz):
    far = PATIENT.recording(("femoral", "ecg"), 12, far_hz)
    samples, lost = far.samples.copy(), Gap(start_index=round(4 * far_hz), length=round(far_hz))
    samples[:, lost.start_index : lost.start_index + lost.length] = np.nan
    joined = join_in_turn(NEAR, replace(far, samples=samples).with_context(gaps=(lost,)))
    pwv = analyze(joined).pwv
    assert pwv.transit_ms == pytest.approx(PATIENT.transit_ms("carotid", "femoral"), abs=1.5)
    assert pwv.quality != "poor" and "interpolated" in joined.notices[0]
    (gap,) = joined.context.gaps
    assert np.isnan(joined.samples[1, gap.start_index : gap.start_index + gap.length]).all()
    assert gap.length / joined.stream.sample_rate_hz == pytest.approx(1, abs=0.01)


def test_an_exported_pair_is_not_said_to_have_lost_samples(tmp_path):
    export_csv(tmp_path / "pair.csv", join_in_turn(NEAR, FAR))
    again = read_recording(tmp_path / "pair.csv")
    assert not again.context.gaps and "missing" not in " ".join(again.notices)
