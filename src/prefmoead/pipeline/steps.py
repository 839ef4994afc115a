"""The workflow's entry point: ``python -m prefmoead.pipeline.steps [--log FILE] STEP ARGUMENT…``.

Each step imports only what it needs, so that a run job never loads a plotting library.
"""

import argparse
import gc
import hashlib
import json
import sys
import traceback
from collections.abc import Callable
from contextlib import redirect_stdout
from pathlib import Path

from ..common.errors import explain
from ..common.files import write_text
from ..running import references, runner
from ..studies.case import Case


def _compile(output: str, *sources: str) -> None:
    runner.compile_everything()
    write_text(output, hashlib.sha256(b"".join(Path(source).read_bytes() for source in sources)).hexdigest() + "\n")


def _download(*files: str) -> None:
    from ..reservoir.ankang import download

    download(Path(files[0]).parent)


def _problem(job: str, output: str) -> None:
    references.generate_problem(Case.model_validate_json(job), Path(output))


def _runs(job: str, seeds: str, problem: str, output: str) -> None:
    first, last = map(int, seeds.split("-"))
    runner.run_case(Case.model_validate_json(job), range(first, last + 1), Path(problem), Path(output))


def _metrics(job: str, output: str, problem: str, *runs: str) -> None:
    from ..running.metrics_job import measure_case

    measure_case(Case.model_validate_json(job), Path(problem), list(map(Path, runs)), Path(output))


def _table(job: str, output: str) -> None:
    from ..judging.tables import write_table

    write_table(json.loads(job), Path(output))


def _figure(job: str, notebook: str, executed: str, png: str) -> None:
    from .notebooks import draw_figure

    draw_figure(json.loads(job), Path(notebook), Path(executed), Path(png))


def _walkthrough(notebook: str, executed: str) -> None:
    from .notebooks import execute

    execute(Path(notebook), Path(executed), {})


def _summary(job: str, published: str, output: str) -> None:
    from ..judging.summary import write_summary

    write_summary(json.loads(job), Path(published), Path(output))


def _report(*studies: str) -> None:
    from ..judging.report import write_report

    write_report(studies)


STEPS: dict[str, Callable[..., None]] = {
    step.__name__[1:]: step
    for step in (_compile, _download, _problem, _runs, _metrics, _table, _figure, _walkthrough, _summary, _report)
}


def main() -> int:
    """Progress and tracebacks go to the log. The cause of a failure also goes to the console."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--log", type=Path, default=Path("results/logs/steps.log"))
    parser.add_argument("step", choices=STEPS)
    parser.add_argument("arguments", nargs="*")
    given = parser.parse_args()
    # nbformat would load this optional checker of web addresses, which builds a parser for two seconds in every job.
    sys.modules.setdefault("rfc3987_syntax", None)  # type: ignore[arg-type]
    given.log.parent.mkdir(parents=True, exist_ok=True)
    with given.log.open("w", buffering=1, encoding="utf-8") as log, redirect_stdout(log):
        try:
            STEPS[given.step](*given.arguments)
        except KeyboardInterrupt:
            return 130
        except Exception as error:
            traceback.print_exc(file=log)
            cause = getattr(error, "evalue", None) or explain(error)  # papermill's errors hold the notebook's own
            print(
                f"{given.step} failed: {getattr(error, 'ename', type(error).__name__)}: {cause}\nSee {given.log}.",
                file=sys.stderr,
            )
            return 1
    return 0


if __name__ == "__main__":
    status = main()
    gc.freeze()  # collecting numba's objects on the way out would take a fifth of a short job
    sys.exit(status)
