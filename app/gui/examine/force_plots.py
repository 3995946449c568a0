"""The press's forces over time, above the search's map or the curve of height against force."""

import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QStackedWidget, QWidget

from acquisition.acquirer import RING_S, Acquirer
from acquisition.channels import FINGER_ROLES
from acquisition.press.status import Phase, PressStatus
from app._presentation.language import tr
from app._presentation.strokes import envelope
from app.gui.examine.search_map import search_map
from app.gui.kit.chart_view import ChartView
from app.gui.kit.plots import LiveCurve, plot_widget, show_seconds_ago
from app.gui.kit.theme import theme
from app.gui.kit.widgets import clear, column, framed, label

_USUAL_HEIGHT_GF = 8.0
_COLUMNS = 150  # of force over time, which is drawn again when it has moved by one


class ForcePlots(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._over_time = plot_widget()
        self._against_force = plot_widget(tr("Hold-down force (gf)"))
        self._against_force.setLimits(yMin=0)
        show_seconds_ago(self._over_time, RING_S, every_s=10)
        dashes = pg.mkPen(theme().poor, style=Qt.PenStyle.DashLine)
        self._limit = self._over_time.addLine(y=0, pen=dashes)
        self._forces, self.curves = [], {}
        for index, role in enumerate(FINGER_ROLES):
            colour = theme().channel(index)
            self._forces.append(LiveCurve(colour))
            self._over_time.addItem(self._forces[-1], ignoreBounds=True)
            self.curves[role] = self._against_force.plot(
                pen=pg.mkPen(colour, width=2),
                antialias=True,
                symbol="ost"[index],
                symbolSize=7,
                symbolBrush=colour,
                symbolPen=None,
            )
        self._drawn: object = None
        self._drawn_column = -1
        self._is_current = False  # whether what the status holds is of this wrist
        self.map = column()
        self._lower = QStackedWidget()
        title = label(tr("Pulse height against force (gf)"), "heading")
        self._lower.addWidget(framed(column(title, self._against_force, spacing=2)))
        self._lower.addWidget(framed(self.map))
        layout = column(
            label(tr("Force and its limit (gf)"), "heading"),
            (self._over_time, 2),
            (self._lower, 3),
            spacing=2,
        )
        self.setLayout(layout)
        self.forget()

    def set_limit(self, limit_gf: float) -> None:
        self._limit.setValue(limit_gf)
        self._over_time.setYRange(0, limit_gf, padding=0.06)
        self._against_force.setXRange(0, limit_gf, padding=0.04)

    def forget(self) -> None:
        """Another wrist lies under the fingers."""
        self._is_current, self._drawn = False, None
        self._lower.setCurrentIndex(0)
        self._against_force.setYRange(0, _USUAL_HEIGHT_GF)
        for curve in self.curves.values():
            curve.setData([], [])

    def draw(self, acquirer: Acquirer, status: PressStatus) -> None:
        self._draw_forces(acquirer)
        if status.phase in (Phase.SEARCHING, Phase.FINDING_CONTACT, Phase.STEPPING):
            self._is_current = True
            self._lower.setCurrentIndex(status.phase is Phase.SEARCHING)
        if self._is_current:
            (self._draw_map if self._lower.currentIndex() else self._draw_curves)(status)

    def _draw_forces(self, acquirer: Acquirer) -> None:
        stream = acquirer.stream
        count = round(RING_S * stream.sample_rate_hz)
        column_number = acquirer.ring.end_index * _COLUMNS // count
        if column_number == self._drawn_column:
            return
        self._drawn_column, block = column_number, acquirer.ring.latest(count)
        for line, channel, raw in zip(self._forces, stream.channels, block.values, strict=True):
            positions, values = envelope(raw, _COLUMNS)
            line.setData((positions - len(raw)) / stream.sample_rate_hz, channel.physical(values))

    def _draw_map(self, status: PressStatus) -> None:
        if (shown := (status.sites, status.x_um, status.y_um)) != self._drawn:
            self._drawn = shown
            clear(self.map)
            view = ChartView(search_map(status))
            view.setMinimumSize(120, 120)
            self.map.addWidget(view)
            view.show()

    def _draw_curves(self, status: PressStatus) -> None:
        if (curves := [finger.curve for finger in status.fingers]) != self._drawn:
            self._drawn = curves
            heights_gf = (point.amplitude_gf for curve in curves for point in curve)
            self._against_force.setYRange(0, max([_USUAL_HEIGHT_GF, *heights_gf]))
            for finger in status.fingers:
                self.curves[finger.role].setData(
                    [point.force_gf for point in finger.curve],
                    [point.amplitude_gf for point in finger.curve],
                )
