import numpy as np

from acquisition.simulator._look_ahead import LookAhead


def test_it_gives_the_signal_itself_however_it_is_read():
    signal = LookAhead(np.sin)
    blocks = [np.arange(start, start + 30) / 1000 for start in range(0, 3000, 30)]
    blocks += [blocks[5], np.array([7.0]), np.array([7.1, 7.2, 7.7]), np.arange(2000) / 100]
    for times_s in blocks:
        np.testing.assert_allclose(signal(times_s), np.sin(times_s), atol=1e-9)


def test_blocks_that_follow_on_are_worked_out_together():
    calls = []
    signal = LookAhead(lambda times_s: calls.append(times_s) or times_s)
    for start in range(0, 2000, 20):
        signal(3600 + np.arange(start, start + 20) / 1000)
    assert len(calls) == 2
