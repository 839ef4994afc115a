"""What the server imports and compiles once, so that no job has to."""

import gc
import importlib
import sys
import warnings
from contextlib import suppress
from pathlib import Path

from ..running.warming import compile_everything
from .locking import exclusively

# nbformat would load this optional checker of web addresses, which builds a parser for two seconds.
sys.modules.setdefault("rfc3987_syntax", None)  # type: ignore[arg-type]
for _name in ("scipy.spatial", "scipy.stats", "highspy", "papermill", "IPython", "snakemake.cli"):
    importlib.import_module(_name)

# On a cluster every job has a server, and only the first compiles. A fault shows again in the job that meets it.
with exclusively(Path("results/.compile.lock")), warnings.catch_warnings(action="ignore"), suppress(Exception):
    compile_everything()
gc.freeze()
