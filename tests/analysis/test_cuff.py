import pytest

from analysis.cuff import is_possible


@pytest.mark.parametrize(
    ("possible", "beyond"),
    [
        ((40, 20), (39, 20)),
        ((40, 20), (40, 19)),
        ((300, 200), (301, 200)),
        ((300, 200), (300, 201)),
        ((90, 80), (89, 80)),
    ],
)
def test_the_edges_of_a_possible_reading(possible, beyond):
    assert is_possible(*possible)
    assert not is_possible(*beyond)
