"""Reads a source on a thread of its own and hands each block to all who need it."""

import logging
import threading
from collections.abc import Callable
from dataclasses import replace
from datetime import datetime
from pathlib import Path
from typing import Protocol

from acquisition._pauses import PauseWatch, paused
from acquisition.channels import Side
from acquisition.clock import SYSTEM_CLOCK, Clock
from acquisition.recorder import Recorder
from acquisition.recording import Context, Mark, Outcome, Stream
from acquisition.ring import RingBuffer
from acquisition.sources.source import EndOfStream, SampleBlock, Source, SourceError
from resources.phrases import Phrase, UserError

_STALL_S = 1.0
_SLOW_DISK_S = 1.5
_PAUSE_TOLD_S = 5.0  # how long the alarm for a pause stays
_RATE_STEP = 0.001  # a smaller change in the measured rate is not worth rewriting the header
RING_S = 40.0

_log = logging.getLogger(__name__)


class Listener(Protocol):
    """Called on the reading thread, so it must be quick. The press guard is one."""

    def on_block(self, block: SampleBlock) -> None: ...

    def on_stop(self, failure: Phrase | None) -> None:
        """The stream has ended. The recorder is still open for a last mark."""


class Acquirer:
    """One run of a source, from opening to closing. It never waits for the window.

    Others look at `stream`, `ring`, `recorder` and `alarm` whenever they like.
    """

    def __init__(self, source: Source, *, clock: Clock = SYSTEM_CLOCK) -> None:
        self.stream: Stream
        self.ring: RingBuffer
        self.recorder: Recorder | None = None
        self.failure: Phrase | None = None
        """Why the stream stopped by itself, unless it simply came to its end."""
        self._source = source
        self._clock = clock
        self._listeners: tuple[Listener, ...] = ()
        self._last_block_at_s = clock.now_s()
        self._stall_marked = False
        self._pauses = PauseWatch(clock)
        self._pauses_marked = 0
        self._lock = threading.Lock()
        self._opened = threading.Event()
        self._may_read = threading.Event()
        self._stopping = threading.Event()
        self._thread = threading.Thread(target=self._run, name="acquirer", daemon=True)

    def open(self) -> Stream:
        """Open the source, or raise SourceError. Reading waits for `start`."""
        self._thread.start()
        self._opened.wait()
        if self.failure:
            self._thread.join()
            raise SourceError(self.failure)
        return self.stream

    def start(self) -> None:
        self._last_block_at_s = self._clock.now_s()
        self._may_read.set()
        watch = self._pauses.run_until
        threading.Thread(target=watch, args=(self._stopping,), name="pauses", daemon=True).start()

    def stop(self) -> None:
        """Close the source and finish the recording, if there is one."""
        self._stopping.set()
        self._may_read.set()
        self.wait()

    def wait(self, timeout_s: float | None = None) -> bool:
        """Wait for the stream to end, and say whether it has."""
        if self._thread.is_alive():
            self._thread.join(timeout_s)
        return not self._thread.is_alive()

    @property
    def is_running(self) -> bool:
        return self._thread.is_alive()

    @property
    def alarm(self) -> Phrase | None:
        """What the operator must know now, if anything."""
        recorder = self.recorder
        if self.failure:
            return self.failure
        if recorder and recorder.failure:
            return recorder.failure
        if self.is_stalled:
            return Phrase("No samples are arriving. Check the device and its cable.")
        running_s = self._pauses.running_for_s()
        if recorder and min(recorder.disk_wait_s, running_s) > _SLOW_DISK_S:
            return Phrase("The disk is not keeping up. Samples are waiting in memory.")
        if running_s < _PAUSE_TOLD_S and self.is_running:
            return paused(self._pauses.duration_s)
        return None

    def add_listener(self, listener: Listener) -> None:
        self._listeners = (*self._listeners, listener)

    def remove_listener(self, listener: Listener) -> None:
        self._listeners = tuple(other for other in self._listeners if other is not listener)

    def record(self, folder: Path, context: Context, side: Side | None = None) -> Recorder:
        """Start a new session with the next sample. Raises FileError or SourceError.

        `side` is the side of the body that the sensors lie on.
        """
        if self.recorder and self.recorder.is_recording:
            raise RuntimeError("already recording")
        started_at = context.started_at or datetime.now().astimezone().replace(microsecond=0)
        if self._stopping.is_set():
            raise SourceError(self.failure or Phrase("The device has stopped."))
        stream = self.stream.on_side(side) if side else self.stream
        recorder = Recorder(folder, stream, replace(context, started_at=started_at))
        with self._lock:
            recorder.first_index = self.ring.end_index
            self.recorder = recorder
        if self._stopping.is_set():  # it stopped while the files were being made
            self._finish_recording()
        return recorder

    @property
    def is_stalled(self) -> bool:
        reading = self._may_read.is_set() and not self._stopping.is_set()
        silence_s = self._clock.now_s() - self._last_block_at_s
        return reading and min(silence_s, self._pauses.running_for_s()) > _STALL_S

    def _run(self) -> None:
        try:
            self.stream = self._source.open()
            capacity = round(RING_S * self.stream.sample_rate_hz)
            self.ring = RingBuffer(len(self.stream.channels), capacity)
            self._opened.set()
            self._may_read.wait()
            while not self._stopping.is_set():
                self._read_once()
        except EndOfStream:
            pass
        except UserError as error:
            self.failure = self._with_any_pause(error.reason)
        except Exception as error:
            _log.exception("Acquisition failed")
            self.failure = Phrase("Acquisition stopped unexpectedly: {error}", error=repr(error))
        finally:
            self._stopping.set()
            for listener in self._listeners:
                _despite_errors(listener.on_stop, self.failure)
            self._finish_recording()
            self._source.close()
            self._opened.set()

    def _read_once(self) -> None:
        block = self._source.read()
        self._mark_pause()
        if block is None:
            self._mark_stall()
            return
        self._last_block_at_s = self._clock.now_s()
        self._stall_marked = False
        with self._lock:
            self._note_rate(block.measured_rate_hz)
            self.ring.append(block)
            if self.recorder:
                self.recorder.append(block)
        for listener in self._listeners:
            listener.on_block(block)

    def _with_any_pause(self, failure: Phrase) -> Phrase:
        """A buffer that overflows or a link that drops just after a pause is the pause's doing."""
        if self._pauses.running_for_s() > _STALL_S:
            return failure
        return Phrase(
            "{pause} The device gave up meanwhile, so connect again. What was recorded is kept.",
            pause=paused(self._pauses.duration_s),
        )

    def _mark_pause(self) -> None:
        self._pauses.check()
        if self._pauses.count > self._pauses_marked:
            self._pauses_marked = self._pauses.count
            if self.recorder and self.recorder.is_recording:
                text, time_s = paused(self._pauses.duration_s), self.recorder.duration_s
                self.recorder.add(marks=Mark(time_s=time_s, text=text, kind="paused"))

    def _note_rate(self, measured_hz: float | None) -> None:
        if _is_news(measured_hz, self.stream):
            self.stream = replace(self.stream, measured_rate_hz=measured_hz)
        recorder = self.recorder
        if recorder and recorder.is_recording and _is_news(measured_hz, recorder.stream):
            recorder.stream = replace(recorder.stream, measured_rate_hz=measured_hz)
            recorder.update()  # so that it is stored now, and outlasts a crash

    def _mark_stall(self) -> None:
        if self.recorder and not self._stall_marked and self.is_stalled:
            self._stall_marked = True
            text = Phrase("The stream stalled.")
            self.recorder.add(marks=Mark(time_s=self.recorder.duration_s, text=text, kind="stall"))

    def _finish_recording(self) -> None:
        if self.recorder:
            outcome = Outcome.FAILED if self.failure else Outcome.FINISHED
            self.recorder.finish(outcome, self.failure or "")


def _is_news(measured_hz: float | None, stream: Stream) -> bool:
    known_hz = stream.measured_rate_hz
    return measured_hz is not None and (
        not known_hz or abs(measured_hz / known_hz - 1) > _RATE_STEP
    )


def _despite_errors(on_stop: Callable[[Phrase | None], None], failure: Phrase | None) -> None:
    try:
        on_stop(failure)
    except Exception:
        _log.exception("A listener failed while stopping")
