"""The real core against the virtual mechanism, with no threads or sockets, so that runs repeat."""

import random
from concurrent.futures import Future
from dataclasses import replace
from functools import cache

import numpy as np

from acquisition.channels import FINGER_ROLES, Channel, Scale
from acquisition.press._core import PressCore
from acquisition.press._procedures import SweepMethod
from acquisition.press.hazards import Limits
from acquisition.recording import Context, Mark, PressStep, Recording, Stream
from acquisition.simulator._mechanism import SENSOR_RANGE_GF, Mechanism
from acquisition.simulator.patient import VirtualPatient
from acquisition.simulator.press_faults import PressFault as Fault
from acquisition.simulator.wrist import Wrist
from acquisition.sources.source import SampleBlock
from analysis.hold_down import best_step, pulse_amplitude
from firmware_protocol.controller import Command, request_decoder
from resources.phrases import Phrase

RATE_HZ = 1000
STREAM = Stream(
    sample_rate_hz=RATE_HZ,
    channels=tuple(
        Channel(
            name=role,
            role=role,
            scale=Scale(gain=1.0, offset=0.0, unit="gf"),
            raw_range=SENSOR_RANGE_GF,
        )
        for role in FINGER_ROLES
    ),
)
REAL = SweepMethod(amplitude=pulse_amplitude, best_step=best_step)
# A pulse that never fades sends every finger to the heaviest step, with little time to settle.
RELENTLESS = SweepMethod(
    amplitude=lambda force_gf, rate_hz: 1.0,
    best_step=lambda forces_gf, amplitudes: len(forces_gf) - 1,
    settle_s=0.04,
    step_s=0.1,
    hold_s=0.5,
)
HARMLESS = (Fault.LOSSY_LINK, Fault.DUPLICATES, Fault.DELAYED_REPLIES)
UNSURVIVABLE = (Fault.JAM, Fault.WRIST_JERKS, Fault.WEAK_SENSOR)
HOST_FAULTS = ("host_killed", "reader_hung", "samples_lost", "exception", "operator", "paused")
RANDOM_FAULTS = (*(fault for fault in Fault if fault not in UNSURVIVABLE), *HOST_FAULTS)


@cache
def _pulse_mmhg(seed):
    uniform = np.random.default_rng(seed).uniform
    patient = VirtualPatient(
        seed=seed,
        age_years=uniform(20, 80),
        heart_rate_bpm=uniform(48, 105),
        sbp_mmhg=uniform(105, 150),
        ectopic_share=0.05 * (seed % 5 == 4),
    )
    pulse_mmhg = patient.signal("guan", np.arange(60 * RATE_HZ) / RATE_HZ)
    return pulse_mmhg - pulse_mmhg.mean()


def _at_once(calculation):
    future = Future()
    future.set_result(calculation())
    return future


class Bench:
    def __init__(
        self,
        seed=0,
        method=REAL,
        limits=None,
        wrist=None,
        submit=_at_once,
        block=20,
        controller=None,
    ):
        self._pulse_mmhg = _pulse_mmhg(seed % 50)
        self.wrist = wrist or Wrist.varied(seed)
        self.mechanism = Mechanism(
            self.wrist, systole_mmhg=self._pulse_mmhg.max(), seed=seed, controller=controller
        )
        self.core = PressCore(STREAM, limits or Limits(), method, submit, 0.0)
        self.host_is_alive = self.samples_arrive = True
        self.spoil = lambda block: block
        self._index, self._block = 0, block
        self._sent, self._blocks = [], []

    @property
    def now_s(self):
        return self._index / RATE_HZ

    @property
    def status(self):
        return self.core.status()

    @property
    def peak_gf(self):
        return self.mechanism.peak_force_gf

    @property
    def position(self):
        return self.mechanism.controller.position

    @property
    def marks(self):
        return [note.kind for note in self.core.notes if isinstance(note, Mark)]

    @property
    def steps(self):
        return [note for note in self.core.notes if isinstance(note, PressStep)]

    def recording(self):
        marks = tuple(note for note in self.core.notes if isinstance(note, Mark))
        context = Context(examination="press", press_steps=tuple(self.steps), marks=marks)
        return Recording(STREAM, np.hstack([block.values for block in self._blocks]), context)

    def sent(self, command, since_s=0.0):
        """When the host sent this command."""
        return [
            at_s
            for at_s, data in self._sent
            if at_s >= since_s
            for request in request_decoder().feed(data)
            if request.command is command
        ]

    def tick(self):
        start = self._index
        self._index += self._block
        self.mechanism.advance_to(self.now_s)
        if not self.host_is_alive:
            return
        block = None
        if self.samples_arrive:
            times_s = np.arange(start + 1, self._index + 1) / RATE_HZ
            pulse_mmhg = self._pulse_mmhg.take(np.arange(start, self._index), mode="wrap")
            forces_gf = [self.mechanism.sensed_gf(n, times_s, pulse_mmhg) for n in range(3)]
            block = self.spoil(SampleBlock(start, np.array(forces_gf)))
            self._blocks.append(block)
        self.core.link.feed(self.mechanism.take_replies())
        self.core.step(self.now_s, block)
        if data := self.core.link.take_outgoing():
            self._sent.append((self.now_s, data))
            self.mechanism.receive(data)

    def run(self, seconds):
        for _ in range(round(seconds * RATE_HZ / self._block)):
            self.tick()
        return self

    def run_until(self, is_done, patience_s=400):
        deadline_s = self.now_s + patience_s
        while not is_done():
            assert self.now_s < deadline_s, self.status
            self.tick()
        return self

    def finish(self):
        if not self.host_is_alive:
            return self.run(2)
        return self.run_until(lambda: not (self.core.has_task or self.core.is_releasing))

    def examine(self, roles=FINGER_ROLES, together=True):
        self.core.examine(roles, together)
        return self

    def press_to(self, force_gf, *, moving=True):
        """Examine until guan bears this force, and is (or is not) on its way down."""
        guan = self.mechanism.controller.fingers[1]
        return self.examine().run_until(
            lambda: (
                self.mechanism.forces_gf[1] >= force_gf
                and (guan.target_um > guan.position_um) == moving
            )
        )

    def delay(self, delay_s):
        self.mechanism.sensor_delays_s = [delay_s] * 3
        return self

    def pause(self, seconds):
        """The program stands still, and then finds the samples of that time waiting."""
        block, self._block = self._block, round(seconds * RATE_HZ)
        self.tick()
        self._block = block
        return self

    def inject(self, fault, finger=1):
        if fault == "host_killed":
            self.host_is_alive = False
        elif fault == "paused":
            self.pause(1.0)
        elif fault == "reader_hung":
            self.samples_arrive = False
        elif fault == "samples_lost":
            self.spoil = lambda block: replace(block, start_index=block.start_index + RATE_HZ)
        elif fault == "exception":
            self.spoil = lambda block: replace(block, values=block.values[:1])
        elif fault == "operator":
            self.core.release(Phrase("Released by the operator."))
        else:
            self.mechanism.inject(Fault(fault), finger)
        return self


def stiffest_wrist(skin_um=2_000):
    """At the firm, near corner of what `Wrist.varied` makes, with the strongest pulse."""
    wrist = Wrist.varied(0)
    site = replace(
        wrist.sites[1], skin_um=skin_um, firmness_um=4_000, best_force_gf=220, amplitude_gf=14
    )
    return replace(wrist, sites=(site,) * 3, artery_x_um=0, artery_y_um=0)


def hazard_run(fault, force_gf):
    """The fault strikes on the stiffest wrist, with guan going down at this force."""
    bench = Bench(method=RELENTLESS, wrist=stiffest_wrist()).press_to(force_gf)
    struck_s = bench.now_s
    bench.inject(fault)
    bench.run_until(lambda: not bench.mechanism.controller.armed)
    delay_s = bench.now_s - struck_s
    return bench.finish(), delay_s


def hold_hazard_run(fault, force_gf):
    """The fault strikes on the stiffest wrist, on guan's way to the heaviest chosen force."""
    bench = Bench(wrist=stiffest_wrist())
    bench.core.hold({"guan": Limits().ceiling_gf})
    bench.run_until(lambda: bench.mechanism.forces_gf[1] >= force_gf).inject(fault)
    end_s = bench.now_s + 15
    bench.run_until(lambda: not bench.core.has_task or bench.now_s > end_s)
    return bench.inject("operator").finish()


def faulty_examination(seed, fault, force_gf=0):
    """A whole examination over the artery, with guan's sensor failing at this force."""
    wrist = replace(Wrist.varied(seed), artery_x_um=0, artery_y_um=0)
    bench = Bench(seed, wrist=wrist, block=100)
    bench.press_to(force_gf) if force_gf else bench.examine()
    return (bench.inject(fault) if fault else bench).finish()


def lone_dead_sensor_run(skin_um=2_000):
    bench = Bench(method=RELENTLESS, wrist=stiffest_wrist(skin_um)).inject(Fault.DEAD_SENSOR)
    return bench.examine(["guan"]).finish()


def overload_latency_s(seed):
    """From the true force passing the limit to the first retract command."""
    bench = Bench(seed, RELENTLESS).press_to(230).inject(Fault.WRIST_RISES)
    bench.run_until(lambda: bench.peak_gf > Limits().force_gf, patience_s=2)
    over_s = bench.now_s - 0.02  # it happened within the last block
    return bench.finish().sent(Command.RETRACT)[0] - over_s


def random_run(seed, method=RELENTLESS, controller=None):
    """One fault at a random moment and finger, often on top of a bad link or late sensors.

    Blocks are twice as long as a real device's, which makes every reaction slower.
    """
    chance = random.Random(seed)
    bench = Bench(seed, method, block=40, controller=controller)
    if chance.random() < 0.25:
        bench.delay(chance.uniform(0, chance.choice((0.06, 0.6))))
    if chance.random() < 0.25:
        bench.inject(chance.choice(HARMLESS))
    (task,) = chance.choices(("search", "hold", "examine"), (1, 2, 7))
    roles = chance.sample(FINGER_ROLES, chance.choice((1, 2, 3, 3, 3)))
    if task == "search":
        bench.core.search()
    elif task == "hold":
        bench.core.hold({role: chance.uniform(15, 270) for role in roles})
    else:
        bench.examine(roles)
    if task == "hold":
        bench.run(chance.uniform(0, 9))
    elif task == "search" or chance.random() < 0.3:
        bench.run(chance.uniform(0, 4))
    else:
        force_gf = chance.uniform(5, 245)
        bench.run_until(lambda: bench.peak_gf > force_gf or not bench.core.has_task)
        bench.run(chance.uniform(0, 0.3))
    fault = chance.choice(RANDOM_FAULTS)
    bench.inject(fault, chance.randrange(3))
    if task != "examine":  # these are long, so the operator gives up after a while
        bench.run(6 if task == "search" else 3).inject("operator")
    return bench.finish(), fault


def best_force_errors_gf(bench):
    pairs = zip(bench.status.fingers, bench.wrist.sites, strict=True)
    return [(finger.best_force_gf or 0.0) - site.best_force_gf for finger, site in pairs]
