"""NSGA-III.

K. Deb and H. Jain, An evolutionary many-objective optimization algorithm using reference-point-based nondominated
sorting approach, part I, 2014.
"""

import numpy as np

from ..parts.compiled import Floats, Ints
from ..parts.crowding import associate, fill_niches
from ..parts.population import Population
from ..parts.scalarizing import scalarizers, tabulate
from ..parts.settings import settings
from ..parts.weights import divisions_for, even_weights
from ..problems.problem import Problem
from .algorithm import Algorithm
from .nsga2 import NSGA2Run, split_fronts


@settings
class NSGA3(Algorithm):
    """NSGA-III, with one reference direction a member of the population."""

    def check(self, problem: Problem) -> None:
        divisions_for(self.pop_size, problem.n_obj)

    def _run(self, problem: Problem, seed: int) -> "NSGA3Run":
        return NSGA3Run(problem, self, seed)


class NSGA3Run(NSGA2Run):
    """Algorithm 1."""

    def __init__(self, problem: Problem, algorithm: NSGA3, seed: int) -> None:
        m = problem.n_obj
        self._directions, self._axes = even_weights(algorithm.pop_size, m), scalarizers("mtch", np.eye(m))
        self._ideal, self._extremes = np.full(m, np.inf), np.empty((0, m))
        super().__init__(problem, algorithm, seed)

    def _survive(self, pool: Population, rank: Ints) -> tuple[Ints, Floats]:
        safe, last = split_fronts(rank, self.algorithm.pop_size)
        if pool.violation[last[0]] > 0:
            return self._best(rank.astype(float))
        F = self._normalise(pool.F[np.concatenate([safe, last])], pool.F[rank == 0])
        niche, distance = associate(F, self._directions)  # Algorithm 3
        taken = np.bincount(niche[: len(safe)], minlength=len(self._directions))
        count = self.algorithm.pop_size - len(safe)
        picks = fill_niches(self._rng, taken, niche[len(safe) :], distance[len(safe) :], count)
        return np.concatenate([safe, last[picks]]), np.zeros(self.algorithm.pop_size)  # parents are chosen at random

    def _normalise(self, F: Floats, first_front: Floats) -> Floats:
        """Algorithm 2. Where the extreme points span no usable plane, the first front's worst values stand in."""
        self._ideal = np.minimum(self._ideal, first_front.min(axis=0))
        candidates = np.concatenate([self._extremes, first_front])
        D = candidates - self._ideal
        worst = np.maximum(D[len(self._extremes) :].max(axis=0), 1e-10)
        D /= worst
        D[D < 1e-3] = 0  # so that a point far from the front cannot win by being a hair nearer an axis
        self._extremes = candidates[tabulate(self._axes, D).argmin(axis=0)]
        try:
            inverse_intercepts = np.linalg.solve(self._extremes - self._ideal, np.ones(len(worst)))
        except np.linalg.LinAlgError:
            inverse_intercepts = -worst
        usable = (inverse_intercepts * worst > 0.1).all()
        return (F - self._ideal) * (inverse_intercepts if usable else 1 / worst)
