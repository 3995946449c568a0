import numpy as np
import pytest

from analysis._device_checks import artery_grade
from analysis._references import central_range, consensus_limit, healthy_limit
from analysis.norms import RangePosition
from analysis.statistics import agreement


def test_the_consensus_threshold_judges_the_number_as_shown():
    assert consensus_limit(10.04).sentence == "Not above the consensus threshold of 10 m/s."
    assert consensus_limit(10.06).sentence == "Above the consensus threshold of 10 m/s."
    assert [consensus_limit(each).exceeded for each in (10, 10.1)] == [False, True]


def test_the_healthy_90th_centile():
    limits = [healthy_limit(9, age).limit_m_s for age in (18, 30, 49.9, 50, 66, 104)]
    assert limits == [7.1, 8.0, 8.6, 10.0, 13.1, 14.6]
    assert healthy_limit(13.3, 66).sentence == (
        "Above the 90th centile of healthy Europeans aged 60 to 69, 13.1 m/s."
    )
    assert [healthy_limit(each, 66).exceeded for each in (13.14, 13.16)] == [False, True]
    assert healthy_limit(9, 17) is None


@pytest.mark.parametrize(
    ("key", "age", "sex", "ends", "group"),
    [
        ("central_sbp_mmhg", 66, "male", (97, 128), "90th centile of healthy men aged 60 to 69"),
        ("central_sbp_mmhg", 95, "female", (100, 131), "healthy women aged 70 and over"),
        ("sbp_amplification_mmhg", 18, "female", (9, 20), "women aged under 20"),
        ("sbp_amplification_mmhg", 70, "male", (1, 17), "men aged 70 and over"),
        ("aix_pct", 50, "female", (15, 51), "mean ± 2 SD of healthy women aged 50 to 59"),
        ("augmentation_mmhg", 89, "male", (4, 24), "men aged 80 to 89"),
        ("pulse_pressure_amplification", 20, "male", (1.42, 1.98), "men aged 20 to 29"),
    ],
)
def test_a_central_range_names_its_people(key, age, sex, ends, group):
    found = central_range(key, age, sex)
    assert (found.low, found.high) == pytest.approx(ends)
    assert found.group.endswith(group)
    numbers = found.low - 0.01, found.low, found.high, found.high + 0.01
    assert [*map(found.position_of, numbers)] == [RangePosition.BELOW, "within", "within", "above"]


@pytest.mark.parametrize(("age", "sex"), [(17, "male"), (90, "male"), (50, ""), (50, "other")])
def test_no_range_for_people_whom_the_table_lacks(age, sex):
    assert central_range("aix_pct", age, sex) is None


@pytest.mark.parametrize(
    ("bias", "sd", "grade"),
    [
        (0.49, 0.79, "excellent"),
        (-0.51, 0.1, "acceptable"),
        (0, 0.81, "acceptable"),
        (0.99, 1.49, "acceptable"),
        (-1.01, 0.1, "poor"),
        (0, 1.51, "poor"),
    ],
)
def test_the_artery_grade(bias, sd, grade):
    reference = np.array([6.0, 9, 12])
    assert artery_grade(agreement(reference, reference + bias + [-sd, 0, sd])) == grade


def test_a_carotid_pulse_has_a_range_for_its_pressure_but_not_for_its_augmentation():
    assert central_range("central_sbp_mmhg", 50, "male", "carotid").high == 126
    assert central_range("aix_pct", 50, "male", "carotid") is None
