import io
import os
import pickle
import socket
import subprocess
import sys
from pathlib import Path, PurePath

import pytest

from app.progress import Cancelled
from app.research.cluster import _submit, run_on_cluster
from app.research.jobs import Job, Recipe, jobs_of_table
from app.research.rows import Row
from app.research.running import _surviving, collect_rows, run_jobs
from resources.phrases import Phrase, UserError
from tests.app.research.study import run

CLUSTER = """
import sys
from distributed import LocalCluster

here = "127.0.0.1"
with LocalCluster(
    n_workers=2, threads_per_worker=1, processes=True, host=here, dashboard_address=None,
    scheduler_kwargs={"dashboard": False, "dashboard_address": here + ":0"},
    worker_dashboard_address=here + ":0", local_directory=".",
) as cluster:
    print(cluster.scheduler_address, flush=True)
    sys.stdin.read()
"""


@pytest.fixture(scope="module", autouse=True)
def no_workers_left():
    yield
    from joblib.externals.loky import get_reusable_executor

    get_reusable_executor().shutdown()


@pytest.fixture
def scheduler(tmp_path):
    """In a folder of its own, from which the client's relative paths lead nowhere."""
    pytest.importorskip("distributed")
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen([sys.executable, "-c", CLUSTER], cwd=tmp_path, **pipes) as process:
        yield process.stdout.readline().strip()


def test_processes_give_the_same_rows_and_can_be_stopped(study):
    arguments = ("analyze", "--json", study.with_name("missing.csv"), "--table", study)
    alone, together = run(*arguments, "--jobs", 1), run(*arguments, "--jobs", 2)
    assert together.stdout == alone.stdout and together.exit_code == 1
    running = run_jobs(jobs_of_table(study)[0] * 500, Recipe(), 2)
    assert next(running).job.file == "25-0.csv"
    running.close()


def test_cancelling_stops_after_the_current_file(study):
    seen = []

    def progress(done, total):
        seen.append((done, total))
        if done == 2:
            raise Cancelled

    with pytest.raises(Cancelled):
        collect_rows(jobs_of_table(study)[0], Recipe(), progress)
    assert seen == [(0, 6), (1, 6), (2, 6)]


def test_a_file_that_kills_its_process_fails_alone():
    def work(job, recipe):
        return os._exit(1) if job.file == "b" else Row(job=job)

    rows = list(_surviving(work, [Job(file=name, path=Path(name)) for name in "bc"], Recipe(), 2))
    assert [(row.job.file, bool(row.error)) for row in rows] == [("b", True), ("c", False)]


def test_a_cluster_of_two_workers_gives_identical_rows(study, scheduler, tmp_path, monkeypatch):
    monkeypatch.chdir(study.parent)
    arguments = ("analyze", "--json", "missing.csv", "--table", study.name, "--out")
    here = run(*arguments, tmp_path / "here.csv")
    there = run(*arguments, tmp_path / "there.csv", "--scheduler", scheduler)
    assert there.stdout == here.stdout and there.stdout.count("pwv_m_s") > 6
    assert (tmp_path / "there.csv").read_bytes() == (tmp_path / "here.csv").read_bytes()


def test_no_path_travels_to_a_worker_or_back(study):
    class Refusing(pickle.Pickler):
        def reducer_override(self, value):
            assert not isinstance(value, PurePath)
            return NotImplemented

    class Client:
        status = "running"

        def submit(self, work, pure):
            Refusing(io.BytesIO()).dump((work, work(), Phrase("In {path}.", path=study)))
            return work()

    assert _submit(Client(), jobs_of_table(study)[0][0], Recipe())["details"]["subject"] == "王25"


@pytest.mark.filterwarnings("ignore")
def test_a_run_ends_when_the_last_worker_has_left(study, tmp_path):
    here = "127.0.0.1"
    with pytest.importorskip("distributed").LocalCluster(
        n_workers=1,
        threads_per_worker=1,
        processes=False,
        protocol="tcp",
        host=here,
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": f"{here}:0"},
        worker_dashboard_address=f"{here}:0",
        local_directory=tmp_path,
    ) as cluster:
        rows = run_on_cluster(jobs_of_table(study)[0], Recipe(), cluster.scheduler_address, 1.5)
        assert next(rows).numbers
        cluster.scale(0)
        cluster.sync(cluster._correct_state)
        with pytest.raises(UserError, match="last worker has left"):
            list(rows)


def test_a_scheduler_that_does_not_answer_is_named():
    pytest.importorskip("distributed")
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{unused.getsockname()[1]}"
        with pytest.raises(UserError, match=f"No Dask scheduler answers at {address}"):
            list(run_on_cluster([], Recipe(), address, patience_s=0.2))


def test_without_dask_the_extra_is_named(study, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    result = run("analyze", "--table", study, "--scheduler", "tcp://127.0.0.1:1")
    assert result.exit_code == 1 and "cluster extra" in result.stderr


def test_a_bundle_does_not_advise_pip(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    monkeypatch.setattr(sys, "frozen", True, raising=False)
    with pytest.raises(UserError, match="Use --jobs") as refusal:
        list(run_on_cluster([], Recipe(), "tcp://127.0.0.1:1"))
    assert "pip" not in refusal.value.reason
