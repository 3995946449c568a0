"""Writes blocks to a session while they arrive, on threads of its own.

One writes the samples and another `session.json`, so that no trouble with that file holds them up.
"""

import contextlib
import ctypes
import queue
import sys
import threading
import time
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from acquisition.files.session import SamplesWriter, write_header, write_header_despite_locks
from acquisition.files.storage import FileError
from acquisition.recording import Context, Ending, Gap, Outcome, Stream
from acquisition.sources.source import SampleBlock
from resources.phrases import Phrase

_SYNC_INTERVAL_S = 0.5
_VALUES_PER_WRITE = 2**14  # formatting more would keep the other threads waiting
_RESERVE_FILE = ".reserve"
_RESERVE_BYTES = 2**18  # given back when the disk is full, so that the ending can be written


class Recorder:
    """One session being recorded. Its time 0 is `first_index` on the device's counter.

    `append`, `add` and `update` never wait for the disk, and may be called from any thread.
    """

    def __init__(self, folder: Path, stream: Stream, context: Context) -> None:
        self.folder = folder
        self.stream = stream
        self.first_index = 0
        self.failure: Phrase | None = None
        self._context = replace(context, ending=None)
        self._length = 0
        self._lock = threading.Lock()
        self._blocks: queue.SimpleQueue[SampleBlock | None] = queue.SimpleQueue()
        self._writer = SamplesWriter(folder, stream)
        try:
            write_header(folder, stream, self._context)
        except FileError:
            self._writer.close()
            raise
        with contextlib.suppress(OSError):
            (folder / _RESERVE_FILE).write_bytes(bytes(_RESERVE_BYTES))
        self._alive_at_s = time.monotonic()
        self._samples_ended = threading.Event()
        self._header_thread = threading.Thread(
            target=self._keep_header_stored, args=[self._context], name="header", daemon=True
        )
        self._header_thread.start()
        self._thread = threading.Thread(target=self._run, name="recorder", daemon=True)
        self._thread.start()

    @property
    def context(self) -> Context:
        return self._context

    @property
    def duration_s(self) -> float:
        return self._length / self.stream.sample_rate_hz

    @property
    def is_recording(self) -> bool:
        return self._context.ending is None

    @property
    def disk_wait_s(self) -> float:
        """How long the writer of the samples has been stuck in one write."""
        return 0.0 if self._samples_ended.is_set() else time.monotonic() - self._alive_at_s

    def time_s(self, device_index: int) -> float:
        """A position on the device's counter as a time in this session."""
        return (device_index - self.first_index) / self.stream.sample_rate_hz

    def append(self, block: SampleBlock) -> None:
        start = block.start_index - self.first_index
        with self._lock:
            if not self.is_recording or not block.values.size:
                return
            if start > self._length:
                gap = Gap(start_index=self._length, length=start - self._length)
                self._context = replace(self._context, gaps=(*self._context.gaps, gap))
            self._length = block.end_index - self.first_index
            self._blocks.put(SampleBlock(start, block.values))

    def add(self, **entries: Any) -> None:
        """Append to the context's lists: `add(marks=Mark(...))`."""
        with self._lock:
            for key, entry in entries.items():
                grown: dict[str, Any] = {key: (*getattr(self._context, key), entry)}
                self._context = replace(self._context, **grown)

    def update(self, **changes: Any) -> None:
        """Change the context: `update(notes="left side")`."""
        with self._lock:
            self._context = replace(self._context, **changes)

    def finish(self, outcome: Outcome = Outcome.FINISHED, reason: str = "") -> None:
        """Write out what is waiting and end the session. The first ending stands."""
        with self._lock:
            if self.is_recording:
                ending = Ending(outcome=outcome, reason=reason)
                self._context = replace(self._context, ending=ending)
                self._blocks.put(None)
        self._thread.join()

    def _run(self) -> None:
        try:
            _prevent_sleep()
            self._write_until_finished()
        except Exception as error:  # whatever stops the writing, the operator must hear of it
            self._fail(error)
        finally:
            with contextlib.suppress(OSError):
                self._writer.close()
                (self.folder / _RESERVE_FILE).unlink(missing_ok=True)
            self._samples_ended.set()
        self._header_thread.join()
        try:
            write_header_despite_locks(self.folder, self.stream, self._context)
        except FileError as error:
            self._fail(error)

    def _write_until_finished(self) -> None:
        synced_at_s = time.monotonic()
        while True:
            self._alive_at_s = time.monotonic()
            blocks, is_last = self._take_waiting()
            for run in _contiguous_runs(blocks):
                self._writer.append(run.start_index, run.values)
            if is_last:
                self._writer.sync()
                return
            if time.monotonic() - synced_at_s >= _SYNC_INTERVAL_S:
                synced_at_s = time.monotonic()
                self._writer.sync()

    def _take_waiting(self) -> tuple[list[SampleBlock], bool]:
        """Many at once, so that a writer which has fallen behind catches up."""
        blocks: list[SampleBlock] = []
        size = 0
        with contextlib.suppress(queue.Empty):
            while size < _VALUES_PER_WRITE:
                block = self._blocks.get(block=not blocks, timeout=_SYNC_INTERVAL_S / 2)
                if block is None:
                    return blocks, True
                blocks.append(block)
                size += block.values.size
        return blocks, False

    def _keep_header_stored(self, stored: Context) -> None:
        """A write that fails is tried again. The ending is stored last, after every sample."""
        while not self._samples_ended.wait(_SYNC_INTERVAL_S):
            if (context := self._context) is not stored:
                with contextlib.suppress(FileError):
                    unended = replace(context, ending=None)
                    write_header_despite_locks(self.folder, self.stream, unended)
                    stored = context

    def _fail(self, error: Exception) -> None:
        if self.failure:
            return
        self.failure = Phrase(
            "Recording stopped. {cause} What was recorded until now is kept.",
            cause=error.reason if isinstance(error, FileError) else repr(error),
        )
        self.update(ending=Ending(outcome=Outcome.FAILED, reason=self.failure))


def _prevent_sleep() -> None:
    """Until this thread ends. Windows would otherwise go to sleep in a long recording."""
    if sys.platform == "win32":
        continuous, system_required = 0x80000000, 0x1
        ctypes.windll.kernel32.SetThreadExecutionState(ctypes.c_uint(continuous | system_required))


def _contiguous_runs(blocks: list[SampleBlock]) -> Iterator[SampleBlock]:
    """One block for each unbroken run."""
    first = 0
    for stop, block in enumerate(blocks, 1):
        if stop == len(blocks) or blocks[stop].start_index != block.end_index:
            run = blocks[first:stop]
            yield SampleBlock(run[0].start_index, np.hstack([each.values for each in run]))
            first = stop
