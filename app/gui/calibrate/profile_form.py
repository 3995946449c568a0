"""A rig profile as a form, built from the description of the chosen device."""

from collections.abc import Mapping
from typing import Any

from PySide6.QtWidgets import QComboBox, QFrame, QLineEdit

from acquisition._devices.catalogue import DEVICES, describe
from acquisition._devices.description import DeviceDescription
from acquisition._devices.profile import MAX_HIGH_PASS_HZ, MAX_INPUT_DELAY_MS
from acquisition.press.hazards import LEAST_LIMIT_GF, SENSOR_LIMIT_GF
from acquisition.rig.profile import Input, RigProfile
from acquisition.rig.titles import INPUT_TITLES
from app._presentation.language import tr
from app._typed import Quantity
from app.gui.calibrate.entries import OPTICAL, Entries, Fields, caption_of, input_entries
from app.gui.kit.fields import NumberField, captioned
from app.gui.kit.widgets import (
    STRETCH,
    button,
    card,
    choice,
    clear,
    column,
    framed,
    label,
    refill,
    row,
    rule,
    tooltip,
)
from resources.phrases import Phrase

_USUAL_CHANNELS = 16
_NUMBER_WIDTH = 100
_FORCE_LIMIT = Quantity(Phrase("Force limit"), "gf", LEAST_LIMIT_GF, SENSOR_LIMIT_GF)
_DELAY = Quantity(Phrase("Delay"), "ms", -MAX_INPUT_DELAY_MS, MAX_INPUT_DELAY_MS)
_HIGH_PASS = Quantity(Phrase("High-pass corner"), "Hz", 0, MAX_HIGH_PASS_HZ)
_LOWEST = Quantity(Phrase("Converter's lowest value"), "", -1e11, 1e11)
_HIGHEST = Quantity(Phrase("Converter's highest value"), "", -1e11, 1e11)


class _InputRow(Fields):
    def __init__(self, device: DeviceDescription, entries: Entries) -> None:
        super().__init__()
        kinds = {kind: tr(title) for kind, title in INPUT_TITLES.items()}
        kind, self._channel = choice(kinds | {OPTICAL: tr("Optical pulse sensor")}), choice({})
        delay, corner = NumberField(_DELAY), NumberField(_HIGH_PASS)
        self.add(kind=kind, channel=self._channel, delay_ms=delay, high_pass_hz=corner)
        delay.setToolTip(tr("How late this input is, if known. A measured delay replaces it."))
        corner.setPlaceholderText(tr("Unknown"))
        tip = tr("Of a piezo or AC-coupled sensor, or 0 for none. The response test measures it.")
        corner.setToolTip(tooltip(tip))
        for field in (delay, corner):
            field.setFixedWidth(_NUMBER_WIDTH)
        self.remove_button = button(tr("Remove"), lambda: None, "quiet")
        self._device_part = row()
        wiring = row(kind, self._channel, self._device_part, STRETCH, self.remove_button)
        sensor = row(
            row(label(tr("Delay (ms)"), "muted"), delay, spacing=6),
            row(label(tr("High-pass corner (Hz)"), "muted"), corner, spacing=6),
            STRETCH,
        )
        self.setLayout(column(rule(), wiring, sensor, spacing=4))
        self.show_device(device)
        self.fill(entries)

    def show_device(self, device: DeviceDescription) -> None:
        """A channel that this device lacks stays chosen, so that saving can say so."""
        channel = self.text("channel") or "0"
        numbers = sorted({*range(device.channel_count or _USUAL_CHANNELS), int(channel)})
        refill(self._channel, {str(n): tr("Channel {number}", number=n) for n in numbers}, channel)
        self.replace_settings(device.input_settings)
        clear(self._device_part)
        for setting in device.input_settings:
            field = self.fields[setting.key]
            field.setAccessibleName(caption_of(setting))
            field.setToolTip(caption_of(setting))
            if not setting.choices:
                self._device_part.addWidget(label(caption_of(setting), "muted"))
            self._device_part.addWidget(field)

    def input(self) -> Input:
        kind = self.text("kind")
        return Input(
            kind="pressure" if kind == OPTICAL else kind,
            optical=kind == OPTICAL,
            channel=int(self.text("channel")),
            delay_ms=self.number("delay_ms") or 0.0,
            high_pass_hz=self.number("high_pass_hz"),
            **self.setting_values(Input),
        )


class ProfileForm(Fields):
    def __init__(self) -> None:
        super().__init__()
        self.rows: list[_InputRow] = []
        self.address, self.controller = QComboBox(editable=True), QComboBox(editable=True)
        for box in (self.address, self.controller):
            box.setCompleter(None)  # type: ignore[arg-type]  # it would make COM1 into COM12
            box.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        self.add(
            name=QLineEdit(maxLength=60),
            device=choice({name: tr(describe(name).title) for name in DEVICES}, self._show_device),
            address=self.address,
            controller_url=self.controller,
            lowest=NumberField(_LOWEST),
            highest=NumberField(_HIGHEST),
            force_limit_gf=NumberField(_FORCE_LIMIT),
        )
        self.found = label(look="small", wrap=True)
        self.search_button = button(tr("Look again"), lambda: None, "quiet")
        self.add_button = button(tr("Add an input"), self._add_free_input, "quiet")
        self._rows, self._device_part = column(spacing=6), row()
        self._address_caption = label(look="small")
        self._address_part = framed(column(self._address_caption, self.address, spacing=2))
        self._search_part = framed(row((self.found, 1), self.search_button))
        self._range_part = framed(
            row(self._part("lowest", tr(_LOWEST.name)), self._part("highest", tr(_HIGHEST.name)))
        )
        self._controller_part = self._part(
            "controller_url",
            tr("Press controller: a port or socket://HOST:PORT, or empty if there is no press"),
        )
        limit = self._part("force_limit_gf", tr("Force limit (gf)"))
        press = card(row((self._controller_part, 2), limit, STRETCH))
        self.setLayout(column(self._device_card(), self._inputs_card(), press, STRETCH))
        self._show_device()

    @property
    def device(self) -> DeviceDescription:
        return describe(self.text("device"))

    def entries(self) -> Entries:
        return super().entries() | {"inputs": [each.entries() for each in self.rows]}

    def fill(self, entries: Mapping[str, Any]) -> None:
        """Raises KeyError for a device that is not known."""
        describe(entries["device"])
        self.rows = []
        clear(self._rows)
        self.replace_settings(())  # nothing is carried over from the profile before
        super().fill({"device": entries["device"]})
        self._show_device()
        super().fill(entries)
        for each in entries["inputs"]:
            self._add_row(each)

    def profile(self) -> RigProfile:
        """Raises UserError. A field that is hidden for this device cannot be at fault."""
        device = self.device
        return RigProfile(
            name=self.text("name"),
            device=self.text("device"),
            inputs=tuple(each.input() for each in self.rows),
            address=self.text("address") if device.address else "",
            raw_range=self._raw_range() if device.needs_raw_range else None,
            controller_url="" if device.is_simulated else self.text("controller_url"),
            force_limit_gf=self.required_number("force_limit_gf"),
            **self.setting_values(RigProfile),
        )

    def offer(self, box: QComboBox, found: Mapping[str, str]) -> None:
        """Put what was discovered on the list, and leave what is typed alone."""
        typed = box.currentText()
        box.blockSignals(True)
        box.clear()
        box.addItems(list(found))
        box.setCurrentIndex(box.findText(typed))
        box.setEditText(typed)
        box.blockSignals(False)

    def _raw_range(self) -> tuple[float, float] | None:
        if self.text("lowest") or self.text("highest"):
            return self.required_number("lowest"), self.required_number("highest")
        return None

    def _part(self, key: str, caption: str) -> QFrame:
        return framed(captioned(caption, self.fields[key]))

    def _device_card(self) -> QFrame:
        return card(
            row(
                (self._part("name", tr("Rig name")), 1),
                (self._part("device", tr("Device")), 1),
                (self._address_part, 1),
            ),
            row(self._device_part, self._range_part, STRETCH),
            self._search_part,
            spacing=6,
        )

    def _inputs_card(self) -> QFrame:
        order = tr("Pulse sites go to the pressure sensors in this order: for PWV, carotid first.")
        heading = row(
            label(tr("Inputs"), "heading"), (label(order, "small", wrap=True), 1), self.add_button
        )
        return card(heading, self._rows, spacing=6)

    def _show_device(self) -> None:
        device = self.device
        self.replace_settings(device.settings)
        clear(self._device_part)
        for setting in device.settings:
            self._device_part.addWidget(self._part(setting.key, caption_of(setting)))
        caption = tr(device.address.title) if device.address else ""
        self._address_caption.setText(caption)
        self.address.setAccessibleName(caption)
        self._address_part.setVisible(bool(device.address))
        self._search_part.setVisible(bool(device.address))
        self._range_part.setVisible(device.needs_raw_range)
        self._controller_part.setVisible(not device.is_simulated)
        for each in self.rows:
            each.show_device(device)

    def _add_free_input(self) -> None:
        used = {int(each.text("channel")) for each in self.rows}
        free = min(set(range(len(used) + 1)) - used)
        self._add_row(input_entries(Input(kind="pressure", channel=free)))

    def _add_row(self, entries: Entries) -> None:
        added = _InputRow(self.device, entries)
        added.edited.connect(self.edited)
        added.remove_button.clicked.connect(lambda: self._remove_row(added))
        self.rows.append(added)
        self._rows.addWidget(added)
        self.edited.emit()

    def _remove_row(self, removed: _InputRow) -> None:
        self.rows.remove(removed)
        removed.hide()
        removed.deleteLater()
        self.edited.emit()
