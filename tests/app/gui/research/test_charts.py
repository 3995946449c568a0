import numpy as np
import pytest
from PySide6.QtGui import QImage

from analysis import statistics
from analysis._confidence import regression_band
from app._presentation.charts.chart import ChartLine, Dots
from app.gui.research import charts
from app.gui.research.figure import ResearchFigure, save_figure


def test_bland_altman_draws_the_bias_and_its_limits():
    first = np.array([10.0, 20.0, 30.0])
    chart = charts.bland_altman(first, first + np.array([1, 2, 3]), ("mean", "difference"))
    levels = [shape.y[0] for shape in chart.shapes if isinstance(shape, ChartLine)]
    assert levels == pytest.approx([2, 2 - 1.96, 2 + 1.96])


def test_an_empty_age_group_has_only_its_published_mean():
    groups = statistics.means_by_age(np.array([25.0, 26.0]), np.array([5.0, 7.0]), (20, 30, 40))
    chart = charts.age_group_chart(groups, {"": groups}, {"": ([], [])}, (6.2, 6.5), "m/s")
    assert [list(shape.y) for shape in chart.shapes if isinstance(shape, Dots)] == [
        [],
        [6],
        [6.2, 6.5],
    ]
    assert [name for _, name in chart.x_names] == ["20–29", "30–39"]


def test_the_band_is_the_textbooks():
    """At the mean of x it is t x the residual SD / sqrt(n); at 0, t x the intercept's error."""
    x, y = np.array([1.0, 2, 3, 4, 5]), np.array([2.0, 4, 5, 4, 5])
    low, high = regression_band(statistics.regress(x, y), np.array([3.0, 0.0]))
    assert (high + low) / 2 == pytest.approx([4, 2.2])
    assert (high - low) / 2 == pytest.approx([3.1824 * 0.4, 3.1824 * 0.9381], rel=1e-3)


def test_a_matrix_puts_each_r_in_its_cell():
    rising = np.arange(6.0)
    numbers = {"a": rising, "b": -rising, "c": np.full(6, np.nan)}
    chart = charts.matrix_chart(statistics.correlation_matrix(numbers), list(numbers))
    assert [note.text for note in chart.notes if (note.x, note.y) == (1, 0)] == ["-1.00 *", "n = 6"]
    assert [note.text for note in chart.notes if (note.x, note.y) == (0, -2)] == ["–"]


def test_a_measure_that_never_varies_can_be_saved(qapp, tmp_path):
    same = np.full(4, 7.0)
    figure = ResearchFigure("", [], [charts.bland_altman(same, same, ("mean", "difference"))])
    save_figure(tmp_path / "flat.png", figure)
    assert not QImage(tmp_path / "flat.png").isNull()
