"""Hands-free capture on recordings of our own making, with no window and no clock."""

from dataclasses import replace

import numpy as np
import pytest

from acquisition.acquirer import Acquirer
from acquisition.clock import VirtualClock
from acquisition.files.session import read_session
from acquisition.recording import Context, Distance, Ending, Outcome, Recording
from acquisition.simulator.patient import VirtualPatient
from acquisition.sources.replay import ReplaySource
from acquisition.sources.source import EndOfStream
from app._presentation.facts import provenance
from app.archive.archive import Archive
from app.archive.patient import Patient
from app.examination._hands_free import HandsFree, Stage, Step
from app.examination._signal_score import signal_score
from app.examination.capture import Capture
from app.examination.case import read_case
from app.examination.live import Live, LiveAnalysis
from app.examination.plan import Plan
from app.examination.series import is_fragment, series_of
from app.gui.review.editor import RecordingEditor
from app.pipeline.cautions import cautions
from app.pipeline.derived import analyze_and_store
from app.pipeline.run import analyze
from app.pipeline.values import values_of

RATE_HZ = 250.0
TWIN = VirtualPatient(pwv_m_s=9.0)
TAPE = Distance(measured_cm=TWIN.path_cm("carotid", "femoral"))


@pytest.fixture
def archive(private_home):
    with Archive(private_home / "archive") as made:
        yield made


def altered(recording, change):
    samples = recording.samples.copy()
    change(samples, np.arange(samples.shape[1]) / RATE_HZ)
    return Recording(recording.stream, samples)


def off_the_skin(*spans_s):
    def lift(samples, times_s):
        for start_s, end_s in spans_s:
            off = (times_s >= start_s) & (times_s < end_s)
            samples[0, off] = np.random.default_rng(1).normal(0, 0.05, off.sum())

    return lift


class Run:
    """Carries out each step as the window does, up to the end of one reading."""

    def __init__(self, archive, recording, kind="pwv", typed=None):
        self.archive, self.patient = archive, archive.save_patient(Patient(name="A"))
        self.plan = Plan(kind=kind, distance=TAPE if "pwv" in kind else None, series="s")
        self.hands_free, self.capture, self.steps = HandsFree(self.plan), None, {}
        self.acquirer = Acquirer(ReplaySource(recording, clock=VirtualClock()))
        self.acquirer.open()
        self.live = LiveAnalysis(self.acquirer)
        self.live.distance = typed
        self.acquirer.add_listener(self)
        self.acquirer.start()
        self.acquirer.wait()
        assert self.acquirer.failure is None

    def on_block(self, block):
        if block.end_index % RATE_HZ or block.end_index < 3 * RATE_HZ:
            return
        step = self.hands_free.look(self.live.update(), RATE_HZ, self.capture)
        self.steps[step] = block.end_index / RATE_HZ
        if self.hands_free.stage != Stage.READING or not self.hands_free.is_signal_usable:
            self.live.forget_older_than(10)
        if step == Step.BEGIN:
            self.capture = Capture(self.archive, self.patient, self.acquirer, self.plan)
        elif step == Step.MOVE:
            self.capture.lift_sensor()
            self.live.sensor_moved("femoral")
        elif step != Step.NOTHING:
            raise EndOfStream

    def on_stop(self, failure):
        pass

    @property
    def kept_s(self):
        return self.steps[Step.BEGIN] + np.array(self.capture.recorder.context.selection_s)


def two_sites(seconds, twin=TWIN):
    return twin.recording(("carotid", "femoral"), seconds, RATE_HZ)


def test_it_waits_for_contact_and_keeps_a_run_without_the_slip(archive):
    run = Run(archive, altered(two_sites(70), off_the_skin((0, 8), (20, 25))))
    assert 11 < run.steps[Step.BEGIN] < 20
    assert run.kept_s[0] > 24
    recording, results = analyze_and_store(run.capture.folder)
    assert results.pwv.pwv_m_s == pytest.approx(9.0, abs=0.2)
    assert results.pwv.quality == "good"
    assert not any("operator" in each for each in cautions(recording, results))
    assert recording.duration_s > run.kept_s[1] - run.steps[Step.BEGIN] - 0.1


def test_nothing_is_recorded_while_a_sensor_is_off(archive):
    run = Run(archive, altered(two_sites(15), off_the_skin((0, 15))))
    assert run.capture is None


def test_a_wavering_hand_is_given_time_to_steady(archive):
    def waver(samples, times_s):
        gain = 1 + 0.35 * np.sin(2 * np.pi * times_s / 5) * (times_s < 22)
        samples[0] = samples[0].min() + (samples[0] - samples[0].min()) * gain

    recording = altered(two_sites(60), waver)
    early = signal_score(analyze(replace(recording, samples=recording.samples[:, :3000])))
    assert early.even_height < 70 and early.total <= early.even_height
    assert Run(archive, recording).kept_s[0] > 17


def looked_at(qualities):
    """The step at each second, with signals that are never better than fair."""
    recording = two_sites(4)
    fair = Live(analyze(recording), 0, 4.0)
    poor = Live(analyze(altered(recording, off_the_skin((0, 4)))), 0, 4.0)
    unsteady = replace(fair, results=replace(fair.results, pwv=None))
    lives, hands_free = {"f": fair, "p": poor, "u": unsteady}, HandsFree(Plan(kind="pwv"))
    return [
        hands_free.look(replace(lives[each], start_index=second), 1.0, None)
        for second, each in enumerate(qualities)
    ]


def test_a_fair_signal_that_dips_now_and_then_is_taken_but_a_lift_starts_the_wait_again():
    assert looked_at("fffffpp" * 3).index(Step.BEGIN) == 10
    assert looked_at("fffff" + "p" * 8 + "f" * 12).index(Step.BEGIN) == 23


def test_pulses_that_never_give_a_timing_are_given_up_after_two_minutes():
    assert looked_at("p" * 200 + "u" * 130).index(Step.ABANDON) == 321


def test_a_distance_that_cannot_be_right_is_named_at_once(archive):
    run = Run(archive, two_sites(10), typed=Distance(measured_cm=150))
    assert run.steps[Step.ABANDON] < 6 and run.capture is None
    assert "Check the distance" in run.hands_free.why_abandoned


def test_undo_keeps_the_steady_run_and_brings_it_back(archive):
    folder = Run(archive, two_sites(22)).capture.folder
    editor = RecordingEditor(archive, folder, read_session(folder))
    run_s = editor.recording.context.selection_s
    assert run_s and not editor.can_undo
    assert "steadiest run" in dict(provenance(read_case(folder)))["Analysed"]
    editor.change(selection_s=None)
    on_a_later_day = RecordingEditor(archive, folder, read_session(folder))
    on_a_later_day.undo()
    assert read_session(folder).context.selection_s == run_s and not on_a_later_day.can_undo


@pytest.mark.parametrize(("seconds", "counts"), [(4, False), (12, True)])
def test_a_few_radial_beats_are_no_reading(seconds, counts):
    values = values_of(analyze(TWIN.recording(("radial",), seconds, RATE_HZ)))
    context = Context(examination="radial", ending=Ending(outcome=Outcome.FINISHED))
    assert is_fragment(context, values) != counts


def test_a_slow_heart_gets_its_twelve_beats_although_they_outlast_the_live_window(archive):
    run = Run(archive, two_sites(45, replace(TWIN, heart_rate_bpm=42)))
    assert analyze_and_store(run.capture.folder)[1].pwv.beats_used >= 10


def test_a_gated_reading_goes_on_only_once_the_pulse_arrives_later(archive):
    whole = TWIN.recording(("carotid", "ecg", "femoral"), 70, RATE_HZ)

    def move(samples, times_s):
        samples[0, times_s > 34] = samples[2, times_s > 34]
        off_the_skin((22, 24), (32, 34))(samples, times_s)  # at first it comes back to the neck

    moved = altered(whole, move)
    stream = replace(moved.stream, channels=moved.stream.channels[:2])
    run = Run(archive, Recording(stream, moved.samples[:2]), "pwv_gated")
    near, far = run.capture.recorder.context.placements
    assert run.steps[Step.BEGIN] + near.end_s < 22 and run.steps[Step.BEGIN] + far.start_s > 34
    assert analyze_and_store(run.capture.folder)[1].pwv.pwv_m_s == pytest.approx(9.0, abs=0.4)


@pytest.mark.parametrize(
    ("seconds", "outcome", "counts"),
    [(12, Outcome.FINISHED, True), (6, Outcome.FINISHED, False), (12, Outcome.FAILED, False)],
)
def test_a_fragment_never_enters_the_mean(archive, seconds, outcome, counts):
    acquirer = Acquirer(ReplaySource(two_sites(seconds), clock=VirtualClock()))
    acquirer.open()
    plan = Plan(kind="pwv", distance=TAPE, series="s")
    capture = Capture(archive, archive.save_patient(Patient(name="A")), acquirer, plan)

    class Stop:
        def on_block(self, block):
            pass

        def on_stop(self, failure):
            capture.recorder.finish(outcome)

    acquirer.add_listener(Stop())
    acquirer.start()
    acquirer.wait()
    assert analyze_and_store(capture.folder)[1].pwv.quality != "poor"
    assert (series_of(capture.folder) is not None) == counts
