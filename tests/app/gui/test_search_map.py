from types import SimpleNamespace

import pytest

from app._presentation.charts import painting
from app.gui.examine.search_map import search_map
from app.gui.kit.chart_view import ChartView

HEIGHTS_GF = {-2500: 4.8, 0: 6.9, 2500: 5.1}


@pytest.mark.parametrize(("height_px", "expected"), [(400, {"4.8", "5.1", "6.9"}), (130, {"6.9"})])
def test_crowded_numbers_give_way_to_the_tallest(qtbot, monkeypatch, height_px, expected):
    written = set()
    monkeypatch.setattr(painting, "write", lambda painter, x, y, text, *look: written.add(text))
    sites = [SimpleNamespace(x_um=x, y_um=0, amplitude_gf=gf) for x, gf in HEIGHTS_GF.items()]
    view = ChartView(search_map(SimpleNamespace(sites=sites, x_um=0, y_um=0)))
    qtbot.addWidget(view)
    view.setFixedSize(230, height_px)
    view.grab()
    assert written & set(map(str, HEIGHTS_GF.values())) == expected
