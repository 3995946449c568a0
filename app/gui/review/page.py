"""The Review page."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, Literal

from PySide6.QtCore import QTimer
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QStackedLayout

from acquisition.channels import Side
from acquisition.files._store.paging import release_pages
from acquisition.files.importing import read_recording
from acquisition.files.session import is_session, read_beginning
from acquisition.recording import Correction, PulseFinding, Recording
from analysis.arrival import Method
from analysis.basics import Span
from app._presentation.language import tr
from app.examination._wrists import change_side, is_wrist_examination, with_other_wrist
from app.examination.case import Case
from app.gui.kit.tasks import Task
from app.gui.kit.widgets import button, clear, column, empty_state, framed, row
from app.gui.review.actions import ACTIONS, offer_to_add
from app.gui.review.chart_tabs import ChartTabs
from app.gui.review.details_dialog import DetailsDialog
from app.gui.review.editor import RecordingEditor
from app.gui.review.header import ReviewHeader
from app.gui.review.lanes import ReviewLane, lanes_of
from app.gui.review.panes import Panes
from app.gui.review.results_panel import ResultsPanel
from app.gui.review.timeline_card import TimelineCard
from app.gui.review.wrist_view import WristView
from app.gui.study_recording import StudyRecording
from app.gui.workspace import Action, Opened, Page, Workspace, is_long_session
from app.progress import Progress
from resources.phrases import UserError

_WATCH_MS = 200
_BEGINNING_BYTES = 2**22
_QUICK_SAMPLES = 500_000
"""Fewer are analysed before a progress bar could be read, and it would only shake the page."""


class ReviewPage(Page):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.editor: RecordingEditor | None = None
        self.case: Case | None = None
        self._task: Task | None = None
        self._latest_when_opened: Path | None = None
        self._shown_path: Path | None = None
        """Whose traces are in view, with or without results."""
        self._watch = QTimer(self, interval=_WATCH_MS)
        self._watch.timeout.connect(self._notice_delay)
        self._watch.timeout.connect(self._release_pages)
        self.header = ReviewHeader(workspace)
        self.recording_card = TimelineCard()
        self.charts = ChartTabs()
        self.results = ResultsPanel()
        layout = workspace.settings.value("review_layout")
        self._panes = Panes(self.recording_card, self.charts, layout)
        self._message = column()
        self._stack = QStackedLayout(self)
        self._stack.addWidget(framed(self._message))
        body = row((self._panes, 1), self.results, spacing=8)
        self.wrists = WristView(framed(body), self._save_findings, self._change_side)
        self._stack.addWidget(framed(column(self.header, (self.wrists, 1), spacing=8)))
        self._connect()

    def enter(self, subject: object) -> None:
        """With no subject it shows the patient's latest recording, or a file that is open."""
        editor, latest = self.editor, self._latest_folder()
        if isinstance(subject, Opened):
            self._open(subject)
        elif isinstance(subject, Path):
            self._read(subject)
        elif editor and not editor.is_archived and latest == self._latest_when_opened:
            self._resume()
        elif latest and not (editor and editor.path.resolve() == latest.resolve()):
            self._read(latest)
        else:
            self._resume()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._panes.fit(self.window().height())

    def _resume(self) -> None:
        """Go on with the recording that is open, if it is still there."""
        editor = self.editor
        if editor and self._may_stay(editor):
            self._analyze()  # its patient's details or its series may have changed
        elif editor and self._is_the_patients(editor) and is_session(editor.path):
            self._read(editor.path)
        elif latest := self._latest_folder():
            self._read(latest)
        else:
            self._close()
            self._say_empty()

    def _latest_folder(self) -> Path | None:
        patient = self.workspace.patient
        sessions = self.workspace.archive.sessions(patient.code) if patient else []
        return sessions[-1].folder if sessions else None

    def leave(self) -> None:
        self.workspace.settings.setValue("review_layout", self._panes.layout_to_save())
        self._stop()
        editor, case = self.editor, self.case
        if editor and editor.is_archived and case and case.recording is not editor.recording:
            self.workspace.archive_changed.emit()  # the analysis that would have said so is stopped

    def _connect(self) -> None:
        card = self.recording_card
        card.timeline.beat_clicked.connect(
            lambda *beat: self._edit(lambda editor: editor.toggle_beat(*beat))
        )
        card.span_judged.connect(self._judge)
        card.span_chosen.connect(lambda span_s: self._change(selection_s=span_s))
        card.undo_asked.connect(lambda: self._edit(RecordingEditor.undo))
        self.results.swap_asked.connect(self._swap)
        self.results.details_asked.connect(lambda: self._act("details"))
        self.results.method_chosen.connect(
            lambda name: self._change(timing_method=None if name == Method.TANGENT else name)
        )
        self.header.asked.connect(self._act)
        self.header.visit_chosen.connect(self._read)
        self.workspace.archive_changed.connect(self._follow_archive)
        self.workspace.patient_changed.connect(self._follow_archive)

    def _is_the_patients(self, editor: RecordingEditor) -> bool:
        patient = self.workspace.patient
        return patient is not None and patient.code == editor.path.resolve().parent.name

    def _may_stay(self, editor: RecordingEditor) -> bool:
        """Not if it is another patient's, or was deleted or restored from a backup meanwhile."""
        return not editor.is_archived or (self._is_the_patients(editor) and editor.is_as_stored())

    def _follow_archive(self) -> None:
        if not (self.isVisible() and self.editor):
            return
        if self._may_stay(self.editor):
            self.header.show_recording(self.editor, self.case)
        else:
            self._resume()

    def _stop(self) -> None:
        self._watch.stop()
        if self._task:
            self._task.cancel()

    def _close(self) -> None:
        self._stop()
        self.editor = self.case = self._shown_path = None

    def _read(self, folder: Path) -> None:
        self._close()
        title = tr("Opening {name}", name=folder.name)
        self._say(title)

        def read_all() -> None:
            self._run(title, lambda _: Opened(folder, read_recording(folder)), self._open)

        def show_beginning(beginning: Recording) -> None:
            self.header.show_name(folder)
            self._show_traces(folder, beginning, lanes_of(beginning), tr("Reading the rest"))
            read_all()

        if is_long_session(folder):
            self._run("", lambda _: read_beginning(folder, _BEGINNING_BYTES), show_beginning)
        else:
            read_all()

    def _open(self, opened: Opened) -> None:
        is_begun = self._shown_path == opened.path and self.editor is None
        self._close()
        archive = self.workspace.archive
        study = opened if isinstance(opened, StudyRecording) else None
        editor = RecordingEditor(archive, opened.path, opened.recording, study)
        if editor.is_archived:
            self.workspace.select_patient(archive.patient(opened.path.resolve().parent.name))
        self.editor = editor
        self._latest_when_opened = self._latest_folder()
        if is_begun:
            self._shown_path = opened.path
        else:
            self._say(tr("Analysing"), opened.path.name)
        if opened.recording.samples.size < _QUICK_SAMPLES:
            self._analyze()
            return

        def show_all(lanes: list[ReviewLane]) -> None:
            self._show_traces(opened.path, editor.recording, lanes, tr("Analysing"))
            self._analyze()

        self._run("", lambda _: lanes_of(opened.recording), show_all)

    def _show_traces(
        self, path: Path, recording: Recording, lanes: list[ReviewLane], state: str
    ) -> None:
        """The raw samples, while the results of a long recording are on their way."""
        self.recording_card.show_lanes(recording, lanes, is_new=self._shown_path != path)
        self._shown_path = path
        self._panes.show_traces_alone()
        self.wrists.show_recording_alone()
        self.results.show_waiting(state)
        self.header.allow_actions(False)
        self.recording_card.undo_button.setEnabled(False)
        self._stack.setCurrentIndex(1)

    def _analyze(self) -> None:
        editor = self.editor
        assert editor
        recording = editor.recording

        def work(progress: Progress) -> tuple[Case, list[ReviewLane], list[Case]]:
            case = editor.analyzed(recording)
            progress(1, 2)
            wrists = with_other_wrist(case) if is_wrist_examination(case) else []
            return case, lanes_of(recording, case.results), wrists

        self.header.show_recording(editor, self.case)
        self.recording_card.undo_button.setEnabled(editor.can_undo)
        is_quick = recording.samples.size < _QUICK_SAMPLES
        self._run("" if is_quick else tr("Analysing"), work, lambda done: self._show(*done))

    def _run(
        self, title: str, work: Callable[[Progress], Any], then: Callable[[Any], None]
    ) -> None:
        def failed(error: UserError) -> None:
            self._close()
            self._say(tr("This recording cannot be shown"), tr(error.reason))

        self._stop()
        self._task = self.workspace.tasks.run(title, work, then, failed)
        self._watch.start()

    def _release_pages(self) -> None:
        """The analysis reads the raw samples only briefly, and needs the memory afterwards."""
        if self.editor:
            release_pages(self.editor.recording.samples)

    def _notice_delay(self) -> None:
        """Numbers that no longer follow from the recording must not look as if they did."""
        self.results.setEnabled(False)
        self.wrists.summary.setEnabled(False)
        self.header.allow_actions(False)
        if self._task and (self._task.cancelled or self._task not in self.workspace.tasks.running):
            self._watch.stop()
            self._say(tr("The analysis was stopped"), "", (tr("Analyse again"), self._resume))

    def _show(self, case: Case, lanes: list[ReviewLane], wrists: list[Case]) -> None:
        assert self.editor
        self._watch.stop()
        is_new, self.case = self.case is None, case
        self.recording_card.show_lanes(case.recording, lanes, is_new=self._shown_path is None)
        self._shown_path = self.editor.path
        self.charts.show_case(case, is_new=is_new)
        self.results.show_case(case, is_new=is_new)
        self.wrists.show_cases(case, wrists, is_new=is_new)
        self.wrists.side.setEnabled(self.editor.is_session)
        self.results.setEnabled(True)
        self.header.show_recording(self.editor, case)
        self.header.allow_actions(True)
        self._stack.setCurrentIndex(1)
        if self.editor.is_archived and self.editor.is_changed:
            self.workspace.archive_changed.emit()

    def _say(self, title: str, hint: str = "", *actions: Action) -> None:
        clear(self._message)
        self._message.addWidget(empty_state(title, hint, *(button(*each) for each in actions)))
        self._stack.setCurrentIndex(0)

    def _say_empty(self) -> None:
        workspace = self.workspace
        hint = tr("To review a file, drop it on this window or press Ctrl+O.")
        if workspace.patient:
            examine = (tr("Examine"), lambda: workspace.show("examine"))
            self._say(tr("This patient has no recordings yet"), hint, examine)
        else:
            choose = (tr("Choose a patient"), lambda: workspace.show("patients"))
            self._say(tr("Nothing to review yet"), hint, choose)

    def _edit(self, edit: Callable[[RecordingEditor], None]) -> None:
        if editor := self.editor:
            before = editor.recording
            edit(editor)
            if editor.recording is not before:
                self._analyze()

    def _change(self, **changes: object) -> None:
        self._edit(lambda editor: editor.change(**changes))

    def _swap(self) -> None:
        if self.case and self.editor and self.case.recording is self.editor.recording:
            sites = self.case.results.sources["pwv"]
            self._edit(lambda editor: editor.swap(*sites))

    def _save_findings(self, case: Case, findings: tuple[PulseFinding, ...]) -> None:
        if self.editor and case.path == self.editor.path:
            self._change(findings=findings)
        else:  # the other wrist's
            RecordingEditor(self.workspace.archive, case.path, case.recording).change(
                findings=findings
            )
            self._analyze()

    def _change_side(self, side: Side | None) -> None:
        if self.editor:
            change_side(self.workspace.archive, self.editor.path, side)
            self._read(self.editor.path)
            self.workspace.archive_changed.emit()

    def _judge(self, action: Literal["exclude", "restore"], span_s: Span) -> None:
        correction = Correction(action=action, start_s=span_s[0], end_s=span_s[1])
        self._edit(lambda editor: editor.judge(correction))

    def _act(self, name: str) -> None:
        case = self.case
        if not (case and self.editor and case.recording is self.editor.recording):
            return
        if name == "details":
            DetailsDialog(self, case, self._change).open()
        elif name == "add":
            self._offer_to_add(case)
        else:
            ACTIONS[name](self, case)

    def _offer_to_add(self, case: Case) -> None:
        def added(folder: Path) -> None:
            if self.isVisible() and self.case is case:
                self._read(folder)
            elif self.case is case:
                self._close()

        # Hiding the banner hides its button, so the recording is added only once.
        offer_to_add(self, case, self.header.ownership.hide, added)
