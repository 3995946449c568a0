"""What the speed benchmarks share: stopwatches, and processes of their own."""

import compileall
import os
import statistics
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from importlib.util import find_spec
from multiprocessing import get_context
from pathlib import Path
from unittest import mock

from app.cli._lean_numpy import keep_blas_to_one_thread

PULSEDESK = (sys.executable, "-m", "app")
PACKAGES = ("acquisition", "analysis", "app", "firmware_protocol", "resources")

# A child's peak memory starts at its parent's, so a small process stands between.
_STOPWATCH = """
import resource, subprocess, sys, time
start_s = time.perf_counter()
status = subprocess.call(sys.argv[1:])
print(time.perf_counter() - start_s, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
sys.exit(status)
"""


@dataclass(frozen=True)
class Run:
    wall_s: float
    peak_mb: float
    output: str


def run_process(*command):
    done = subprocess.run(
        [sys.executable, "-c", _STOPWATCH, *command], stdout=subprocess.PIPE, check=True
    )
    *output, last = done.stdout.decode().splitlines()
    wall_s, peak_kib = map(float, last.split())
    return Run(wall_s, peak_kib * 1024 / 1e6, "\n".join(output))


def median_s(work, repeats):
    return statistics.median(elapsed_s(work) for _ in range(repeats))


def in_turns_s(ours, peer, repeats):
    """Two medians. Taking turns keeps their ratio fair on a computer whose speed wanders.

    Each runs twice in its turn and is timed the second time, so that both are warm.
    """
    turns = [[elapsed_s(work) for work in (ours, ours, peer, peer)][1::2] for _ in range(repeats)]
    return tuple(map(statistics.median, zip(*turns, strict=True)))


def elapsed_s(work):
    start_s = time.perf_counter()
    work()
    return time.perf_counter() - start_s


def compile_bytecode(*packages):
    for package in packages:
        compileall.compile_dir(Path(find_spec(package).origin).parent, quiet=1)


@contextmanager
def scratch_home():
    with (
        tempfile.TemporaryDirectory(prefix="pulsedesk-speed-") as folder,
        mock.patch.dict(os.environ, PULSEDESK_HOME=folder),
    ):
        yield Path(folder)


def in_own_process(function, *arguments):
    """So that no benchmark inherits another's memory, threads or caches."""
    with mock.patch.dict(os.environ), ProcessPoolExecutor(1, get_context("spawn")) as pool:
        keep_blas_to_one_thread()  # as the `pulsedesk` command does
        return pool.submit(function, *arguments).result()
