"""A de-identified export holds only what Pulsedesk itself wrote."""

from dataclasses import fields, replace
from datetime import datetime, timedelta, timezone

import numpy as np
import pytest

from acquisition.channels import Channel, Scale
from acquisition.files import privacy
from acquisition.files.privacy import deidentified
from acquisition.files.storage import to_plain
from acquisition.recording import (
    Context,
    Correction,
    Ending,
    Mark,
    Outcome,
    Placement,
    PressStep,
    PulseFinding,
    Recording,
    Stream,
)
from acquisition.simulator.patient import VirtualPatient
from resources.phrases import Phrase
from tests.app.research.study import run

NAME = "Weber"
KATHMANDU = timezone(timedelta(hours=5, minutes=45))


def shared(details=None, device="", **context):
    channel = Channel(name=NAME, role="cun", unit=NAME, scale=Scale(gain=1, offset=0, unit=NAME))
    stream = Stream(sample_rate_hz=100, channels=(channel,), device=device, details=details or {})
    return deidentified(Recording(stream, np.zeros((1, 9)), Context(**context)))


@pytest.mark.parametrize("cohort", [False, True])
def test_no_name_in_a_heading_and_no_great_age_reaches_any_file(tmp_path, cohort):
    samples = VirtualPatient().recording(("carotid", "femoral"), 8, 200.0).samples
    rows = np.column_stack([np.arange(1600) / 200, *samples, samples[0], samples[0]])
    heading = "time_s,carotid (mmHg),femoral [Jo Weber],WEBER,WEBR"
    np.savetxt(tmp_path / "a.csv", rows, "%.3f", ",", header=heading, comments="")
    files = [tmp_path / "a.csv"] * (1 + cohort)
    assert run("export", *files, "--age", 97.3, "--out", tmp_path / "out").exit_code == 0
    written = {p.name: p.read_bytes().lower() for p in (tmp_path / "out").rglob("*.*")}
    assert [name for name, text in written.items() if b"weber" in text or b"webr" in text] == []
    assert b"carotid (mmhg),femoral,ignore,ignore_2" in written["samples.csv"]
    assert b'"age_years": 90.0' in written["signals.edf.pulsedesk.json"]
    assert not cohort or (
        b",90.0," in written["cohort.csv"] and b",97.3," not in written["cohort.csv"]
    )


def test_free_text_is_left_out_wherever_it_stands():
    record = {"input": NAME, "wiring": NAME, "made_by": 4711, NAME: 1, "unit": NAME, "rig": NAME}
    found = shared(
        details={"rig": NAME, "ward": NAME, "bed": 4711, "calibrations": [record]},
        device=NAME,
        pressure_basis={"model": {"rigs": [NAME], "route": NAME, "title": NAME}},
        press_steps=(PressStep(role=NAME, start_s=0, end_s=1, depth_um=1, force_gf=1),),
        placements=(Placement(channel=NAME, role=NAME, start_s=0),),
        corrections=(Correction(action="exclude", start_s=0, end_s=1, channel=NAME),),
        findings=(PulseFinding(role="cun", pulses=("wiry",), text=NAME),),
        marks=(Mark(time_s=0, text=Phrase("{name}", name=NAME), kind="stall", role=NAME),),
        ending=Ending(outcome=Outcome.FAILED, reason=Phrase("{name}", name=NAME).coded("overflow")),
        software_version=NAME,
    )
    text = str(to_plain([found.stream, found.context]))
    assert NAME not in text and "4711" not in text
    assert found.context.findings == (PulseFinding(role="cun", pulses=("wiry",)),)
    assert found.context.ending.reason.code == "overflow"
    assert found.context.pressure_basis["model"]["rigs"] == [found.stream.details["rig"]]
    again = deidentified(found)
    assert (again.stream, again.context) == (found.stream, found.context)


def test_the_time_zone_goes_and_the_age_of_a_calibration_stays():
    started = datetime(2031, 7, 19, 14, 35, tzinfo=KATHMANDU)
    basis = {"calibrations": [{"taken_at": (started - timedelta(days=3)).isoformat()}]}
    context = shared(started_at=started, pressure_basis=basis).context
    assert context.started_at.isoformat() == "2000-01-01T00:00:00+00:00"
    assert context.pressure_basis["calibrations"][0]["taken_at"] == "1999-12-29T00:00:00+00:00"


def test_every_field_of_a_context_is_either_kept_or_left_out_on_purpose():
    rewritten = {"started_at", "age_years", "distance", "pressure_basis", "placements", "marks"}
    rewritten |= {"ending", "software_version", "swapped_sites"}
    left_out = {"patient_code", "operator", "series", "notes"}
    listed = {*privacy._CONTEXT_FIELDS, *privacy._CONTEXT_RECORDS, *rewritten, *left_out}
    assert {field.name for field in fields(Context)} == listed


def test_every_number_that_results_rest_on_is_kept():
    """A new number must be listed in privacy.py, or here as one that is left out on purpose."""
    original = Recording(
        Stream(sample_rate_hz=1, channels=(Channel(name="", role="cun"),)), np.zeros((1, 1))
    )

    def numbers(record):
        return {f.name: 7.0 for f in fields(record) if f.type in (float, float | None)}

    channel, stream, context = original.stream.channels[0], original.stream, original.context
    channel = replace(channel, name="cun", **numbers(channel))
    stream = replace(stream, channels=(channel,), **numbers(stream))
    context = replace(context, **numbers(context))
    found = deidentified(replace(original, stream=stream, context=context))
    assert (found.stream, found.context) == (stream, context)
