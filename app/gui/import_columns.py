"""A file's columns, each with its trace and the choice of its role and sensor."""

from collections import Counter

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtWidgets import QComboBox, QWidget

from acquisition.channels import PULSE_ROLES
from acquisition.files.importing import ColumnPreview, Preview
from acquisition.files.names import COUNTER, TIME
from app._presentation.language import tr
from app._presentation.strokes import envelope
from app.gui.kit.plots import plot_widget
from app.gui.kit.theme import SPACE, theme
from app.gui.kit.widgets import (
    ElidedLabel,
    card,
    choice,
    choose,
    clear,
    column,
    framed,
    row,
    scrolling,
)
from app.pipeline.labels import ROLE_LABELS

_PLOTTED_S = 6.0
_PLOTTED_WITHOUT_RATE = 1500
_MOST_PLOTS = 24
_CHOICES_WIDTH = 290


class ColumnList(QWidget):
    role_chosen = Signal(object, str)
    """The column's name or number, and its role as ImportOptions takes it."""

    def __init__(self) -> None:
        super().__init__()
        self.roles: dict[int, QComboBox] = {}
        self.sensors: dict[int, QComboBox] = {}
        self._rows = column(spacing=SPACE // 2)
        self.setLayout(column(card(scrolling(self._rows))))

    def show_preview(self, shown: Preview) -> None:
        clear(self._rows)
        self.roles, self.sensors = {}, {}
        signals = [each for each in shown.columns if each.role not in (TIME, COUNTER)]
        for each in shown.columns:
            self._add(each, signals.index(each) if each in signals else None, shown)
        self._rows.addStretch(1)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Scrolling through the columns must not change a role on the way."""
        if event.type() == QEvent.Type.Wheel:
            event.ignore()
            return True
        return False

    def _add(self, shown: ColumnPreview, index: int | None, whole: Preview) -> None:
        """`index` counts the signals, and is None for time and row numbers."""
        name = ElidedLabel()
        title = shown.name or tr("Column {number}", number=shown.number)
        name.setText(f"{title} ({shown.unit})" if shown.unit else title)
        labels = {role: tr(text) for role, text in ROLE_LABELS.items()} | {TIME: tr("Time")}
        role = self.roles[shown.number] = choice(labels)
        kinds = {"pressure": tr("Pressure sensor"), "optical": tr("Optical sensor")}
        sensor = choice(kinds if shown.sensor else {None: tr("Unknown sensor"), **kinds})
        self.sensors[shown.number] = sensor
        role.setAccessibleName(title)
        sensor.setAccessibleName(tr("Sensor of {name}", name=title))
        choose(role, "ignore" if shown.role == COUNTER else shown.role)
        choose(sensor, shown.sensor)

        def chosen() -> None:
            kind = sensor.currentData() if role.currentData() in PULSE_ROLES else None
            text = ":".join(filter(None, [role.currentData(), kind]))
            self.role_chosen.emit(key_of(shown, whole), text)

        for box in (role, sensor):
            box.installEventFilter(self)
            box.currentIndexChanged.connect(lambda _: chosen())
        boxes = row((role, 1), (sensor, 1), spacing=SPACE // 2)
        choices = framed(column(name, boxes, spacing=2))
        choices.setFixedWidth(_CHOICES_WIDTH)
        sensor.setVisible(shown.role in PULSE_ROLES)
        if index is None or index >= _MOST_PLOTS:
            plot = _first_values(shown)
        else:
            plot = _trace(shown, index, whole.rate_hz)
        self._rows.addLayout(row(choices, (plot, 1)))


def key_of(shown: ColumnPreview, whole: Preview) -> str | int:
    """The name where it is clear, so that a choice holds for a batch with other column orders."""
    is_clear = Counter(each.name for each in whole.columns)[shown.name] == 1
    return shown.name if is_clear and shown.name and not shown.name.isdigit() else shown.number


def _first_values(shown: ColumnPreview) -> QWidget:
    made = ElidedLabel("small")
    made.setText("   ".join(f"{value:.9g}" for value in shown.values[:6]) + "   …")
    return made


def _trace(shown: ColumnPreview, index: int, rate_hz: float | None) -> pg.PlotWidget:
    plot = plot_widget()
    plot.hideAxis("left")
    plot.hideAxis("bottom")
    count = max(round(_PLOTTED_S * rate_hz), 200) if rate_hz else _PLOTTED_WITHOUT_RATE
    values = np.where(np.abs(shown.values[:count]) < 1e100, shown.values[:count], np.nan)
    if np.isfinite(values).any():
        colour = theme().muted if shown.role == "ignore" else theme().channel(index)
        plot.plot(*envelope(values, 600), pen=colour, connect="finite", antialias=True)
    plot.setFixedHeight(60)
    plot.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    plot.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
    return plot
