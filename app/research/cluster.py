"""Runs a cohort's jobs on a Dask cluster.

The files are read here and their samples are sent, so the workers need no shared folder, and can
never analyse another file that happens to have the same path. No path travels in either direction,
since Windows and Linux cannot unpickle each other's.
"""

import logging
import sys
import warnings
from collections import deque
from collections.abc import Generator, Sequence
from concurrent.futures import CancelledError
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

from acquisition.recording import Recording
from app import __version__
from app.pipeline.results import Settings
from app.pipeline.run import analyze
from app.research.jobs import Job, Recipe, read_job
from app.research.rows import Row, failed_row, row_of_results
from resources.phrases import Phrase, UserError

_PATIENCE_S = 10.0
_WAITING_PER_THREAD = 2


def run_on_cluster(
    jobs: Sequence[Job], recipe: Recipe, address: str, patience_s: float = _PATIENCE_S
) -> Generator[Row, None, None]:
    """A row for each job, in their order. Raises UserError if the cluster cannot be used."""
    with _connect(address, patience_s) as client:
        most_waiting = _WAITING_PER_THREAD * _count_threads(client, patience_s)
        waiting: deque[tuple[Job, Any]] = deque()
        for job in jobs:
            waiting.append((job, _submit(client, job, recipe)))
            if len(waiting) > most_waiting:
                yield _outcome(client, *waiting.popleft(), patience_s)
        while waiting:
            yield _outcome(client, *waiting.popleft(), patience_s)


def _connect(address: str, patience_s: float) -> Any:
    try:
        from distributed import Client
    except ImportError as error:
        raise UserError(_without_dask()) from error
    logging.getLogger("distributed").setLevel(logging.CRITICAL)  # failures are reported in words
    try:
        return Client(address, timeout=patience_s, set_as_default=False)
    except (OSError, ValueError, OverflowError) as error:
        raise UserError(
            Phrase(
                "No Dask scheduler answers at {address}. Check that it is running, and that the "
                "address is like tcp://HOST:8786.",
                address=address,
            )
        ) from error


def _without_dask() -> Phrase:
    if getattr(sys, "frozen", False):
        return Phrase(
            "This bundle of Pulsedesk cannot use --scheduler. Use --jobs, or install Pulsedesk "
            "from its source with the cluster extra."
        )
    return Phrase(
        "--scheduler needs the cluster extra. In Pulsedesk's environment: pip install distributed"
    )


def _count_threads(client: Any, patience_s: float) -> int:
    unfit = Phrase(
        "The scheduler and every worker need Pulsedesk {version}. Install it there.",
        version=__version__,
    )
    try:
        client.wait_for_workers(1, timeout=patience_s)
    except TimeoutError as error:
        raise UserError(Phrase("The scheduler has no workers. Start some first.")) from error
    try:
        versions = {client.run_on_scheduler(_version), *client.run(_version).values()}
    except ImportError as error:
        raise UserError(unfit) from error
    if versions != {__version__}:
        raise UserError(unfit)
    return int(sum(client.nthreads().values()))


def _version() -> str:
    return __version__


def _submit(client: Any, job: Job, recipe: Recipe) -> Any:
    """A future, or the row of a file that cannot be read."""
    try:
        recording = read_job(job, recipe).with_context(notes="", operator="")
    except Exception as error:
        return failed_row(job, error)
    if client.status != "running":
        raise _lost()
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Sending large graph")  # the samples are meant to go
        work = partial(_row_fields, recording, job.subject, recipe.settings)
        return client.submit(work, pure=False)


def _row_fields(recording: Recording, subject: str, settings: Settings) -> dict[str, Any]:
    """Runs on a worker. It gives all of a Row but its job."""
    job = Job(file="", path=Path(), subject=subject)
    row = row_of_results(job, recording, analyze(recording, settings))
    return {name: value for name, value in vars(row).items() if name != "job"}


def _outcome(client: Any, job: Job, future: Any, patience_s: float) -> Row:
    if isinstance(future, Row):
        return future
    try:
        while not _is_done(future, patience_s):
            client.wait_for_workers(1, timeout=patience_s)  # the last may be starting again
    except TimeoutError as error:
        raise UserError(
            Phrase("The last worker has left the Dask cluster. Start some, and run this again.")
        ) from error
    except (CancelledError, OSError, RuntimeError) as error:
        raise _lost() from error
    try:
        return Row(job=job, **future.result())
    except (CancelledError, OSError) as error:
        raise _lost() from error
    except Exception as error:
        return failed_row(job, error)


def _is_done(future: Any, patience_s: float) -> bool:
    with suppress(TimeoutError):
        future.exception(timeout=patience_s)
    return bool(future.done())


def _lost() -> UserError:
    return UserError(Phrase("The connection to the Dask scheduler was lost."))
