"""The virtual press as the host meets it: a controller on loopback TCP, and three sensors."""

import contextlib
import selectors
import socket
import threading
from collections.abc import Iterator
from functools import partial

import numpy as np

from acquisition.channels import FINGER_ROLES, FloatArray, Scale, Side
from acquisition.clock import Clock
from acquisition.simulator._look_ahead import LookAhead
from acquisition.simulator._loopback import open_server
from acquisition.simulator._mechanism import SENSOR_RANGE_GF, Mechanism
from acquisition.simulator.patient import VirtualPatient
from acquisition.simulator.press_faults import PressFault
from acquisition.simulator.wrist import Wrist
from firmware_protocol.controller import Position

_POLL_S, _IDLE_POLL_S = 0.01, 0.5  # while a reply is held back, and while none is


class VirtualPress:
    """Safe to use from any thread. It reads `clock`, and never sleeps on it."""

    scale = Scale(gain=100.0, offset=SENSOR_RANGE_GF[0], unit="gf")
    """Each sensor's true one. No load gives 0.5 V, so that a broken wire does not read as none."""

    def __init__(self, patient: VirtualPatient, clock: Clock, seed: int = 0) -> None:
        self._wrists = {
            "left": patient.left_wrist or Wrist.varied(seed),
            "right": patient.right_wrist or Wrist.varied(seed),
        }
        self.wrist = self._wrists["left"]
        self._pulses = {role: LookAhead(partial(patient.signal, role)) for role in FINGER_ROLES}
        self._clock = clock
        pulse_mmhg = patient.undisturbed().signal("guan", np.arange(0, 10, 0.005))
        self._mean_mmhg = float(pulse_mmhg.mean())
        self._mechanism = Mechanism(
            self.wrist,
            systole_mmhg=float(pulse_mmhg.max()) - self._mean_mmhg,
            seed=seed,
            now_s=clock.now_s(),
        )
        self._lock = threading.Lock()
        self._closer: socket.socket | None = None
        self._thread: threading.Thread | None = None
        self.listen(0)

    def listen(self, port: int) -> None:
        """Move the controller to this loopback port, or to any free one for 0."""
        self.close()
        listener, self.url = open_server(port)
        self._closer, self._closing = socket.socketpair()  # closing one end wakes the thread
        self._thread = threading.Thread(
            target=self._serve, args=(listener,), name="virtual press", daemon=True
        )
        self._thread.start()

    def volts(self, role: str, times_s: FloatArray) -> FloatArray:
        """One finger's amplifier at these rising times, which are past times on the clock."""
        if not times_s.size:
            return np.zeros(0)
        pulse_mmhg = self._pulses[role](times_s) - self._mean_mmhg
        with self._lock:
            if times_s[-1] > self._mechanism.now_s:
                self._mechanism.advance_to(self._clock.now_s())
            force_gf = self._mechanism.sensed_gf(FINGER_ROLES.index(role), times_s, pulse_mmhg)
        return (force_gf - self.scale.offset) / self.scale.gain

    def lay_wrist(self, side: Side) -> None:
        """Put the patient's other wrist under the fingers. The left one lies there at first."""
        with self._now() as mechanism:
            self.wrist = mechanism.wrist = self._wrists[side]

    def best_force_gf(self, role: str) -> float:
        return self.wrist.sites[FINGER_ROLES.index(role)].best_force_gf

    @property
    def peak_force_gf(self) -> float:
        """The most that any finger has truly pressed."""
        with self._now() as mechanism:
            return mechanism.peak_force_gf

    @property
    def forces_gf(self) -> list[float]:
        with self._now() as mechanism:
            return mechanism.forces_gf

    @property
    def position(self) -> Position:
        with self._now() as mechanism:
            return mechanism.controller.position

    @property
    def is_armed(self) -> bool:
        with self._now() as mechanism:
            return mechanism.controller.armed

    def inject(self, fault: str, role: str = "guan") -> None:
        """Start the `PressFault` of that name, in that finger where it concerns one."""
        with self._now() as mechanism:
            mechanism.inject(PressFault(fault), FINGER_ROLES.index(role))

    def mend(self) -> None:
        """Undo every fault."""
        with self._now() as mechanism:
            mechanism.mend()

    def close(self) -> None:
        if self._closer and self._thread:
            self._closer.close()
            self._thread.join()

    @contextlib.contextmanager
    def _now(self) -> Iterator[Mechanism]:
        with self._lock:
            self._mechanism.advance_to(self._clock.now_s())
            yield self._mechanism

    def _serve(self, listener: socket.socket) -> None:
        """One host at a time, as on the real board: a second waits until the first has gone."""
        with listener, self._closing:
            for _ in self._ticks(listener):
                with contextlib.suppress(OSError), listener.accept()[0] as host:
                    host.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                    host.settimeout(1.0)
                    for _ in self._ticks(host, host):
                        if not (data := host.recv(4096)):
                            break
                        self._exchange(data, host)

    def _ticks(self, source: socket.socket, host: socket.socket | None = None) -> Iterator[None]:
        """Yield whenever `source` can be read, and keep the firmware running in between."""
        with selectors.DefaultSelector() as selector:
            selector.register(source, selectors.EVENT_READ)
            selector.register(self._closing, selectors.EVENT_READ)
            while True:
                ready = selector.select(_POLL_S if self._mechanism.owes_reply else _IDLE_POLL_S)
                if any(key.fileobj is self._closing for key, _ in ready):
                    return
                if ready:
                    yield
                else:
                    self._exchange(b"", host)

    def _exchange(self, data: bytes, host: socket.socket | None) -> None:
        with self._now() as mechanism:
            mechanism.receive(data)
            replies = mechanism.take_replies()
        if host and replies:
            host.sendall(replies)
