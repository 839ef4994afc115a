"""The process that does one job: ``python -m prefmoead.pipeline.steps LOG``, with the job on standard input."""

import gc
import sys
import traceback
import warnings
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path

from ..common.errors import explain
from .jobs import JOBS, RunCase

#: In a log, these begin the lines that the console repeats.
CAUSE, WARNING = "Cause: ", "Warning: "


def main(log_file: Path, description: str) -> int:
    """All that the job prints goes to the log, which ends with the cause if it fails."""
    kind, _, arguments = description.partition(" ")
    # nbformat would load this optional checker of web addresses, which builds a parser for two seconds in every job.
    sys.modules.setdefault("rfc3987_syntax", None)  # type: ignore[arg-type]
    log_file.parent.mkdir(parents=True, exist_ok=True)
    with log_file.open("w", buffering=1, encoding="utf-8") as log, redirect_stdout(log), redirect_stderr(log):
        try:
            job = JOBS[kind].model_validate_json(arguments)
            if isinstance(job, RunCase) and job.case.source:  # such as that no solution is feasible
                warnings.showwarning = lambda message, *_, **__: print(f"{WARNING}{message}")
            job.run()
        except KeyboardInterrupt:
            return 130
        except Exception as error:
            traceback.print_exc()
            name = getattr(error, "ename", type(error).__name__)  # papermill's errors hold the notebook's own
            print(f"{CAUSE}{name}: {getattr(error, 'evalue', None) or explain(error)}")
            return 1
    return 0


if __name__ == "__main__":
    status = main(Path(sys.argv[1]), sys.stdin.buffer.read().decode())
    gc.freeze()  # collecting numba's objects on the way out would take a fifth of a short job
    sys.exit(status)
