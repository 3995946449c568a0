"""Edits one rig profile. Unsaved edits are kept in the settings, so even closing loses none."""

import contextlib
import itertools
import json
from dataclasses import replace

from PySide6.QtCore import Signal

from acquisition._devices.catalogue import addresses
from acquisition._devices.description import Address
from acquisition._devices.serial import PORT
from acquisition.calibration.book import CalibrationBook
from acquisition.calibration.standing import RigRecords
from acquisition.rig.checks import profile_findings
from acquisition.rig.profile import SIMULATED, RigProfile
from acquisition.rig.store import load_profile, profile_names, replace_profile
from acquisition.rig.titles import input_title
from acquisition.sources.serial_port import listed
from app._presentation.language import joined, tr
from app.gui.calibrate.entries import Entries, entries_of
from app.gui.calibrate.profile_form import ProfileForm
from app.gui.calibrate.section import CalibrateSection
from app.gui.kit.widgets import Banner, button, column, label, row, scrolling
from app.gui.workspace import Workspace
from resources.phrases import Phrase, UserError

_DRAFT = "rig_draft"
_Found = dict[Address, dict[str, str] | Phrase]
"""The devices of each kind, or why they cannot be listed."""


class ProfileEditor(CalibrateSection):
    finished = Signal(str)
    """With the name of the profile that was saved, or empty if the edits were discarded."""
    test_requested = Signal()

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.original = ""
        """The name of the stored profile that is being edited. Empty for a new one."""
        self._saved: Entries | None = None
        self._is_open = False
        self._found: _Found | None = None
        self.form = ProfileForm()
        self.message = Banner()
        self.state = label(look="muted", wrap=True)
        self.discard_button = button(tr("Discard changes"), lambda: self._close(""))
        self.test_button = button(tr("Test"), self._test)
        self.save_button = button(tr("Save"), self._save, "primary")
        actions = row((self.state, 1), self.discard_button, self.test_button, self.save_button)
        self.setLayout(column(actions, self.message, (scrolling(column(self.form)), 1)))
        self.form.edited.connect(self._on_edit)
        self.form.search_button.clicked.connect(self._search)
        with contextlib.suppress(ValueError, KeyError, TypeError):  # no draft, or a damaged one
            self._open(*json.loads(str(workspace.settings.value(_DRAFT))))

    @property
    def is_unsaved(self) -> bool:
        return self._is_open and self.form.entries() != self._saved

    def edited_profile(self) -> RigProfile | None:
        """None if nothing is unsaved. Raises UserError if the edits are not sound."""
        return self.form.profile() if self.is_unsaved else None

    def begin(self, template: RigProfile) -> None:
        # A guessed port could belong to any other instrument.
        self._open("", None, entries_of(_freshly_named(template)) | {"address": ""})

    def enter(self, records: RigRecords) -> None:
        if not self.is_unsaved:
            entries = entries_of(records.profile)
            self._open(records.profile.name, entries, entries)
        self._search()

    def _open(self, original: str, saved: Entries | None, entries: Entries) -> None:
        self._is_open = False
        self.form.fill(entries)
        self.original, self._is_open = original, True
        self._saved = self.form.entries() if saved == entries else saved
        self.form.setEnabled(original != SIMULATED.name)
        self._on_edit()

    def _close(self, saved_name: str) -> None:
        self._is_open = False
        self.workspace.settings.remove(_DRAFT)
        self.finished.emit(saved_name)

    def _on_edit(self) -> None:
        if not self._is_open:
            return
        if self.is_unsaved:
            draft = json.dumps([self.original, self._saved, self.form.entries()])
            self.workspace.settings.setValue(_DRAFT, draft)
            self.state.setText(tr("Not saved yet. You can test it before you save it."))
        else:
            self.workspace.settings.remove(_DRAFT)
            built_in = tr("The simulated rig is built in. To make your own, choose New rig.")
            self.state.setText(tr("Saved.") if self.form.isEnabled() else built_in)
        self.save_button.setEnabled(self.is_unsaved)
        self.discard_button.setVisible(self.is_unsaved)
        self.message.hide()
        self._offer_found()
        self.changed.emit()

    def _checked(self) -> RigProfile | None:
        try:
            return self.form.profile()
        except UserError as error:
            self.message.say_error(error)
            return None

    def _test(self) -> None:
        if self._checked():
            self.test_requested.emit()

    def _save(self) -> None:
        if not (profile := self._checked()):
            return
        cautions = [tr(each.text) for each in profile_findings(profile)]
        if lost := self._calibrations_lost(profile):
            text = tr(
                "Calibrations belong to a rig's name and wiring, so this change takes those of "
                "these inputs out of force: {inputs}.",
                inputs=joined((tr(input_title(name)) for name in lost), "; "),
            )
            cautions.append(text)
        if cautions:
            anyway = (tr("Save anyway"), lambda: self._store(profile))
            self.message.say(joined(cautions), "fair", anyway)
        else:
            self._store(profile)

    def _store(self, profile: RigProfile) -> None:
        try:
            replace_profile(self.original, profile)
        except UserError as error:
            self.message.say_error(error)
            return
        self.workspace.archive.log("rig profile saved", rig=profile.name)
        self._close(profile.name)

    def _calibrations_lost(self, profile: RigProfile) -> list[str]:
        if self.original not in profile_names():
            return []
        before = CalibrationBook(load_profile(self.original)).in_force()
        after = {each.name: state for each, state in CalibrationBook(profile).in_force().items()}
        return [
            each.name
            for each, state in before.items()
            if state.records
            and not (each.name in after and after[each.name].records == state.records)
        ]

    def _search(self) -> None:
        self._found = None
        self._offer_found()
        self.workspace.tasks.run("", lambda _: _discover(), self._searched)

    def _searched(self, found: _Found) -> None:
        self._found = found
        self._offer_found()

    def _offer_found(self) -> None:
        form = self.form
        if self._found is None:
            form.found.setText(tr("Looking for devices…"))
            return
        ports, address = self._found[PORT], form.device.address
        form.offer(form.controller, {} if isinstance(ports, Phrase) else ports)
        if address is None:
            return
        found = self._found[address]
        form.offer(form.address, {} if isinstance(found, Phrase) else found)
        if isinstance(found, Phrase) or not found:
            form.found.setText(tr(found if isinstance(found, Phrase) else address.none_found))
        else:
            form.found.setText(tr("Found: {names}", names=listed(found)))


def _freshly_named(template: RigProfile) -> RigProfile:
    """Not even the name of a deleted rig, whose calibrations the new one would inherit."""
    taken = {name.casefold() for name in profile_names()}
    numbered = (replace(template, name=f"{template.name} {n}") for n in itertools.count(2))
    return next(
        each
        for each in itertools.chain([template], numbered)
        if each.name.casefold() not in taken and not CalibrationBook(each).history()
    )


def _discover() -> _Found:
    found: _Found = {}
    for address in addresses():
        try:
            found[address] = address.find()
        except UserError as error:
            found[address] = error.reason
    return found
