"""Beats given by a formula, so that each measure has a value that can be worked out by hand."""

import numpy as np

from analysis.average import AverageBeat
from analysis.basics import Quality
from analysis.beats import Beats, Rejection
from analysis.pulse import Pulse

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


def known_pulse(lengths_ms, beat=RADIAL, rejected=(), stretched_from_ms=600):
    """Beats of these lengths at 1 kHz, with their true times in place of found ones.

    Each is `beat` up to `stretched_from_ms`, and the rest of it fitted to the length.
    """
    onsets_s = np.cumsum([100, *lengths_ms]) / 1000
    knots = [0, stretched_from_ms]
    rows = [
        np.interp(np.interp(np.arange(ms), [*knots, ms], [*knots, 1000]), TIME_MS, beat)
        for ms in lengths_ms
    ]
    accepted = ~np.isin(np.arange(onsets_s.size), rejected)
    beats = Beats(
        onset_s=onsets_s,
        foot_s=onsets_s + 0.022,
        fifth_s=onsets_s + 0.035,
        steepest_s=onsets_s + 0.06,
        peak_s=onsets_s + 0.12,
        end_s=np.append(onsets_s[1:], np.nan),
        height=np.ones(onsets_s.size),
        accepted=accepted,
        rejections=tuple(None if kept else Rejection.OPERATOR for kept in accepted),
    )
    return Pulse(np.concatenate([np.zeros(100), *rows, beat[:300]]), 1000.0, beats, Quality.GOOD)
