"""Fields that stay text until a profile is made of them, and those of a device's settings."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QLineEdit, QWidget

from acquisition._devices.description import Setting, plain_text
from acquisition.rig.profile import Input, RigProfile
from app._presentation.language import tr
from app._typed import Quantity
from app.gui.kit.fields import NumberField
from app.gui.kit.widgets import choice, choose, set_look
from resources.phrases import Phrase, UserError

Entries = dict[str, Any]
"""What a form holds, sound or not, as JSON."""
Field = QLineEdit | QComboBox

OPTICAL = "optical"
"""Offered among the kinds of input. In the profile it is a `pressure` input that is `optical`."""


def entries_of(profile: RigProfile) -> Entries:
    lowest, highest = profile.raw_range or ("", "")
    inputs = [input_entries(each) for each in profile.inputs]
    return _as_texts(profile) | {
        "lowest": plain_text(lowest),
        "highest": plain_text(highest),
        "inputs": inputs,
    }


def input_entries(sensor: Input) -> Entries:
    is_optical = sensor.optical and sensor.kind == "pressure"
    return _as_texts(sensor) | {"kind": OPTICAL if is_optical else sensor.kind}


def _as_texts(owner: RigProfile | Input) -> Entries:
    values = asdict(owner) | owner.options
    return {
        key: plain_text(value)
        for key, value in values.items()
        if not isinstance(value, dict | tuple | list | bool)
    }


class Fields(QWidget):
    edited = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.fields: dict[str, Field] = {}
        self._settings: Sequence[Setting] = ()

    def add(self, **fields: Field) -> None:
        self.fields |= fields
        for field in fields.values():
            changed = (
                field.textChanged if isinstance(field, QLineEdit) else field.currentTextChanged
            )
            changed.connect(self.edited)

    def entries(self) -> Entries:
        return {key: self.text(key) for key in self.fields}

    def fill(self, entries: Mapping[str, Any]) -> None:
        """A field that `entries` lacks stays as it is."""
        for key, field in list(self.fields.items()):  # choosing a device changes them
            if key not in entries:
                continue
            if isinstance(field, QLineEdit):
                field.setText(entries[key])
            elif field.isEditable():
                field.setEditText(entries[key])
            else:
                if field.findData(entries[key]) < 0:  # an unusual value from the file
                    field.addItem(entries[key], entries[key])
                choose(field, entries[key])

    def text(self, key: str) -> Any:
        field = self.fields[key]
        if isinstance(field, QLineEdit):
            return field.text().strip()
        return field.currentText().strip() if field.isEditable() else field.currentData()

    def number(self, key: str) -> float | None:
        """None if it is empty. Raises UserError, and marks the field, if it cannot be right."""
        field = self.fields[key]
        assert isinstance(field, NumberField)
        set_look(field, "problem")
        value = field.value()
        set_look(field, "")
        return value

    def required_number(self, key: str) -> float:
        if (value := self.number(key)) is None:
            field = self.fields[key]
            assert isinstance(field, NumberField)
            set_look(field, "problem")
            raise UserError(Phrase("{name}: type a number.", name=field.quantity.name))
        return value

    def replace_settings(self, settings: Sequence[Setting]) -> None:
        """Make another device's fields. What was entered stays, where this one allows it."""
        typed = self.entries()
        for each in self._settings:
            del self.fields[each.key]
        self._settings = settings
        self.add(**{each.key: _field_for(each, typed.get(each.key)) for each in settings})

    def setting_values(self, owner: type) -> dict[str, Any]:
        """The device's settings as arguments for `owner`, which is RigProfile or Input."""
        arguments: dict[str, Any] = {"options": {}}
        for each in self._settings:
            value = self._value_of(each)
            if hasattr(owner, each.key):
                arguments[each.key] = value
            elif value != each.default:
                arguments["options"][each.key] = value
        return arguments

    def _value_of(self, setting: Setting) -> Any:
        if not setting.choices:
            return self.required_number(setting.key)
        return type(setting.default)(self.text(setting.key))


def caption_of(setting: Setting) -> str:
    return f"{tr(setting.title)} ({setting.unit})" if setting.unit else tr(setting.title)


def _field_for(setting: Setting, typed: str | None) -> Field:
    default = plain_text(setting.default)
    if not setting.choices:
        field = NumberField(Quantity(setting.title, setting.unit, *setting.limits))
        field.setText(typed or default)
        return field
    labels = {plain_text(value): tr(text) for value, text in setting.choices.items()}
    box = choice(labels)
    choose(box, typed if typed in labels else default)
    return box
