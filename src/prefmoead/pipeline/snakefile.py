"""What happens as Snakemake reads the Snakefile, before it plans any job."""

import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from snakemake.logging import logger
from snakemake.settings.types import DeploymentMethod, MaxJobsPerTimespan
from snakemake_interface_executor_plugins.settings import ExecMode

from ..common.files import write_text
from ..studies.build import LAST_CONFIG, Build
from . import console
from .dag import Dag
from .locking import lock_working_folder, only_looks

#: An input of every job. Snakemake keeps the fingerprints in this folder, and takes results without one for current.
#: If the folder is lost, this file is made anew, and so is newer than all of them.
RECORDS = ".snakemake/prefmoead-records"


def prepare(workflow: Any, config: Mapping[str, Any]) -> Dag:
    """Check the configuration and the studies, lock the working folder, and set up the console."""
    output = workflow.output_settings
    is_first_process = workflow.exec_mode == ExecMode.DEFAULT  # on a cluster, each job reads the Snakefile again
    builds = is_first_process and not output.dryrun and not only_looks(sys.argv[1:])
    if is_first_process:
        console.attach(logger, brief=builds and not (output.verbose or output.printshellcmds))
    try:
        if DeploymentMethod.CONDA in workflow.deployment_settings.deployment_method:
            raise ValueError(
                "--sdm conda is not offered: every job runs in the Python that runs Snakemake. "
                "Create and activate the environment of environment.yml, and leave the option out."
            )
        dag = Dag(Build(config, Path(workflow.basedir).absolute()), one_job=not is_first_process)
        if not Path(RECORDS).exists():
            write_text(RECORDS, "")
        if builds:
            lock_working_folder()
            write_text(LAST_CONFIG, dag.build.config.model_dump_json())
    except (ValueError, OSError) as error:
        raise SystemExit(console.fold(f"error: {error}")) from None
    return dag


def spare_rate_timers(workflow: Any) -> None:
    """Drop Snakemake's default limit on local jobs a second; any other limit holds.

    Our jobs never reach it, but it starts a repeating timer for each of them, and these take a third of a core.
    """
    default = MaxJobsPerTimespan.parse_choice("100/1s")
    limit = workflow.scheduling_settings.max_jobs_per_timespan
    if workflow.local_exec and limit and (limit.max_jobs, limit.timespan) == (default.max_jobs, default.timespan):
        workflow.scheduler.job_rate_limiter = None
