"""A live trace is scrolled and touched up. What stands on the screen must be the whole trace."""

import numpy as np
import pytest
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QApplication

from acquisition.channels import Channel, Scale
from app.gui.examine import trace_plot
from app.gui.examine.traces import LiveLane, filtered

RATE_HZ = 1000


def grey_levels(pixmap):
    image = pixmap.toImage().convertToFormat(QImage.Format.Format_Grayscale8)
    rows = np.frombuffer(image.constBits(), np.uint8).reshape(image.height(), -1)
    return rows[:, : image.width()].astype(int)


@pytest.mark.parametrize("kind", ["plain", "without_level", "filtered"])
def test_a_scrolled_trace_is_the_one_that_would_be_painted_afresh(qtbot, monkeypatch, kind):
    times_s = np.arange(16 * RATE_HZ) / RATE_HZ
    signal = np.sin(7 * times_s) ** 3 + 0.5 * (times_s > 13) + 0.02 * times_s
    if kind == "plain":
        signal[12_500:12_800] = np.nan
    channel = Channel(name="guan", role="guan", scale=Scale(gain=1.0, offset=0.0, unit="gf"))
    lane = LiveLane("Guan", channel, "#003366")
    lane.without_level, lane.plot.has_times = kind == "without_level", True
    qtbot.addWidget(lane)
    lane.resize(700, 200)
    with qtbot.waitExposed(lane):
        lane.show()
    stroked, path_through = [], trace_plot.path_through
    monkeypatch.setattr(
        trace_plot, "path_through", lambda x, y: stroked.append(len(x)) or path_through(x, y)
    )
    for end in range(9_000, len(signal), 40):
        start = max(end - 12 * RATE_HZ, 0)
        raw = signal[start:end]
        lane.draw(filtered(raw, RATE_HZ) if kind == "filtered" else raw, start, RATE_HZ, 4.0)
        QApplication.processEvents()
    on_screen = grey_levels(lane.screen().grabWindow(lane.winId()))
    afresh = grey_levels(lane.grab())
    assert np.count_nonzero(afresh < 100) > 2000
    assert np.count_nonzero(abs(on_screen - afresh) > 100) < 10
    assert kind == "filtered" or np.median(stroked) < 0.1 * len(lane.plot.values)
