"""Three ways to steer NSGA-II with reference points.

R-NSGA-II: K. Deb and J. Sundar, Reference point based multi-objective optimization using evolutionary algorithms, 2006.
g-NSGA-II: J. Molina et al., g-dominance: reference point based dominance for multiobjective metaheuristics, 2009.
r-NSGA-II: L. Ben Said, S. Bechikh and K. Ghédira, The r-dominance, 2010.
"""

from dataclasses import KW_ONLY
from typing import Annotated

import numpy as np
from pydantic import Field

from ..parts.compiled import Floats, Ints
from ..parts.crowding import cleared
from ..parts.dominance import distances_to, g_ranks, r_ranks
from ..parts.population import Population
from ..parts.settings import NonNegative, Point, Probability, check_length, settings
from ..problems.problem import Problem
from .algorithm import Algorithm
from .nsga2 import NSGA2Run


@settings
class _Guided(Algorithm):
    _: KW_ONLY
    reference_points: Annotated[tuple[Point, ...], Field(min_length=1)]

    def check(self, problem: Problem) -> None:
        for point in self.reference_points:
            check_length("the reference point", point, problem.n_obj)


@settings
class ReferencePointNSGA2(_Guided):
    """R-NSGA-II: nearness to a reference point replaces crowding.

    Attributes:
        epsilon: A solution this near a better one of its front, in scaled objectives, goes to the back of that front.
    """

    _: KW_ONLY
    epsilon: NonNegative = 0.001

    def _run(self, problem: Problem, seed: int) -> NSGA2Run:
        return _ReferencePointRun(problem, self, seed)


class _ReferencePointRun(NSGA2Run):
    algorithm: ReferencePointNSGA2

    def _survive(self, pool: Population, rank: Ints) -> tuple[Ints, Floats]:
        distances = distances_to(pool.F, np.array(self.algorithm.reference_points))
        places = np.array([np.lexsort((distance, rank)).argsort() for distance in distances.T]).min(axis=0)
        order = places.argsort(kind="stable")
        scaled = pool.F[order] / np.maximum(np.ptp(pool.F, axis=0), 1e-12)
        places[order] += pool.size * cleared(scaled, rank[order], self.algorithm.epsilon)
        return self._best(rank + places / (2 * pool.size))


@settings
class GDominanceNSGA2(_Guided):
    """g-NSGA-II: solutions that dominate the one reference point, or that it dominates, come first."""

    def check(self, problem: Problem) -> None:
        super().check(problem)
        if len(self.reference_points) > 1:
            raise ValueError(f"g-NSGA-II takes one reference point, not {len(self.reference_points)}")

    def _run(self, problem: Problem, seed: int) -> NSGA2Run:
        return _GDominanceRun(problem, self, seed)


class _GDominanceRun(NSGA2Run):
    algorithm: GDominanceNSGA2

    def _rank(self, F: Floats) -> Ints:
        return g_ranks(F, np.array(self.algorithm.reference_points[0]))


@settings
class RDominanceNSGA2(_Guided):
    """r-NSGA-II: of two incomparable solutions, one much nearer a reference point wins.

    Attributes:
        delta: How much nearer, as a share of the range of distances. 1 is Pareto dominance.
        narrowing: The threshold falls linearly from 1 to ``delta`` over so many generations. The original narrows
            over the whole run.
    """

    _: KW_ONLY
    delta: Probability = 0.2
    narrowing: NonNegative = 100

    def _run(self, problem: Problem, seed: int) -> NSGA2Run:
        return _RDominanceRun(problem, self, seed)


class _RDominanceRun(NSGA2Run):
    algorithm: RDominanceNSGA2

    def _rank(self, F: Floats) -> Ints:
        a = self.algorithm
        progress = min((self.generations + 1) / max(a.narrowing, 1), 1)
        return r_ranks(F, np.array(a.reference_points), 1 - (1 - a.delta) * progress)
