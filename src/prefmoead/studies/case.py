"""One problem with its budget and its algorithms: the unit that jobs work on, and that result files describe."""

import importlib.util
import sys
from functools import cache
from pathlib import Path
from typing import Any

from ..algorithms import Algorithm, get_algorithm
from ..algorithms.dialogue import Stage
from ..catalogue import get_problem
from ..common.models import Strict
from ..problems.problem import Problem, as_problem
from ..reservoir.ankang import FLOODS


class Entrant(Strict):
    """An algorithm with every setting that the study gives it."""

    preset: str
    settings: dict[str, Any]

    def build(self) -> Algorithm:
        return get_algorithm(self.preset, **self.settings)


class Case(Strict):
    """Each job gets only the fields that it needs, so an edit reruns no more than it must."""

    problem: str
    options: dict[str, Any] = {}
    preferences: dict[str, Any] = {}  # the settings that say which part of the front is wanted
    reference_size: int | None = None
    measuring: dict[str, Any] = {}  # the fields of `Measuring`

    entrants: dict[str, Entrant] = {}
    evaluations: int | None = None
    stages: tuple[Stage, ...] = ()
    checkpoints: int = 0

    metrics: tuple[str, ...] = ()
    curves: tuple[str, ...] = ()
    hv_reference: tuple[float, ...] | None = None
    level_range: tuple[float, float] | None = None

    @property
    def is_flood(self) -> bool:
        return self.problem in FLOODS

    @property
    def source(self) -> Path | None:
        """The Python file of a user's own problem."""
        return Path(self.problem.rpartition(":")[0]) if ".py:" in self.problem else None

    def build_problem(self) -> Problem:
        if self.source is None:
            return get_problem(self.problem, **self.options)
        name = self.problem.rpartition(":")[2]
        found = getattr(_load_module(self.source), name, None)
        if found is None:
            raise ValueError(f"{self.source} defines no {name!r}")
        return as_problem(found(**self.options) if callable(found) else found)


@cache
def _load_module(path: Path) -> Any:
    spec = importlib.util.spec_from_file_location(f"_study_{path.stem}", path)
    if not path.is_file() or spec is None or spec.loader is None:
        raise ValueError(f"the problem file {path} does not exist")
    module = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
    sys.path.append(str(path.parent))  # so that it can import its neighbours
    try:
        spec.loader.exec_module(module)
    except Exception as error:
        raise ValueError(f"{path} cannot be imported: {type(error).__name__}: {error}") from error
    return module
