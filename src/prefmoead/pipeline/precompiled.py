"""Importing this compiles the kernels, or loads them. Every server of jobs does."""

import gc
import warnings
from contextlib import suppress
from pathlib import Path

from ..running.warming import compile_everything
from .locking import exclusively

# On a cluster every job has a server, and only the first compiles. A fault shows again in the job that meets it.
with exclusively(Path("results/.compile.lock")), warnings.catch_warnings(action="ignore"), suppress(Exception):
    compile_everything()
gc.freeze()
gc.set_threshold(50_000)  # at the usual 700, a figure spends a tenth of its time looking for garbage
