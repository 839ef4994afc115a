"""The run that advances an algorithm, and the two ways to begin one."""

import dataclasses
import math
from abc import ABC, abstractmethod
from typing import Any, Self

import numpy as np

from ..parts.compiled import Floats
from ..parts.population import Population
from ..parts.rng import points_between, seeded
from ..problems.problem import Problem, as_problem
from .algorithm import Algorithm
from .result import Result


class Run(ABC):
    """An algorithm at work on a problem. It owns its random state, so equal calls give equal results."""

    _population: Population
    _stride = 1  # how many generations one call of `_generation` may cover
    _by_generation = False  # whether steady-state algorithms must breed a generation, and then `_assess` it at once

    def __init__(self, problem: Problem, algorithm: Algorithm, seed: int) -> None:
        self.problem, self.algorithm, self.seed = problem, algorithm, seed
        self.evaluations, self.generations = algorithm.pop_size, 0
        self._rng = seeded(seed)
        self._variation = algorithm._operators(problem)
        self._population = self._assess(points_between(self._rng, algorithm.pop_size, problem.xl, problem.xu))
        self._history: list[Result] = []
        self._record_every = 0

    def advance(self, generations: int | None = None, *, evaluations: int | None = None) -> Self:
        """Go on for so many generations or so many more evaluations. Ctrl-C stops it, and the run stays usable."""
        if generations is not None and evaluations is not None:
            raise ValueError("give generations or evaluations, not both")
        size = self.algorithm.pop_size
        if evaluations is None:
            evaluations = size * _whole("generations", 1 if generations is None else generations)
        stop = self.evaluations + _whole("evaluations", evaluations)
        while self.evaluations < stop:
            children = min(size * (1 if self._record_every else self._stride), stop - self.evaluations)
            self._generation(children)
            self.evaluations += children
            self.generations += math.ceil(children / size)
            if self._record_every and self.generations % self._record_every == 0:
                self._history.append(self._snapshot())
        return self

    def prefer(self, *, reference_points: Any = None, extent: Any = None) -> Self:
        """Change the preferences from the next generation on. What is not given stays as it is."""
        raise TypeError(f"{type(self.algorithm).__name__} cannot be steered during a run; InteractiveMOEAD can")

    def result(self) -> Result:
        """A copy of the current population. The history, if recorded, ends with it."""
        now, history = self._snapshot(), self._history
        if history and history[-1].evaluations < now.evaluations:
            history = [*history, now]
        return dataclasses.replace(now, history=tuple(history))

    def _assess(self, X: Floats) -> Population:
        """Evaluate a generation's worth of solutions."""
        return self.problem.assess(X)

    def _snapshot(self) -> Result:
        X, F, violation = self._population
        return Result(X.copy(), F.copy(), violation.copy(), self.evaluations)

    @abstractmethod
    def _generation(self, children: int) -> None:
        """Make and evaluate ``children`` solutions: one generation or one stride, or fewer when the budget ends."""


def start(problem: Any, algorithm: Algorithm, *, seed: int = 1, history: bool | int = False) -> Run:
    """Evaluate a first population, and return the run, ready to `Run.advance`.

    ``history=True`` records the population in every generation, and ``history=k`` in every k-th.
    """
    problem = as_problem(problem)
    if not isinstance(algorithm, Algorithm):
        raise TypeError(f"expected an algorithm such as prefmoead.MOEAD(), not {algorithm!r}")
    algorithm.check(problem)
    run = algorithm._run(problem, _whole("seed", seed))
    if _whole("history", history):
        run._record_every, run._history = int(history), [run._snapshot()]
    return run


def minimize(
    problem: Any, algorithm: Algorithm, *, evaluations: int, seed: int = 1, history: bool | int = False
) -> Result:
    """Run ``algorithm`` on ``problem`` for exactly ``evaluations`` evaluations, and return the final population."""
    if isinstance(algorithm, Algorithm) and _whole("evaluations", evaluations) < algorithm.pop_size:
        raise ValueError(f"evaluations={evaluations} cannot pay for a first population of {algorithm.pop_size}")
    run = start(problem, algorithm, seed=seed, history=history)
    return run.advance(evaluations=evaluations - run.evaluations).result()


def _whole(name: str, number: Any) -> int:
    if not isinstance(number, int | float | np.integer) or number < 0 or number % 1 != 0:
        raise ValueError(f"{name} must be a whole number of at least 0, not {number!r}")
    return int(number)
