"""The press on virtual wrists: the best force, each hazard, and random faults."""

import logging
import statistics

from acquisition.press._sweep import STEP_GF
from acquisition.press.hazards import LATENCY_BUDGET_MS
from acquisition.simulator.press_faults import PressFault
from app.pipeline.run import analyze
from app.pipeline.values import value_of
from tests.acquisition.press.bench import (
    HARMLESS,
    HOST_FAULTS,
    RELENTLESS,
    UNSURVIVABLE,
    Bench,
    best_force_errors_gf,
    faulty_examination,
    hazard_run,
    hold_hazard_run,
    lone_dead_sensor_run,
    overload_latency_s,
    random_run,
    stiffest_wrist,
)
from tests.benchmarks.figures import Figure

TITLE = "Three-finger press (virtual wrists, virtual clock)"


def figures(data):
    logging.getLogger("acquisition.press").setLevel(logging.CRITICAL)  # exceptions are injected
    yield from _examinations()
    yield from _searches()
    yield from _latencies()
    yield from _faulty_sensors()
    worst_ms = 1000 * max(map(overload_latency_s, range(50)))
    name = "True force over the limit to retract command, worst of 50"
    yield Figure(name, f"{worst_ms:.0f} ms", "≤ 100 ms", worst_ms <= 100)
    for fault in (*PressFault, *HOST_FAULTS):
        if fault not in HARMLESS:
            yield _hazard(fault)
    for fault in ("stuck_sensor", "dead_sensor", "drift_down", "wrist_rises", "runaway"):
        peak_gf = max(hold_hazard_run(fault, gf).peak_gf for gf in range(130, 266, 15))
        name = f"{fault} on the way to holding 270 gf, stiffest wrist"
        yield Figure(name, f"peak {peak_gf:.0f} gf", "≤ 400 gf", peak_gf <= 400)
    peak_gf = lone_dead_sensor_run().peak_gf
    name = "dead_sensor on a lone finger, skin at"
    yield Figure(f"{name} 2 mm", f"peak {peak_gf:.0f} gf", "≤ 400 gf", peak_gf <= 400)
    peak_gf = lone_dead_sensor_run(1_000).peak_gf
    yield Figure(f"{name} 1 mm (beyond software)", f"peak {peak_gf:.0f} gf")
    yield from _random_runs()


def _examinations():
    benches = [Bench(seed).examine().finish() for seed in range(50)]
    errors_gf = [abs(error) for bench in benches for error in best_force_errors_gf(bench)]
    yield Figure(
        "Best force error, 50 wrists × 3 fingers",
        f"mean {statistics.mean(errors_gf):.1f}, worst {max(errors_gf):.1f} gf",
        f"≤ one step ({STEP_GF:.0f} gf)",
        max(errors_gf) <= STEP_GF,
    )
    stopped = sum(not bench.status.completed for bench in benches)
    yield Figure("Healthy examinations stopped by the guard", f"{stopped} of 50", "0", not stopped)
    checks = [
        channel.sensor_check
        for bench in benches
        for channel in analyze(bench.recording()).channels.values()
    ]
    doubted = sum(bool(check.fault or check.doubts) for check in checks)
    yield Figure("Sound sensors doubted", f"{doubted} of {len(checks)}", "0", not doubted)
    seconds = [bench.now_s for bench in benches]
    yield Figure(
        "Length of an examination",
        f"median {statistics.median(seconds):.0f}, longest {max(seconds):.0f} s",
    )


def _searches():
    shares, seconds = [], []
    for seed in range(20):
        bench = Bench(seed)
        bench.core.search()
        shares.append(bench.wrist.coupling(*bench.finish().position[:2]))
        seconds.append(bench.now_s)
    yield Figure(
        "Pulse after a search, as a share of the strongest, 20 wrists",
        f"worst {min(shares):.0%}, in a median of {statistics.median(seconds):.0f} s",
    )


def _latencies():
    errors_ms, passed, peak_gf = [], 0, 0.0
    for seed in range(25):
        bench = Bench(seed, RELENTLESS).delay(0.002 * seed).examine()
        errors_ms.append(abs(bench.run_until(lambda b=bench: b.steps).status.latency_ms - 2 * seed))
        late = Bench(seed, RELENTLESS).delay(0.055 + 0.02 * seed).examine().finish()
        passed, peak_gf = passed + bool(late.steps), max(peak_gf, late.peak_gf)
    yield Figure("Error of the measured latency, 0 to 48 ms", f"worst {max(errors_ms):.1f} ms")
    value = f"{passed} of 25 pressed on, peak {peak_gf:.0f} gf"
    yield Figure("Sensors 55 to 535 ms late", value, "0", not passed)
    peak_gf = max(_rising_peak_gf(LATENCY_BUDGET_MS - 2, gf) for gf in range(0, 241, 20))
    name = "wrist_rises, stiffest wrist, sensors 48 ms late"
    yield Figure(name, f"peak {peak_gf:.0f} gf", "≤ 400 gf", peak_gf <= 400)
    peak_gf = max(_rising_peak_gf(500, gf) for gf in (0, 5, 15, 30))
    name = "wrist_rises before a delay of 500 ms is measured"
    yield Figure(name, f"peak {peak_gf:.0f} gf", "≤ 400 gf", peak_gf <= 400)


def _rising_peak_gf(delay_ms, force_gf):
    bench = Bench(method=RELENTLESS, wrist=stiffest_wrist()).delay(delay_ms / 1000)
    return bench.press_to(force_gf).inject(PressFault.WRIST_RISES).finish().peak_gf


def _faulty_sensors():
    faults = ("resting_load", "drift_up", "drift_down", "weak_sensor", "stuck_sensor")
    for fault in faults:
        misled = 0
        for seed in range(20):
            bench = faulty_examination(seed, fault, 20 * (seed % 4))
            value = value_of(analyze(bench.recording()), "best_force_gf", "guan")
            if value and value.quality == "good":
                misled += abs(value.number - bench.wrist.sites[1].best_force_gf) > STEP_GF
        name = f"{fault}: best force over a step out and graded good"
        yield Figure(name, f"{misled} of 20", "0", not misled)


def _hazard(fault):
    runs = [hazard_run(fault, force_gf) for force_gf in range(0, 241, 20)]
    peak_gf = max(bench.peak_gf for bench, _ in runs)
    lifted = sum(bench.position.is_lifted for bench, _ in runs)
    value = f"peak {peak_gf:.0f} gf, {lifted} of {len(runs)} retracted"
    if delays_s := [delay_s for bench, delay_s in runs if not bench.status.completed]:
        value += f", stopped within {max(delays_s):.2f} s"
    name = f"{fault}, stiffest wrist"
    if fault in UNSURVIVABLE:
        return Figure(f"{name} (beyond software)", value)
    return Figure(name, value, "≤ 400 gf, all retracted", peak_gf <= 400 and lifted == len(runs))


def _random_runs():
    peak_gf, lifted = 0.0, 0
    for seed in range(1000):
        bench, _ = random_run(seed)
        peak_gf, lifted = max(peak_gf, bench.peak_gf), lifted + bench.position.is_lifted
    yield Figure("1,000 random-fault runs: peak", f"{peak_gf:.0f} gf", "≤ 400 gf", peak_gf <= 400)
    yield Figure("1,000 random-fault runs: retracted", str(lifted), "1000", lifted == 1000)
