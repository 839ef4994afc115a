"""Reading a case's stored results: what tables, verdicts and figure notebooks work from."""

from functools import cached_property
from pathlib import Path
from typing import Any, Literal

import numpy as np

from ..algorithms.result import Result
from ..parts.compiled import Floats
from ..running import store
from ..studies.case import Case
from ..studies.metrics import METRICS


class Outcome:
    """One case. ``labels`` gives each algorithm's name in print."""

    def __init__(self, path: Path, label: str, labels: dict[str, str], **facts: Any) -> None:
        self._folder, self.label, self.facts = path.parent, label, facts
        self._header, self._metrics = store.load(path)
        self.case = Case.model_validate(self._header["case"])
        self.labels = {name: labels[name] for name in self.case.entrants}
        self._runs: dict[str, list[Result]] = {}

    @staticmethod
    def all_of(spec: dict[str, Any], root: Path = Path()) -> "list[Outcome]":
        """The cases that a job's description lists."""
        return [Outcome(labels=spec["labels"], **case | {"path": root / case["path"]}) for case in spec["cases"]]

    @cached_property
    def problem(self) -> Any:
        return self.case.build_problem()

    @cached_property
    def _stored(self) -> dict[str, Any]:
        return store.load(self._folder / "problem.npz")[1]

    @property
    def front(self) -> Any:
        """A sample of the whole true front, or None if it is unknown."""
        return self._stored.get("front")

    @property
    def reference(self) -> Any:
        """The preferred part of the true front, or None if it is unknown."""
        return self._stored.get("reference")

    def runs(self, algorithm: str) -> list[Result]:
        """Every run, by seed."""
        if algorithm not in self._runs:
            files = [self._folder / name for name in self._header["runs"]]
            self._runs[algorithm] = [run for file in files for run in store.load_runs(file, algorithm).values()]
        return self._runs[algorithm]

    def values(self, algorithm: str, metric: str) -> Floats:
        """The metric's final value in every run."""
        return self._metrics[f"{algorithm}/{metric}"]

    def losses(self, algorithm: str, metric: str) -> Floats:
        """The values, turned so that smaller is better. A run without a value counts as the worst."""
        values = self.values(algorithm, metric) * (-1 if METRICS[metric].larger_is_better else 1)
        return np.where(np.isnan(values), np.inf, values)

    def curves(self, algorithm: str, metric: str) -> tuple[Floats, Floats]:
        """The evaluations at each checkpoint, and the metric there, one run a row."""
        return self._metrics[f"{algorithm}/checkpoints"], self._metrics[f"{algorithm}/{metric}/curve"]

    def pick(self, algorithm: str, metric: str, which: Literal["best", "median"] = "median") -> Result:
        """The best or the median run. Of two middle runs, the worse."""
        order = self.losses(algorithm, metric).argsort(kind="stable")
        return self.runs(algorithm)[order[0 if which == "best" else len(order) // 2]]
