"""The rate and the gaps that a time column gives."""

import numpy as np
import pytest

from acquisition.files.importing import UnsettledError
from tests.acquisition.files.samples import CLEAN, gaps, lines, read_text


def read_times(folder, times, spec=".6f", heading="time_s", **options):
    rows = (f"{time:{spec}},{i % 7}" for i, time in enumerate(times))
    return read_text(folder, lines(f"{heading},ppg", rows), **options)


@pytest.mark.parametrize("lost", [0, 40])
@pytest.mark.parametrize("spec", [".6f", ".3f", ".2f", ".4g"])
@pytest.mark.parametrize("rate_hz", [50, 128, 360, 446, 667, 800, 900, 1000, 1024, 2000])
def test_rounded_times_give_the_true_rate_and_gaps(tmp_path, rate_hz, spec, lost):
    indices = np.arange(12 * rate_hz)
    start, length = 3 * rate_hz, lost * rate_hz // 100
    indices = np.delete(indices, slice(start, start + length))
    recording = read_times(tmp_path, indices / rate_hz, spec)
    assert recording.stream.sample_rate_hz == rate_hz
    assert gaps(recording) == [(start, length)] * bool(lost)


@pytest.mark.parametrize("rate_hz", [446.4286, 99.7, 1000 / 3])
def test_a_rate_that_is_not_round_is_not_made_so(tmp_path, rate_hz):
    recording = read_times(tmp_path, np.arange(3000) / rate_hz)
    assert recording.stream.sample_rate_hz == pytest.approx(rate_hz, rel=1e-6)


@pytest.mark.parametrize("jitter", [0.05, 0.2, 0.45, 1.0])
def test_jitter_is_no_gap_and_hides_none(tmp_path, jitter):
    noise = np.random.default_rng(1).uniform(-jitter, jitter, 4000)
    times = np.delete((np.arange(4000) + noise) / 200, slice(1500, 1510))
    recording = read_times(tmp_path, times)
    assert (recording.stream.sample_rate_hz, gaps(recording)) == (200, [(1500, 10)])


@pytest.mark.parametrize("burst_s", [1 / 64, 0.1, 1.0])
def test_stamps_that_come_in_bursts(tmp_path, burst_s):
    true = np.arange(15_000) / 500
    times = np.floor(true / burst_s) * burst_s + true % burst_s / 100
    recording = read_times(tmp_path, times)
    assert (recording.stream.sample_rate_hz, gaps(recording)) == (500, [])


def test_a_clock_in_whole_seconds(tmp_path):
    recording = read_times(tmp_path, np.floor(np.arange(1500) / 128 + 0.3))
    assert (recording.stream.sample_rate_hz, gaps(recording)) == (128, [])


def test_a_computer_that_stalls_and_catches_up_lost_nothing(tmp_path):
    times = np.arange(3000) / 100
    times[1150:1230] = times[1230]
    recording = read_times(tmp_path, times)
    assert (recording.stream.sample_rate_hz, gaps(recording)) == (100, [])


@pytest.mark.parametrize(("rate_hz", "spec"), [(1000, ".3f"), (128, ".3f"), (446, ".3f")])
@pytest.mark.parametrize("share", [0.0005, 0.05])
def test_single_lost_samples_are_gaps(tmp_path, rate_hz, spec, share):
    kept = np.random.default_rng(2).random(5000) > share
    kept[[0, 2500, -1]] = True, False, True
    recording = read_times(tmp_path, np.flatnonzero(kept) / rate_hz, spec)
    assert recording.stream.sample_rate_hz == rate_hz
    np.testing.assert_array_equal(np.isfinite(recording.samples[0]), kept)


@pytest.mark.parametrize("garbled", [np.nan, 0, 9e9])
def test_one_garbled_time_changes_nothing(tmp_path, garbled):
    times = np.arange(1000) / 100
    times[400] = garbled
    recording = read_times(tmp_path, times)
    assert (recording.stream.sample_rate_hz, recording.samples.shape) == (100, (1, 1000))


def test_a_row_saved_twice_counts_once(tmp_path):
    rows = CLEAN.splitlines()
    twice = read_text(tmp_path, lines(rows[:200], rows[199:]))
    assert twice.stream.sample_rate_hz == 250
    np.testing.assert_array_equal(twice.samples, read_text(tmp_path, CLEAN).samples)


def test_time_that_starts_again_is_another_block(tmp_path):
    times = np.concatenate([np.arange(300), np.arange(500)]) / 100
    longest = read_times(tmp_path, times)
    assert longest.duration_s == 5
    assert "--block" in longest.notices[0]
    assert read_times(tmp_path, times, block=1).duration_s == 3


@pytest.mark.parametrize(
    "times",
    [
        np.zeros(500),
        np.arange(500)[::-1] / 100,
        np.random.default_rng(3).permutation(500) / 100,
        np.cumsum([0.004] * 1500 + [0.002] * 1500).round(1),
    ],
    ids=["constant", "backwards", "shuffled", "coarse and changing"],
)
def test_time_without_one_rate_is_refused_until_it_is_ignored(tmp_path, times):
    with pytest.raises(UnsettledError, match="--channel 1=ignore"):
        read_times(tmp_path, times)
    assert read_times(tmp_path, times, rate_hz=9, roles=((1, "ignore"),)).samples.shape[1] == len(
        times
    )


@pytest.mark.parametrize("jump_s", [90_000, 1e8])
def test_a_long_jump_costs_no_memory_and_its_row_is_named(tmp_path, jump_s):
    times = np.arange(1500) / 100 + jump_s * (np.arange(1500) >= 600)
    times[1000:] += 150
    recording = read_times(tmp_path, times)
    assert gaps(recording) == [(600, 200), (1200, 15_000)]
    assert np.isfinite(recording.samples).sum() == 1500
    assert f"{jump_s:,.0f} s before data row 601" in recording.notices[0]


def test_steps_of_one_may_be_milliseconds_or_a_count(tmp_path):
    with pytest.raises(UnsettledError, match="--time-unit"):
        read_times(tmp_path, range(500), "d", "time")
    for options, rate_hz in [({"time_unit": "ms"}, 1000), ({"rate_hz": 125}, 125)]:
        recording = read_times(tmp_path, range(500), "d", "time", **options)
        assert recording.stream.sample_rate_hz == rate_hz


def test_a_given_rate_is_checked_against_the_times(tmp_path):
    with pytest.raises(UnsettledError, match="gives 250 Hz, not 500 Hz"):
        read_text(tmp_path, CLEAN, rate_hz=500)
    assert read_text(tmp_path, CLEAN, rate_hz=250).notices == ()
    assert "251 Hz is used" in read_text(tmp_path, CLEAN, rate_hz=251).notices[0]
    for impossible in (0, -1, np.nan, np.inf):
        with pytest.raises(UnsettledError, match="above 0 Hz"):
            read_text(tmp_path, CLEAN, rate_hz=impossible)
