"""Doing one job, in a process of its own.

Importing the library costs a second, which is more than most jobs' work. So each job's process is forked
from a server that has imported everything once.
"""

import multiprocessing
import os
import resource
import sys
import tempfile
import threading
import time
import traceback
import warnings
from functools import cache
from multiprocessing import connection, forkserver
from pathlib import Path

from ..common.errors import explain
from ..common.files import socket_folder
from .jobs import Job, RunCase

#: In a log, these begin the lines that the console repeats.
CAUSE, WARNING = "Cause: ", "Warning: "

#: Starting a process reads the exit codes of those that have ended. A code that two threads read at once is lost.
_PROCESSES = threading.Lock()


class JobFailed(Exception):
    """The job's log ends with the cause."""


@cache
def _start_server(alone: bool) -> None:
    os.environ.update(dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1"))
    modules = ["precompiled"] if alone else ["preloaded", "precompiled"]
    forkserver.set_forkserver_preload([f"{__package__}.{name}" for name in modules])
    usual, tempfile.tempdir = tempfile.tempdir, socket_folder()
    try:
        forkserver.ensure_running()
    finally:
        tempfile.tempdir = usual


def perform(job: Job, log: Path, *, alone: bool = False) -> None:
    """All that the job prints goes to ``log``. It is ``alone`` if this process will do no other, as on a cluster."""
    process = multiprocessing.get_context("forkserver").Process(target=_work, args=(job, log))
    with _PROCESSES:
        _start_server(alone)
        process.start()
    connection.wait([process.sentinel])
    with _PROCESSES:
        process.join()
        if process.exitcode:
            raise JobFailed(f"see {log}")


def _work(job: Job, log: Path) -> None:
    log.parent.mkdir(parents=True, exist_ok=True)
    with log.open("w") as file:
        for stream in (sys.stdout, sys.stderr):
            os.dup2(file.fileno(), stream.fileno())
    sys.stdout.reconfigure(line_buffering=True, encoding="utf-8")  # type: ignore[union-attr]
    if isinstance(job, RunCase) and job.case.source:  # such as that no solution is feasible
        warnings.showwarning = lambda message, *_, **__: print(f"{WARNING}{message}")
    began = time.perf_counter()
    try:
        job.run()
    except KeyboardInterrupt:
        sys.exit(130)
    except Exception as error:
        traceback.print_exc()
        name = getattr(error, "ename", type(error).__name__)  # papermill's errors hold the notebook's own
        print(f"{CAUSE}{name}: {getattr(error, 'evalue', None) or explain(error)}")
        sys.exit(1)
    print(f"Done in {time.perf_counter() - began:.1f} s, with at most {_peak_megabytes()} MB.")


def _peak_megabytes() -> int:
    peak = max(resource.getrusage(who).ru_maxrss for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    return peak // (2**20 if sys.platform == "darwin" else 2**10)
