"""One examination being recorded into a patient's folder."""

import contextlib
import shutil
from dataclasses import replace
from datetime import datetime

import numpy as np

from acquisition.acquirer import Acquirer
from acquisition.files.storage import FileError
from acquisition.recording import Context, CuffReading, Mark, Outcome, Placement
from analysis.basics import FloatArray, Quality, Span
from app import __version__
from app.archive.archive import Archive
from app.archive.patient import Patient
from app.examination.live import Live
from app.examination.plan import Plan

_UNSETTLED_S = 1.0  # a beat this near the end of the live window may yet be rejected
_SAME_BEAT_S = 0.2
_EMPTY_S = 1.5  # no pulse can be found in less


class Capture:
    def __init__(self, archive: Archive, patient: Patient, acquirer: Acquirer, plan: Plan) -> None:
        started_at = datetime.now().astimezone().replace(microsecond=0)
        cuff = plan.cuff
        if cuff and plan.kind == "pressure":
            cuff = replace(cuff, time_s=0.0)  # the trend starts from it
        context = Context(
            examination=plan.kind,
            started_at=started_at,
            patient_code=patient.code,
            age_years=patient.age_years(started_at.date()),
            sex=patient.sex,
            operator=archive.operator,
            series=plan.series,
            distance=plan.distance,
            cuff_readings=(cuff,) if cuff else (),
            pressure_basis=plan.pressure_basis,
            software_version=__version__,
        )
        self.plan = plan
        self.folder = archive.new_session_folder(patient.code, started_at, plan.kind)
        try:
            self.recorder = acquirer.record(self.folder, context, plan.side)
        except FileError:  # the folder is new and has no sample, but would be listed as damaged
            shutil.rmtree(self.folder, ignore_errors=True)
            raise
        self.good_beats = 0
        """At the present site."""
        self.beat_times_s: list[float] = []
        """Of the good beats at the present site, in the session's time."""
        self.site: str | None = None
        """Where the one sensor of a gated examination lies; None while it is being moved."""
        self._archive = archive
        self._counted_until_s = 0.0
        if plan.kind == "pwv_gated":
            self._place(plan.sites[0], 0.0)

    @property
    def has_enough(self) -> bool:
        return self.good_beats >= self.plan.beats_wanted

    @property
    def is_at_first_site(self) -> bool:
        return self.site == self.plan.sites[0]

    @property
    def is_moving(self) -> bool:
        return self.plan.kind == "pwv_gated" and self.site is None

    def count(self, live: Live) -> None:
        """Add the good beats that have come since the last count."""
        if self.is_moving:
            return
        start_s = self.recorder.time_s(live.start_index)
        times_s = start_s + good_beats_s(live, self.plan)
        settled = times_s[times_s < start_s + live.duration_s - _UNSETTLED_S]
        if (new := settled[settled > self._counted_until_s]).size:
            self.good_beats += new.size
            self.beat_times_s += new.tolist()
            self._counted_until_s = float(new[-1]) + _SAME_BEAT_S

    @property
    def is_empty(self) -> bool:
        """Too short to hold a pulse, and with nothing else to tell, as after a double click."""
        context, ending = self.recorder.context, self.recorder.context.ending
        has_failed = self.recorder.failure or (ending and ending.outcome == Outcome.FAILED)
        has_news = context.notes or any(mark.kind != "release" for mark in context.marks)
        return self.recorder.duration_s < _EMPTY_S and not (has_failed or has_news)

    def keep_only(self, span_s: Span) -> None:
        """Measure the present site from this span alone. Every sample stays on the disk."""
        if self.plan.kind == "pwv_gated":
            *before, last = self.recorder.context.placements
            kept = replace(last, start_s=max(last.start_s, span_s[0]), end_s=span_s[1])
            self.recorder.update(placements=(*before, kept))
        else:
            self.recorder.update(selection_s=span_s, steady_run_s=span_s)

    def lift_sensor(self) -> None:
        *before, last = self.recorder.context.placements
        ended = replace(last, end_s=last.end_s or self.recorder.duration_s)
        self.recorder.update(placements=(*before, ended))
        self.site, self.good_beats, self.beat_times_s = None, 0, []

    def sensor_placed(self) -> None:
        """It now lies on the far site."""
        self._place(self.plan.sites[1], self.recorder.duration_s)

    def mark(self, text: str) -> Mark:
        mark = Mark(time_s=self.recorder.duration_s, text=text)
        self.recorder.add(marks=mark)
        return mark

    def add_cuff(self, reading: CuffReading) -> None:
        self.recorder.add(cuff_readings=replace(reading, time_s=self.recorder.duration_s))

    def finish(self, outcome: Outcome = Outcome.FINISHED, reason: str = "") -> None:
        """Waits for the disk. An ending that the device or the disk forced stands."""
        self.recorder.finish(outcome, reason)
        self._archive.reindex(self.folder.parent.name)
        with contextlib.suppress(FileError):  # a full disk must not hold up closing
            self._archive.log_session("session recorded", self.folder)

    def discard(self) -> None:
        """In place of `finish`, for a capture that `is_empty`."""
        self.recorder.finish()
        shutil.rmtree(self.folder, ignore_errors=True)

    def _place(self, site: str, start_s: float) -> None:
        channel = self.recorder.stream.channels[0].name
        self.recorder.add(placements=Placement(channel=channel, role=site, start_s=start_s))
        self.site, self._counted_until_s = site, start_s


def good_beats_s(live: Live, plan: Plan) -> FloatArray:
    """The beats in the live window that this examination could use, in the window's time."""
    results = live.results
    if any(each.trace.quality == Quality.POOR for each in results.channels.values()):
        return np.empty(0)
    if plan.kind == "pwv":
        pwv = results.pwv
        is_usable = pwv and results.quality_of("pwv") != Quality.POOR
        return pwv.beat_times_s[pwv.kept] if pwv and is_usable else np.empty(0)
    beats = next(each.pulse.beats for each in results.channels.values() if each.pulse)
    return beats.peak_s[beats.accepted]
