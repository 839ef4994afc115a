# What the rules share. Jobs run in the interpreter that runs Snakemake, which environment.yml describes.

import fcntl
import os
import shlex
import sys
from pathlib import Path

from snakemake.exceptions import WorkflowError

import prefmoead
from prefmoead.studies.build import Build
from prefmoead.pipeline.jobs import Jobs, report_is_stale

HOME = Path(workflow.basedir)
LIBRARY = Path(prefmoead.__file__).parent
ENVIRONMENT = str(HOME / "environment.yml")

# Every rule's command is `step NAME ARGUMENT…`.
shell.prefix(
    'set -euo pipefail; step() {{ "$python" -m prefmoead.pipeline.steps "$@"; }}; '
    + f"python={shlex.quote(sys.executable)}; "
)

try:
    build = Build(config, HOME)
except ValueError as error:
    raise WorkflowError(str(error)) from None
jobs = Jobs(build)


def sources(*patterns):
    """Library files as inputs, since Snakemake does not see edits to code that a shell command runs."""
    return sorted(str(path) for pattern in patterns for path in LIBRARY.glob(pattern))


def lock_working_folder():
    """Refuse a second build in the same folder. The system lifts this lock when the process ends, however it ends."""
    os.makedirs("results", exist_ok=True)
    try:
        fcntl.flock(os.open("results/.lock", os.O_CREAT | os.O_WRONLY), fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        raise WorkflowError("another build is running in this folder") from None
    except OSError:
        pass  # some network file systems have no locks


def refresh_report():
    """After one paper's target, gather whichever papers are built, without building the others."""
    if report_is_stale():
        shell("step report {studies:q}", studies=list(build.studies))
