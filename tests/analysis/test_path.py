import pytest

from analysis.basics import Unavailable
from analysis.path import path_length_cm


def test_the_three_rules():
    assert path_length_cm(60) == path_length_cm(60, "subtracted") == 60
    assert path_length_cm(60, "direct") == 48
    assert path_length_cm(60, "subtracted", 9) == 51


@pytest.mark.parametrize(
    "tape", [(0,), (float("nan"),), (9, "subtracted", 60), (60, "subtracted", -1)]
)
def test_a_path_must_have_a_length(tape):
    with pytest.raises(Unavailable, match="tape"):
        path_length_cm(*tape)


def test_the_brachial_ankle_path_from_height():
    for height_cm in (120, 170, 220):
        path_cm = path_length_cm(height_cm, "height", sites=("brachial", "ankle"))
        assert path_cm == pytest.approx(0.5934 * height_cm + 14.4014)


@pytest.mark.parametrize(
    ("height_cm", "sites", "named"),
    [
        (170, ("carotid", "femoral"), "only the brachial-ankle"),
        (119, None, "adults"),
        (221, None, "adults"),
    ],
)
def test_height_gives_no_other_path(height_cm, sites, named):
    with pytest.raises(Unavailable, match=named):
        path_length_cm(height_cm, "height", sites=sites)
