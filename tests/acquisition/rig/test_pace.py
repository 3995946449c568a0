from types import SimpleNamespace

import numpy as np
import pytest

from acquisition.rig.pace import Timed
from acquisition.sources.source import SampleBlock


def test_a_busy_computer_does_not_bend_the_timed_rate(monkeypatch):
    starts = np.arange(0, 2000, 10)
    arrivals_s = (starts + 10) / 500 + np.random.default_rng(0).exponential(0.02, starts.size)
    arrivals_s[0] += 0.5
    arrivals_s[-30] += 0.9
    clock = iter(np.maximum.accumulate(arrivals_s))
    monkeypatch.setattr("acquisition.rig.pace.time", SimpleNamespace(perf_counter=clock.__next__))
    blocks = (SampleBlock(start, np.zeros((1, 10))) for start in starts)
    timed = Timed(SimpleNamespace(read=blocks.__next__))
    assert timed.rate_hz is None
    for _ in starts:
        timed.read()
    assert timed.rate_hz == pytest.approx(500, rel=0.005)
