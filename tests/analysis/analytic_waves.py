"""Beats given by a formula, so that each measure has a value that can be worked out by hand."""

import numpy as np

from analysis.average import AverageBeat

TIME_MS = np.arange(1000.0)


def bell(centre_ms, sigma_ms, time_ms=TIME_MS):
    return np.exp(-0.5 * ((time_ms - centre_ms) / sigma_ms) ** 2)


def cosine_arcs(points):
    """Half a cosine from each (ms, height) to the next, so every point is a turning point."""
    times, heights = np.array(list(points)), np.array(list(points.values()))
    time_ms = np.arange(times[-1])
    arc = np.searchsorted(times, time_ms, side="right") - 1
    share = (1 - np.cos(np.pi * (time_ms - times[arc]) / np.diff(times)[arc])) / 2
    return heights[arc] + share * np.diff(heights)[arc]


RADIAL_POINTS = {0: 0, 120: 1, 190: 0.7, 250: 0.8, 350: 0.4, 430: 0.5, 1000: 0}
RADIAL = cosine_arcs(RADIAL_POINTS)
AORTIC = cosine_arcs({0: 0, 100: 0.75, 140: 0.7, 230: 1, 330: 0.6, 390: 0.65, 1000: 0})


def as_beat(wave, rate_hz=1000.0):
    """With no filter or averaging in between."""
    return AverageBeat(wave, rate_hz, 1, np.atleast_2d(wave))
