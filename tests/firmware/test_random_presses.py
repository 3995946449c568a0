"""The press's 1,000 runs with a random fault, with the C core as its controller."""

from contextlib import closing

import pytest

from tests.acquisition.press.bench import (
    RANDOM_FAULTS,
    RELENTLESS,
    Bench,
    best_force_errors_gf,
    random_run,
)
from tests.firmware.boards import NativeBoard
from tests.firmware.in_mechanism import FirmwareController


@pytest.mark.timeout(1200)
@pytest.mark.parametrize("first_seed", range(0, 1000, 250))
def test_random_faults_never_pass_400_gf_and_always_end_retracted(first_seed, caplog):
    caplog.set_level("CRITICAL")
    faults, peaks_gf = set(), []
    for seed in range(first_seed, first_seed + 250):
        with closing(NativeBoard()) as board:
            for unit in board.axes:
                unit.answer_ms = 3 + seed % 3  # from the real ones' mean to their worst
            bench, fault = random_run(seed, controller=FirmwareController(board))
            assert bench.peak_gf <= 400, (seed, fault)
            assert bench.position.is_lifted, (seed, fault)
            assert not bench.mechanism.controller.armed, (seed, fault)
        faults.add(fault)
        peaks_gf.append(bench.peak_gf)
    print(f"The highest peak was {max(peaks_gf):.0f} gf")
    assert faults == set(RANDOM_FAULTS)
    assert sum(peak_gf > 100 for peak_gf in peaks_gf) > 80


@pytest.mark.parametrize("seed", range(4))
def test_old_readings_from_a_slow_bus_do_not_trip_the_guard(seed):
    with closing(NativeBoard()) as board:
        for unit in board.axes:
            unit.answer_ms = 5
        bench = Bench(seed, controller=FirmwareController(board)).examine().finish()
    assert bench.status.completed, bench.status.message
    assert bench.status.latency_ms <= 20
    assert max(map(abs, best_force_errors_gf(bench))) < 20


def test_a_table_that_reads_a_step_past_its_travel_can_still_be_used():
    with closing(NativeBoard()) as board:
        bench = Bench(method=RELENTLESS, controller=FirmwareController(board))
        bench.core.jog(20_000, 0)
        bench.finish()
        board.axes[0].misreading_steps = 1
        assert bench.run(0.3).examine().finish().status.completed, bench.status.message
