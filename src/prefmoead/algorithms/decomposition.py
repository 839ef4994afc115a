"""What the MOEA/D variants share: settings for the neighbourhood, and the steps that their pseudocode names."""

from dataclasses import KW_ONLY
from typing import Annotated

import numpy as np
from pydantic import Field

from ..parts.archive import keep_preferred, recruit
from ..parts.compiled import Floats, Ints
from ..parts.distances import nearest
from ..parts.population import Population
from ..parts.scalarizing import Scalarizers
from ..parts.settings import Count, Positive, Probability, check_length, settings
from ..parts.subproblems import NEIGHBOURHOOD, Rules, Scratch, Subproblems, evolve
from ..parts.weights import divisions_for, on_simplex
from ..problems.problem import Problem
from .algorithm import Algorithm
from .base import Run

Neighbours = Annotated[int, Field(ge=2)]


@settings
class Decomposing(Algorithm):
    """Settings of every MOEA/D variant.

    Attributes:
        neighbours: T, the size of a neighbourhood. Each variant has its own default.
        neighbour_rate: δ, the chance that mating and replacement stay in the neighbourhood.
        max_replacements: The most solutions that one child may replace. None sets no limit.
        objective_scales: Each objective is divided by its entry. Give them when the objectives' ranges differ widely.
    """

    _: KW_ONLY
    neighbours: Neighbours | None = None
    neighbour_rate: Probability = 0.9
    max_replacements: Count | None = 2
    objective_scales: tuple[Positive, ...] | None = None

    def __post_init__(self) -> None:
        if self.neighbours and self.neighbours > self.pop_size:
            raise ValueError(f"neighbours={self.neighbours} is more than pop_size={self.pop_size}")

    def check(self, problem: Problem) -> None:
        divisions_for(self.pop_size, problem.n_obj)
        if self.objective_scales is not None:
            check_length("objective_scales", self.objective_scales, problem.n_obj)


class DecompositionRun(Run):
    """A population whose solutions serve subproblems."""

    def __init__(self, problem: Problem, algorithm: Decomposing, seed: int, default_neighbours: int) -> None:
        super().__init__(problem, algorithm, seed)
        size = algorithm.pop_size
        self._neighbours = algorithm.neighbours or max(2, default_neighbours)
        self._rules = Rules(algorithm.neighbour_rate, NEIGHBOURHOOD, algorithm.max_replacements or size)
        self._scales = np.array(algorithm.objective_scales or np.ones(problem.n_obj))
        self._ideal = self._population.feasible().F.min(axis=0, initial=np.inf)
        self._brood = Population.blank(size, problem.n_var, problem.n_obj)
        self._scratch = Scratch.for_size(size, problem.n_obj)

    def _decompose(self, solutions: Population, g: Scalarizers, weights: Floats) -> Subproblems:
        """Subproblems measured from the ideal point, whose neighbours have the nearest weights."""
        neighbours = nearest(weights, min(self._neighbours, len(weights)))
        return Subproblems(solutions, g, neighbours, self._ideal, self._ideal, self._scales, np.empty(len(weights)))

    def _evolve(self, sub: Subproblems, children: int, order: Ints | None = None) -> Population:
        """Breed for the subproblems in ``order`` (by default all), and return the last generation's children."""
        size = len(sub.fitness)
        order = np.arange(size) if order is None else order
        scratch = self._scratch if size == self.algorithm.pop_size else Scratch.for_size(size, self.problem.n_obj)
        self.problem.drive(evolve, self._rng, sub, order, children, self._variation, self._rules, self._brood, scratch)
        return self._brood if children >= self._brood.size else self._brood.take(slice(children))

    def _adjust(
        self, directions: Floats, distance: Floats, archive: Population, archive_distance: Floats, count: int
    ) -> tuple[Population, Floats]:
        """Move ``count`` subproblems into the preferred regions, and return the new solutions and their directions.

        This is pMOEA/D's Algorithms 4 and 5, and MOEA/D-PWA's Algorithms 2 and 3.
        """
        population = self._population
        distance = np.where(population.violation > 0, np.inf, distance)
        kept = keep_preferred(population.F / self._scales, distance, population.size - count)
        added = recruit(archive.F / self._scales, archive_distance, population.F[kept] / self._scales, count)
        aims = on_simplex((archive.F[added] - self._ideal) / self._scales)  # Theorem 2
        return population.take(kept).join(archive.take(added)), np.vstack([directions[kept], aims])
