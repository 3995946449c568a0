"""Seeded recordings of every kind: odd hearts, odd sensors, and things that go wrong."""

import numpy as np
from scipy.ndimage import gaussian_filter1d
from scipy.signal import iirpeak, lfilter

from tests.analysis.synthetic_pulse import NO_PULSE, wave_at


def heartbeats(rng, seconds):
    """Their times, their heights, and which are ectopic."""
    period_s = 60 / rng.choice([36, 48, 60, 72, 85, 110, 160]) * rng.uniform(0.93, 1.07)
    count = int((seconds + 4) / period_s * 1.3) + 2
    steps = rng.lognormal(0, rng.choice([0.01, 0.02, 0.05, 0.2]), count)
    every = rng.choice([2, 3, 7, 999, 999, 999])
    ectopic, coupling = np.arange(count) % every == every - 1, rng.uniform(0.55, 0.85)
    steps *= np.where(ectopic, coupling, np.where(np.roll(ectopic, 1), 2 - coupling, 1))
    heights = np.where(ectopic, rng.uniform(0, 0.7), steps.clip(0.3, 1.2))
    return np.cumsum(period_s * steps) - 3, heights, ectopic


def stretch(times_s, rng, longest_s):
    start_s = rng.choice([0, *rng.uniform(0, times_s[-1], 3)])
    return (times_s >= start_s) & (times_s < start_s + rng.uniform(0.05, longest_s))


def sway(times_s, rng):
    slow = gaussian_filter1d(rng.standard_normal(len(times_s)), 0.07 / times_s[1])
    return slow / slow.std()


def lifted(x, t, rng):
    return np.where(stretch(t, rng, 9), rng.choice([0, -3]) + 0.01 * sway(t, rng), x)


FAULTS = (
    lambda x, t, rng: x + rng.uniform(0.02, 0.25) * rng.standard_normal(len(x)),
    lambda x, t, rng: x + rng.uniform(0.05, 0.6) * np.sin(2 * np.pi * rng.choice([50, 60]) * t + 1),
    lambda x, t, rng: x + rng.uniform(0.2, 1.5) * np.sin(1.5 * t),
    lambda x, t, rng: x + rng.uniform(0.1, 1.5) * sway(t, rng) * stretch(t, rng, 7),
    lambda x, t, rng: x + rng.uniform(0.02, 0.2) * sway(t, rng),
    lambda x, t, rng: x + rng.uniform(0.5, 4) * (rng.random(len(x)) < 0.002),
    lambda x, t, rng: x + rng.uniform(-2, 2) * stretch(t, rng, 6),
    lambda x, t, rng: x * np.exp(rng.uniform(0.3, 1.3) * np.sin(0.5 * t)),
    lambda x, t, rng: np.minimum(x, np.quantile(x, rng.uniform(0.7, 0.95))),
    lambda x, t, rng: np.maximum(x, np.quantile(x, rng.uniform(0.1, 0.4))),
    lambda x, t, rng: np.round(x * rng.uniform(4, 40)),
    lambda x, t, rng: np.round(x * rng.uniform(3000, 9000)) % 4096,
    lambda x, t, rng: lfilter(*iirpeak(rng.uniform(2, 4), rng.uniform(0.7, 2), 1 / t[1]), x - x[0]),
    lambda x, t, rng: gaussian_filter1d(x, rng.uniform(0.01, 0.05) / t[1]),
    lambda x, t, rng: -x,
    lifted,
    lifted,
)


def spoilt(samples, times_s, rng):
    for index in rng.choice(len(FAULTS), rng.choice([0, 1, 1, 2]), replace=False):
        samples = FAULTS[index](samples, times_s, rng)
    samples = samples + rng.choice([0, 0.001, 0.004]) * rng.standard_normal(len(samples))
    return np.where(stretch(times_s, rng, 5), np.nan, samples) if rng.random() < 0.15 else samples


def varied_recording(seed):
    """A proximal pulse, a distal pulse, an ECG and their sample rate."""
    rng = np.random.default_rng(seed)
    rate_hz, seconds = rng.choice([25, 75, 100, 250, 250, 446]), rng.choice([3, 7, 14, 14, 22])
    times_s = np.arange(seconds * rate_hz) / rate_hz
    beats_s, heights, ectopic = heartbeats(rng, seconds)
    near, far = (
        wave_at(times_s - delay_s, beats_s, rng.uniform(0, 0.6), list(heights))
        for delay_s in 0.12 + np.array([0, rng.choice([-0.05, 0.01, 0.06, 0.09, 0.25])])
    )
    since_s = times_s[:, None] - beats_s
    qrs = np.exp(-0.5 * (since_s / np.where(ectopic, 0.025, 0.011)) ** 2)
    t_waves = rng.uniform(0.1, 0.9) * np.exp(-0.5 * ((since_s - 0.25) / 0.04) ** 2)
    ecg = (qrs + t_waves) @ (np.where(ectopic, -1.3, 1) * rng.lognormal(0, 0.2, len(beats_s)))
    if rng.random() < 0.15:
        near = rng.choice([*NO_PULSE.values(), sway, sway, lambda *_: ecg])(times_s, rng)
    return *(spoilt(each, times_s, rng) for each in (near, far, ecg)), float(rate_hz)
