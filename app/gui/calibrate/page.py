"""The Calibrate page: a side bar to choose the rig and the task, and the task itself."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox, QSizePolicy, QStackedWidget

from acquisition.calibration.standing import RigRecords, read_records
from acquisition.rig.profile import SIMULATED, RigProfile
from acquisition.rig.store import (
    active_name,
    delete_profile,
    load_profile,
    profile_names,
    set_active,
)
from app._presentation.language import tr
from app.gui.calibrate.draft import load_draft
from app.gui.calibrate.editor import ProfileEditor
from app.gui.calibrate.history import History
from app.gui.calibrate.measurements import DelayTest, NoiseTest, ResponseTest, TareTest
from app.gui.calibrate.overview import Overview
from app.gui.calibrate.procedure import Procedure
from app.gui.calibrate.section import CalibrateSection
from app.gui.calibrate.side_bar import SideBar
from app.gui.calibrate.trial import Trial
from app.gui.calibrate.weights import Weights
from app.gui.kit.tasks import Task
from app.gui.kit.widgets import STRETCH, Banner, column, framed, row
from app.gui.workspace import Page, Workspace
from resources.phrases import UserError

_PROCEDURES = {each.kind: each for each in (Weights, TareTest, DelayTest, ResponseTest, NoiseTest)}


class CalibratePage(Page):
    """`enter` takes the key of a section, such as `force`, or None to stay where it was."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.records: RigRecords | None = None
        """None while they are being read, or if the profile is damaged."""
        self._loading: Task | None = None
        self._entered: CalibrateSection | None = None
        self.editor = ProfileEditor(workspace)
        self.sections = self._make_sections()
        self.key = "profile" if self.editor.is_unsaved else "overview"
        self.rig_name = self.editor.original or self._name_in_use() or SIMULATED.name
        self.side_bar = SideBar(workspace.settings)
        self.side_bar.rig_chosen.connect(lambda name: self._load(name, self.key))
        self.side_bar.section_chosen.connect(self.show_section)
        self.side_bar.template_chosen.connect(self._new_rig)
        self.side_bar.use_button.clicked.connect(self._use_rig)
        self.side_bar.delete_button.clicked.connect(self._ask_to_delete)
        self.problem = Banner()
        self._stack = QStackedWidget()
        self._stack.addWidget(framed(column(self.problem, STRETCH)))
        for section in self.sections.values():
            self._stack.addWidget(section)
            section.changed.connect(self._refresh)
        self.setLayout(row(self.side_bar, (self._stack, 1)))

    @property
    def _unsaved_key(self) -> str:
        return next((key for key, each in self.sections.items() if each.is_unsaved), "")

    def enter(self, subject: object) -> None:
        draft = None if self._unsaved_key else load_draft(self.workspace.settings)
        if draft and draft.profile.name in profile_names():
            self._load(draft.profile.name, draft.kind)
        else:
            self._load(self.rig_name, self._unsaved_key or str(subject or self.key))

    def leave(self) -> None:
        self._leave_section()
        if self._unsaved_key:
            self.workspace.notify(
                tr("Your work on the Calibrate page is not saved yet."),
                "fair",
                (tr("Go back to it"), partial(self.workspace.show, "calibrate")),
            )

    def show_section(self, key: str) -> None:
        self._leave_section()
        if not self.records:
            self._load(self.rig_name, key)
            return
        is_possible = key not in _PROCEDURES or self.records.inputs_for(key)
        self.key = key if key in self.sections and is_possible else "overview"
        self._entered = self.sections[self.key]
        for each in self.sections.values():  # or the widest of them would set the page's width
            policy = (
                QSizePolicy.Policy.Preferred
                if each is self._entered
                else QSizePolicy.Policy.Ignored
            )
            each.setSizePolicy(policy, policy)
        self._stack.setCurrentWidget(self._entered)
        self._stack.setEnabled(True)
        self._entered.enter(self.records)
        self._refresh()

    def _make_sections(self) -> dict[str, CalibrateSection]:
        overview = Overview(self.workspace)
        overview.procedure_requested.connect(self.show_section)
        self.editor.test_requested.connect(lambda: self.show_section("test"))
        self.editor.finished.connect(lambda name: self._load(name or self.rig_name, "profile"))
        procedures = {kind: make(self.workspace) for kind, make in _PROCEDURES.items()}
        for procedure in procedures.values():
            procedure.save_requested.connect(self._save_result)
        return {
            "overview": overview,
            "profile": self.editor,
            "test": Trial(self.workspace, self.editor.edited_profile),
            **procedures,
            "history": History(self.workspace),
        }

    def _leave_section(self) -> None:
        if self._loading:
            self._loading.cancel()
        if self._entered:
            self._entered.leave()
        self._loading = self._entered = None

    def _load(self, name: str, key: str) -> None:
        def loaded(records: RigRecords) -> None:
            self.records = records
            self.show_section(key)

        def failed(error: UserError) -> None:
            if self._unsaved_key and name != SIMULATED.name:  # the edits may be the only copy
                self._load(SIMULATED.name, key)
                return
            self.problem.say_error(error)
            self._stack.setCurrentIndex(0)
            self._stack.setEnabled(True)

        self._leave_section()
        self.records, self.key = None, key
        self.rig_name = name if name in profile_names() else SIMULATED.name
        name = self.rig_name
        self._stack.setEnabled(False)
        self._refresh()
        self._loading = self.workspace.tasks.run(
            "", lambda _: read_records(load_profile(name)), loaded, failed
        )

    def _refresh(self) -> None:
        unsaved = self._unsaved_key
        if unsaved:
            open_keys = {"profile", "test"} if unsaved == "profile" else {unsaved}
        else:
            open_keys = {
                key
                for key in self.sections
                if key not in _PROCEDURES or (self.records and self.records.inputs_for(key))
            }
        is_new = unsaved == "profile" and not self.editor.original
        self.side_bar.show_rig(
            "" if is_new else self.rig_name, self._name_in_use(), is_locked=bool(unsaved)
        )
        self.side_bar.show_sections(self.key, open_keys)

    def _name_in_use(self) -> str:
        try:
            return active_name()
        except UserError:  # choosing a rig mends the damaged file
            return ""

    def _new_rig(self, template: RigProfile) -> None:
        self.editor.begin(template)
        self.show_section("profile")

    def _use_rig(self) -> None:
        set_active(self.rig_name)
        self.workspace.archive.log("rig chosen", rig=self.rig_name)
        self._refresh()

    def _ask_to_delete(self) -> None:
        self.question = QMessageBox(self)
        self.question.setWindowTitle(tr("Delete the rig"))
        self.question.setTextFormat(Qt.TextFormat.PlainText)
        self.question.setText(tr("Delete the profile of {name}?", name=self.rig_name))
        self.question.setInformativeText(
            tr(
                "Its calibrations are kept, and come back with a profile of the same name. If it "
                "is in use, the simulated rig takes its place."
            )
        )
        self.question.setDefaultButton(self.question.addButton(QMessageBox.StandardButton.Cancel))
        confirm = self.question.addButton(tr("Delete"), QMessageBox.ButtonRole.DestructiveRole)
        confirm.clicked.connect(self._delete_rig)
        self.question.open()

    def _delete_rig(self) -> None:
        delete_profile(self.rig_name)
        self.workspace.archive.log("rig profile deleted", rig=self.rig_name)
        self._load(self._name_in_use(), "overview")

    def _save_result(self) -> None:
        procedure = self.sections[self.key]
        assert isinstance(procedure, Procedure)
        if not (technician := self.side_bar.require_technician()):
            return
        procedure.save(technician)
        self.workspace.archive.log(
            "calibration saved", rig=self.rig_name, kind=self.key, by=technician
        )
        self._load(self.rig_name, "history")
