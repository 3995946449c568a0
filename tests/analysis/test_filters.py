import numpy as np
import pytest
from scipy import ndimage
from scipy.special import stdtrit

from analysis import _running
from analysis._arrays import unbroken_stretches
from analysis._filters import bridge_gaps, cleaned_at, low_pass, regrid, sample_at
from analysis._quantiles import median, quantile, weighted_median
from analysis._scatter import student_95_pct


def sine(hz, rate_hz, seconds=4.0):
    return np.sin(2 * np.pi * hz * np.arange(round(seconds * rate_hz)) / rate_hz)


def test_stretches_lie_between_missing_samples():
    samples = np.array([np.nan, 1, 2, np.nan, np.inf, 5, np.nan])
    assert unbroken_stretches(samples).tolist() == [[1, 3], [5, 6]]
    assert bridge_gaps(samples).tolist() == [1, 1, 2, 3, 4, 5, 5]


def test_low_pass_removes_hum_and_delays_nothing():
    slow = 1e6 + sine(3, 1000, seconds=70)
    filtered = low_pass(slow + sine(50, 1000, seconds=70), 1000, 32, 48)
    assert filtered[200:-200] == pytest.approx(slow[200:-200], abs=2e-3)


def test_low_pass_keeps_gaps_and_does_not_spread_them():
    samples = sine(1, 250)
    samples[400:420] = np.nan
    assert np.array_equal(np.isnan(low_pass(samples, 250, 20)), np.isnan(samples))


@pytest.mark.parametrize(("rate_hz", "new_rate_hz"), [(128, 1000), (1000, 250), (446, 125)])
def test_regridding_keeps_time(rate_hz, new_rate_hz):
    resampled = regrid(sine(3, rate_hz), rate_hz, new_rate_hz)
    inner = slice(new_rate_hz // 2, 3 * new_rate_hz)
    assert resampled[inner] == pytest.approx(sine(3, new_rate_hz)[inner], abs=2e-3)


def test_sampling_between_points_is_exact_for_a_cubic():
    positions = np.array([[1.25, 4.5], [6.0, 7.75]])
    assert sample_at(np.arange(10.0) ** 3, positions) == pytest.approx(positions**3)


@pytest.mark.parametrize("rate_hz", [250, 989, 990, 1000, 10_000])
def test_a_cleaned_wave_is_read_as_closely_at_any_rate(rate_hz):
    wave, times_s = sine(10, rate_hz), np.random.default_rng(0).uniform(0.1, 3.9, (20, 50))
    expected = np.sin(2 * np.pi * 10 * times_s)
    assert cleaned_at(wave, rate_hz, times_s) == pytest.approx(expected, abs=5.1e-4)
    assert cleaned_at(wave, rate_hz, np.array([-1.0, 9.0])).tolist() == [wave[0], wave[-1]]


@pytest.mark.parametrize("length", [5, 6, 40])
@pytest.mark.parametrize("count", [1, 3, 4, 5])
def test_running_filters_agree_with_scipy(count, length):
    values = np.random.default_rng(length).standard_normal(length)
    for ends in ("reflect", "mirror", "nearest"):
        expected = ndimage.median_filter(values, count, mode=ends)
        assert _running.median_of(values, count, ends) == pytest.approx(expected)
    assert _running.running_max(values, count) == pytest.approx(
        ndimage.maximum_filter1d(values, count)
    )
    assert _running.running_mean(values, count) == pytest.approx(
        ndimage.uniform_filter1d(values, count)
    )


def test_a_large_median_is_the_same(monkeypatch):
    values = np.random.default_rng(0).standard_normal(50)
    small = _running.running_percentile(values, 15, 75, "mirror")
    assert np.array_equal(small, ndimage.percentile_filter(values, 75, 15, mode="mirror"))
    monkeypatch.setattr(_running, "_LARGE_MEDIAN", 0)
    assert np.array_equal(_running.running_percentile(values, 15, 75, "mirror"), small)


@pytest.mark.parametrize("degrees", [2, 2.6, 5, 13, 30, 700, 40_000])
def test_students_t_agrees_with_scipy(degrees):
    assert student_95_pct(degrees) == pytest.approx(stdtrit(degrees, 0.975), rel=1e-5)


def test_a_window_may_be_longer_than_the_values():
    assert _running.median_of(np.array([3.0]), 9, "mirror").tolist() == [3]
    assert _running.median_of(np.array([3.0, 5.0]), 9, "mirror").tolist() == [3, 5]


@pytest.mark.parametrize("length", [1, 2, 7, 200])
def test_quantiles_agree_with_numpy(length):
    values, weights = np.random.default_rng(length).uniform(size=(2, length))
    for share in (0, 0.25, 0.5, 0.75, 1):
        assert quantile(values, share) == pytest.approx(np.quantile(values, share), abs=1e-15)
    assert median(values) == np.median(values)
    for each in (weights, np.ones(length)):
        expected = np.quantile(values, 0.5, weights=each, method="inverted_cdf")
        assert weighted_median(values, each) == expected


def test_a_median_is_unknown_without_values_or_with_a_missing_one():
    assert np.isnan(median(np.empty(0))) and np.isnan(median(np.array([1, np.nan, 2, 3])))
    assert median(np.array([1, np.inf, np.inf, np.inf])) == np.inf
