"""Changes to one recording: each is saved at once, and can be undone. It touches no widget."""

import contextlib
import threading
from dataclasses import replace
from pathlib import Path
from typing import Any

from acquisition.files.session import is_session, read_header, write_header
from acquisition.files.storage import FileError
from acquisition.recording import Correction, Recording
from app.archive.archive import Archive
from app.archive.sessions import read_sessions
from app.examination.case import Case, case_of
from app.examination.cuff_history import renew_calibrations
from app.gui.study_recording import StudyRecording
from app.pipeline.derived import store_results
from app.pipeline.results import Results, Settings
from app.pipeline.run import analyze
from app.progress import Cancelled
from resources.phrases import Phrase, UserError

_BEAT_REACH_S = 0.06
_SHARED_BY_A_SERIES = ("distance", "age_years", "cuff_readings", "timing_method")

_Changes = dict[str, Any]
"""New values of the context's fields."""


class RecordingEditor:
    def __init__(
        self,
        archive: Archive,
        path: Path,
        recording: Recording,
        study: StudyRecording | None = None,
    ) -> None:
        self.path, self.recording, self.study = path, recording, study
        self.is_session = is_session(path) and not study
        self.is_archived = self.is_session and archive.holds(path)
        self.is_changed = False
        self._archive = archive
        self._undoings: list[dict[Path, _Changes]] = []
        self._latest: tuple[Recording, Results] | None = None
        self._analysing, self._writing = threading.Lock(), threading.Lock()

    def change(self, **changes: Any) -> None:
        """Raises UserError if it cannot be saved. Then this recording stays as it was."""
        context = self.recording.context
        changes = {name: new for name, new in changes.items() if new != getattr(context, name)}
        if changes:
            edits = {**self._for_the_series(changes), self.path: changes}
            self._apply(edits)
            self._undoings.append(
                {path: {name: getattr(context, name) for name in edits[path]} for path in edits}
            )

    def judge(self, correction: Correction) -> None:
        self.change(corrections=(*self.recording.context.corrections, correction))

    def toggle_beat(self, channel: str, peak_s: float, is_accepted: bool) -> None:
        """A second click takes the first back, and leaves no trace of either."""
        corrections = self.recording.context.corrections
        covering = [
            each
            for each in corrections
            if each.channel in (None, channel) and each.start_s <= peak_s <= each.end_s
        ]
        if covering and covering[-1].channel == channel:
            self.change(corrections=tuple(each for each in corrections if each is not covering[-1]))
            return
        start_s, end_s = round(peak_s - _BEAT_REACH_S, 3), round(peak_s + _BEAT_REACH_S, 3)
        self.judge(
            Correction(
                action="exclude" if is_accepted else "restore",
                start_s=start_s,
                end_s=end_s,
                channel=channel,
            )
        )

    def swap(self, first: str, second: str) -> None:
        """Exchange two sites, or take that back. Excluded beats stay with their samples."""
        context, other = self.recording.context, {first: second, second: first}
        self.change(
            swapped_sites=None if context.swapped_sites else (first, second),
            corrections=tuple(
                replace(each, channel=other[each.channel]) if each.channel in other else each
                for each in context.corrections
            ),
        )

    @property
    def can_undo(self) -> bool:
        context = self.recording.context
        is_reselected = context.selection_s != context.steady_run_s
        return bool(self._undoings or context.corrections or is_reselected or context.swapped_sites)

    def undo(self) -> None:
        """After this sitting's changes come the stored corrections, the selection and a swap.

        The run that hands-free capture kept is part of the reading, and no change to be undone.
        """
        context = self.recording.context
        if self._undoings:
            self._apply(self._undoings[-1])
            self._undoings.pop()
        elif context.corrections:
            self._apply({self.path: {"corrections": context.corrections[:-1]}})
        elif context.selection_s != context.steady_run_s:
            self._apply({self.path: {"selection_s": context.steady_run_s}})
        else:
            self._apply({self.path: {"swapped_sites": None}})

    def is_as_stored(self) -> bool:
        """False if the session was deleted or changed behind this editor's back."""
        try:
            stored = read_header(self.path).context
        except FileError:
            return False
        own = self.recording.context
        return replace(stored, gaps=own.gaps, ending=own.ending) == own  # reading fills these in

    def analyzed(self, recording: Recording) -> Case:
        """For a worker. Raises Cancelled if `recording` has been changed again meanwhile."""
        with self._analysing:
            self._require_current(recording)
            if self._latest is None or self._latest[0] is not recording:
                settings = self.study.settings if self.study else Settings()
                self._latest = recording, analyze(recording, settings)
            results = self._latest[1]
        with self._writing:
            self._require_current(recording)
            if self.is_session and self.is_changed:
                # Results older than the header are ignored, so failing to store is merely slow.
                with contextlib.suppress(FileError):
                    store_results(self.path, results)
            if self.study:  # a study takes each reading by itself
                return Case(self.path, recording, results, None, None)
            return case_of(self.path, recording, results)

    def _require_current(self, recording: Recording) -> None:
        if recording is not self.recording:
            raise Cancelled

    def _for_the_series(self, changes: _Changes) -> dict[Path, _Changes]:
        """A mistyped distance is just as wrong in the other readings that it was typed for."""
        context = self.recording.context
        shared = {name: new for name, new in changes.items() if name in _SHARED_BY_A_SERIES}
        if not (self.is_session and context.series and shared):
            return {}
        edits = {
            other.folder: {
                name: new
                for name, new in shared.items()
                if getattr(other.context, name) == getattr(context, name)
            }
            for other in read_sessions(self.path.resolve().parent)
            if other.context.series == context.series and other.folder != self.path.resolve()
        }
        return {folder: edit for folder, edit in edits.items() if edit}

    def _apply(self, edits: dict[Path, _Changes]) -> None:
        with self._writing:
            try:
                for folder, changes in edits.items() if self.is_session else ():
                    if folder == self.path or is_session(folder):  # another may be deleted by now
                        self._save(folder, changes)
                if self.is_archived and "cuff_readings" in edits[self.path]:
                    renew_calibrations(self._archive, self.path.resolve().parent.name)
                    basis = read_header(self.path).context.pressure_basis
                    self.recording = self.recording.with_context(pressure_basis=basis)
            except FileError as error:
                reason = Phrase(
                    "The change was not made, because it cannot be saved. {cause} If the folder "
                    "is read-only, open a copy of it.",
                    cause=error.reason,
                )
                raise UserError(reason) from error
            self.recording = self.recording.with_context(**edits[self.path])
            self.is_changed = True
            if self.study:
                self.study.keep(self.recording.context)

    def _save(self, folder: Path, changes: _Changes) -> None:
        header = read_header(folder)
        context = replace(header.context, **changes)
        if self.is_archived:
            self._archive.change_session(folder, context)
        else:
            write_header(folder, header.stream, context)
