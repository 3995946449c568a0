import numpy as np
import pytest
from scipy import stats

from analysis._device_checks import share_close
from analysis.basics import Unavailable
from analysis.statistics import agreement, correlation_matrix, means_by_age, regress, repeatability

# The first set of Anscombe's quartet.
X = [10, 8, 13, 9, 11, 14, 6, 4, 12, 7, 5]
Y = [8.04, 6.95, 7.58, 8.81, 8.33, 9.96, 7.24, 4.26, 10.84, 4.82, 5.68]


def test_regression_leaves_out_incomplete_pairs():
    fit = regress([*X, None, 3, np.inf], [*Y, 1, np.nan, 2])
    assert (fit.slope, fit.intercept, fit.r) == pytest.approx((0.5, 3, 0.816), abs=0.001)
    assert fit.p == pytest.approx(0.00217, abs=1e-5)
    assert fit.count == 11


@pytest.mark.parametrize("measure", [regress, agreement])
@pytest.mark.parametrize(
    ("x", "y"), [([], []), ([1, 2, None], [1, 2, 3]), ([1, 2, 3], [0.3, 0.1 + 0.2, 0.3])]
)
def test_too_few_or_constant_values_are_refused(measure, x, y):
    with pytest.raises(Unavailable):
        measure(x, y)


def test_each_cell_of_the_matrix_uses_the_rows_that_it_can():
    holed = [None, None, *(-x for x in X[2:])]
    matrix = correlation_matrix({"x": X, "y": Y, "holed": holed, "flat": [1] * 11})
    assert matrix.r[0] == pytest.approx([1, 0.816, -1, np.nan], abs=0.001, nan_ok=True)
    assert matrix.counts[:, 0].tolist() == [11, 11, 9, 11]
    np.testing.assert_array_equal(matrix.r, matrix.r.T)


@pytest.mark.parametrize("columns", [{}, {"x": X}, {"x": X, "flat": [1] * 11}])
def test_a_matrix_with_nothing_in_it_is_refused(columns):
    with pytest.raises(Unavailable):
        correlation_matrix(columns)


def test_age_groups_are_the_papers():
    young, middle, old = means_by_age([19, 20, 29.9, 55.5, 81, None], [9, 1, 3, 5, 9, 9])
    assert (young.count, young.mean, young.sd) == pytest.approx((2, 2, 2**0.5))
    assert (middle.youngest, middle.oldest, middle.mean, middle.sd) == (30, 55, 5, None)
    assert (old.count, old.mean) == (0, None)
    with pytest.raises(Unavailable, match="20 to 80"):
        means_by_age([10], [1])


def test_repeatability_counts_only_people_measured_twice():
    result = repeatability([*"aaabbbc", "", ""], [9, 10, 11, 5, 5, None, 7, 1, 2])
    assert [(p.subject, p.count, p.sd_over_mean) for p in result.people] == [
        ("a", 3, 0.1),
        ("b", 2, 0),
    ]
    assert (result.median, result.share_repeatable) == (0.05, 0.5)
    with pytest.raises(Unavailable):
        repeatability(["a", "b"], [1, 2])


def test_agreement():
    result, paired = agreement(X, Y), stats.ttest_rel(Y, X)
    assert (result.t, result.p) == pytest.approx((paired.statistic, paired.pvalue))
    assert result.bias == pytest.approx(-1.5, abs=0.001)
    assert result.limits == pytest.approx((-5.48, 2.49), abs=0.01)


def test_a_constant_difference_has_no_t_test():
    result = agreement(Y, np.add(Y, 0.1))
    assert result.t is result.p is None
    assert result.limits == pytest.approx((0.1, 0.1))


def test_the_summary_of_repeats():
    values = [
        value for ratio in (0.01, 0.029, 0.031, 0.049, 0.051) for value in (1 - ratio, 1, 1 + ratio)
    ]
    found = repeatability([*np.repeat(list("abcde"), 3), "f", "f"], [*values, -1, 1])
    summary = found.median, found.percentile_90, found.share_repeatable, share_close(found)
    assert summary == pytest.approx((0.031, 0.0502, 0.8, 0.4))


def test_bland_altmans_means():
    assert agreement([1, 2, 4], [3, 2, 5]).means.tolist() == [2, 2, 4.5]


def test_what_counts_as_equal_follows_the_size_of_the_values():
    tiny = np.multiply(X, 1e-15)
    assert agreement(tiny, np.multiply(Y, 1e-15)).p == pytest.approx(agreement(X, Y).p)
    assert correlation_matrix({"x": X, "tiny": tiny}).r[0, 1] == pytest.approx(1)


def test_age_groups_take_any_rising_edges():
    assert means_by_age([30], [1], edges=(20, 40))[0].mean == 1
    with pytest.raises(ValueError, match="rising"):
        means_by_age([30], [1], edges=(20, 40, 30))
