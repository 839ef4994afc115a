"""The job that measures every run of a case."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from ..algorithms.result import Result
from ..studies.case import Case
from . import store
from .measuring import MEASURES, Judge, Sample


def measure_case(case: Case, problem_file: Path, run_files: Sequence[Path], output: Path) -> None:
    """Store each metric's final value for every run, and each curve's value at every checkpoint."""
    runs: dict[str, list[Result]] = {name: [] for name in case.entrants}
    for path in run_files:
        for (name, _), result in store.load_runs(path).items():
            runs[name].append(result)
    header, stored = store.load(problem_file)
    judge, arrays = Judge(case, stored, runs), dict[str, Any]()
    for name, results in runs.items():
        finals = [Sample(judge, name, k, result) for k, result in enumerate(results)]
        for metric in case.metrics:
            arrays[f"{name}/{metric}"] = [float(MEASURES[metric](sample)) for sample in finals]
        for metric in case.curves:
            arrays[f"{name}/checkpoints"] = [past.evaluations for past in results[0].history]
            arrays[f"{name}/{metric}/curve"] = [
                [MEASURES[metric](Sample(judge, name, k, past)) for past in result.history]
                for k, result in enumerate(results)
            ]
    header |= {"case": case.model_dump(mode="json", exclude_defaults=True), "runs": [path.name for path in run_files]}
    store.save(output, header, arrays)
    print(f"measured {', '.join(case.metrics + case.curves) or 'nothing'}")
