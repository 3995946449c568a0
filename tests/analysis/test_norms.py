import pytest

from analysis.basics import Unavailable
from analysis.norms import PressureBand, RangePosition, norms_by_age, place_pwv


@pytest.mark.parametrize(
    ("sbp", "dbp", "band"),
    [
        (119, 79, PressureBand.OPTIMAL),
        (120, 70, PressureBand.NORMAL),
        (110, 85, PressureBand.HIGH_NORMAL),
        (159.5, 99, PressureBand.GRADE_1),
        (125, 100, PressureBand.GRADE_2_3),
    ],
)
def test_the_higher_pressure_sets_the_band(sbp, dbp, band):
    assert place_pwv(8.0, 50, sbp, dbp).norm.band is band


def test_a_value_is_placed_by_age_and_pressure():
    placed = place_pwv(9.5, 59.9, 115, 75)
    assert (placed.norm.typical_m_s, placed.position) == (7.5, RangePosition.ABOVE)
    assert place_pwv(9.5, 60, 115, 75).position is RangePosition.WITHIN
    assert place_pwv(9.5, 104, 170, 90).position is RangePosition.BELOW
    assert (
        "aged 50 to 59 with pressure 130/85 to 139/89" in place_pwv(8, 50, 135, 80).norm.description
    )


def test_without_a_pressure_the_healthy_group_serves():
    norm = place_pwv(7, 45).norm
    assert (norm.band, norm.typical_m_s, norm.low_m_s, norm.high_m_s) == (None, 7.2, 4.6, 9.8)


@pytest.mark.parametrize("band", [None, *PressureBand])
def test_every_series_rises_with_age(band):
    norms = norms_by_age(band)
    assert [n.typical_m_s for n in norms] == sorted(n.typical_m_s for n in norms)
    assert all(n.low_m_s < n.typical_m_s < n.high_m_s for n in norms)


def test_children_are_not_placed():
    with pytest.raises(Unavailable, match="adults"):
        place_pwv(5, 12)
