import json
import os
import subprocess
import sys
from dataclasses import replace
from datetime import datetime

import numpy as np
import pytest
from click.testing import CliRunner
from pypdf import PdfReader

from acquisition.clock import VirtualClock
from acquisition.files.session import read_header, write_header, write_session
from acquisition.recording import Distance, Mark, Recording
from acquisition.simulator.patient import VirtualPatient
from acquisition.simulator.rig import SimulatedRig
from app import __version__
from app._presentation.language import current_language
from app.archive.archive import Archive
from app.cli import pulsedesk
from app.examination.case import read_case
from app.pipeline.labels import RESEARCH_USE
from app.report.printing import write_report
from tests.app.pdfs import texts
from tests.app.visits import AWKWARD_NAME, KINDS, PERSON, store_visit

CUT = "Not everything fits on two pages"


@pytest.fixture
def archive(private_home):
    with Archive(private_home / "archive") as made:
        yield made


@pytest.fixture
def visit(archive):
    patient = archive.save_patient(PERSON)
    return lambda kind="pwv", **details: store_visit(archive, patient, kind, **details)


@pytest.fixture
def report(qapp, tmp_path):
    def pages_of(path, language="en"):
        write_report(tmp_path / "report.pdf", read_case(path), language)
        return texts(tmp_path / "report.pdf")

    return pages_of


def run(*arguments):
    return CliRunner().invoke(pulsedesk, list(map(str, arguments)))


def test_a_report_names_no_option_of_the_command_line(report, tmp_path):
    pulse = VirtualPatient().recording(["radial"], 6, 100.0).samples[0]
    lines = [f"{at / 100},{value:.2f},{at % 7}" for at, value in enumerate(pulse)]
    (tmp_path / "a.csv").write_text("\n".join(["time_s,radial,knob", *lines]), encoding="utf-8")
    text = " ".join(report(tmp_path / "a.csv"))
    assert "not analysed: knob" in text and "--channel" not in text


@pytest.mark.parametrize("kind", KINDS)
def test_each_examination_has_a_complete_report(visit, report, tmp_path, kind):
    marks = (Mark(time_s=4, text="Cough <i>"),)
    pages = report(visit(kind, context={"notes": "Rested {ten} minutes", "marks": marks}))
    whole = " ".join(pages)
    own = {
        "pwv": [
            "Not above the consensus threshold",
            "Eur Heart J",
            "95 % interval",
            "Carotid to Femoral",
        ],
        "pwv_gated": ["one sensor and ECG", "Not above the consensus threshold"],
        "radial": ["Augmentation index", "h3 / h1", "Radial pulses at ages 30 to 55"],
        "press": ["Floating", "Middle", "Deep", "Guan: best force 125"],
        "pressure": ["Blood pressure calibration 124/78", "PTT, R peak to pulse peak"],
    }[kind]
    common = ["Dr Lin", "2025-06-01", "1971-04-23", "Virtual patient", f"Pulsedesk {__version__}"]
    typed = ["Rested {ten} minutes", "0:04 Cough <i>"]
    assert [text for text in [*own, *common, *typed, "Quality: Good"] if text not in whole] == []
    assert len(pages) <= 2
    assert CUT not in whole
    assert ("Radial pulses at ages" in whole) == (kind in ("radial", "press"))
    for text, page in zip(pages, PdfReader(tmp_path / "report.pdf").pages, strict=True):
        assert AWKWARD_NAME.replace(" ", "") in text.replace(" ", "")
        assert "SIMULATED" in text
        assert RESEARCH_USE in text
        assert (page.mediabox.width, page.mediabox.height) == pytest.approx((595, 842), abs=1)
        assert not page.images


def test_the_numbers_are_those_of_analyze(visit, report):
    folder = visit(pwv_m_s=9.3)
    pwv = json.loads(run("analyze", folder, "--json").stdout)["pwv"]
    first_page = report(folder)[0]
    assert f"Pulse wave velocity {pwv['pwv_m_s']:.1f} m/s" in first_page
    assert f"Beats timed {pwv['beats_used']}" in first_page


def test_a_series_reports_its_median_and_places_that(visit, report):
    folders = [visit(pwv_m_s=speed, context={"series": "s"}) for speed in (8.0, 12.0, 8.6)]
    visit(pwv_m_s=5.0, context={"series": "another"})
    first_page = report(folders[1])[0]
    median = read_case(folders[2]).results.pwv.pwv_m_s
    assert f"Pulse wave velocity {median:.1f} m/s Quality" in first_page
    assert "The median of 3 readings" in first_page
    assert "Reading 2, shown here" in first_page
    assert "Not above the consensus threshold" in first_page
    assert read_case(folders[1]).results.norm.position == "above"


def test_a_withheld_number_gives_its_reason(visit, report):
    assert "No distance was given" in report(visit(context={"distance": None}))[0]
    impossible = report(visit(context={"distance": Distance(measured_cm=250)}))[0]
    assert "impossible speed" in impossible
    assert "consensus threshold" not in impossible


def test_another_path_is_not_placed_against_the_norms(visit, report):
    whole = " ".join(report(visit(sites=("femoral", "ankle"))))
    assert "The reference values are for carotid-femoral" in whole
    assert "PWV for age" not in whole


def test_endless_text_is_cut_openly_at_two_pages(archive, report):
    patient = archive.save_patient(replace(PERSON, name="W" * 900, record_number="7" * 900))
    context = {
        "operator": "王😀" * 400,
        "notes": "First line\n" + "word " * 9000,
        "marks": tuple(Mark(time_s=at / 50, text=f"mark {at}") for at in range(500)),
    }
    pages = report(store_visit(archive, patient, "press", context=context))
    assert len(pages) == 2
    for text in (CUT, "First line", "mark 0", "Sphygmogram ratios", f"Pulsedesk {__version__}"):
        assert text in " ".join(pages)


def test_long_notes_run_on_to_the_second_page_whole(visit, report):
    whole = " ".join(
        report(visit("pressure", context={"notes": "\n".join(f"n{n}." for n in range(55))}))
    )
    assert [n for n in range(55) if f"n{n}." not in whole] == []
    assert CUT not in whole


def test_calibrations_are_listed_and_an_old_one_is_marked(report, tmp_path):
    with SimulatedRig(clock=VirtualClock()) as rig:
        source = rig.source(["carotid", "femoral"])
        stream = source.open()
        source.close()
    samples = VirtualPatient().recording(["carotid", "femoral"], 6, stream.sample_rate_hz).samples
    folder = tmp_path / "session"
    write_session(folder, Recording(stream, samples))
    made_at = stream.details["calibrations"][0]["made_at"]
    assert f"channel delay, {made_at[:10]}" in " ".join(report(folder))

    later = read_case(folder).recording.with_context(started_at=datetime(2200, 1, 1)).context
    write_header(folder, stream, later)
    assert "(overdue)" in " ".join(report(folder))

    write_header(
        folder, replace(stream, details={"calibrations": [1]}), read_header(folder).context
    )
    assert "Its record is damaged" in " ".join(report(folder))


def test_a_file_without_a_pulse_says_so(report, tmp_path):
    path = tmp_path / "flat.csv"
    rows = np.column_stack([np.arange(2000) / 200, np.ones(2000)])
    np.savetxt(path, rows, delimiter=",", header="time_s,radial", comments="")
    (page,) = report(path)
    assert "The signal is flat" in page
    assert "Not in the archive" in page
    assert "SIMULATED" not in page


def test_a_chinese_report_leaves_the_windows_language_alone(visit, report):
    assert "1971-04-23" in report(visit("radial"), "zh")[0]
    assert current_language() == "en"


def test_the_command_needs_no_display(visit, tmp_path):
    hidden = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    bare = {name: value for name, value in os.environ.items() if name not in hidden}
    out = tmp_path / "报告.pdf"
    command = [sys.executable, "-m", "app", "report", visit("radial"), "--out", out]
    subprocess.run(command, env=bare, check=True)
    assert "Central systolic" in texts(out)[0]


def test_the_command_overwrites_only_when_asked(qapp, visit, tmp_path):
    folder, out = visit("radial"), tmp_path / "out.pdf"
    out.write_bytes(b"mine")
    refused = run("report", folder, "--out", out)
    assert (refused.exit_code, out.read_bytes()) == (1, b"mine")
    assert "--overwrite" in refused.stderr
    assert run("report", folder, "--out", folder / "samples.csv", "--overwrite").exit_code == 2
    assert run("report", folder, "--out", out, "--overwrite").exit_code == 0
    assert out.read_bytes().startswith(b"%PDF")


def test_the_command_explains_what_it_cannot_read_or_write(qapp, visit, tmp_path):
    missing = run("report", tmp_path / "nothing", "--out", tmp_path / "a.pdf")
    nowhere = run("report", visit("radial"), "--out", tmp_path / "nowhere" / "a.pdf")
    assert (missing.exit_code, nowhere.exit_code) == (1, 1)
    assert "nothing" in missing.stderr
    assert "Cannot write" in nowhere.stderr
    assert not (tmp_path / "a.pdf").exists()


def test_chinese_can_be_searched_and_copied(report, archive):
    name = "高黄马 文龙"  # each shares its glyph with a radical
    folder = store_visit(archive, archive.save_patient(replace(PERSON, name=name)), "radial")
    text = "".join(report(folder, "zh")).replace(" ", "")
    assert "高黄马文龙" in text and "心率" in text
