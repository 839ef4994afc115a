"""LBS-NSGA-II and LBS-NSGA-III: the light-beam rivals of pMOEA/D, as Ma et al. (2016) describe them in §5.3.

K. Deb and A. Kumar, Light beam search based multi-objective optimization using evolutionary algorithms, 2007.
"""

from dataclasses import KW_ONLY
from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from ..parts.archive import keep_preferred
from ..parts.compiled import Floats, Ints
from ..parts.crowding import associate, fill_niches, thin_by_crowding
from ..parts.population import Population
from ..parts.regions import Beams, LightBeam, Regions
from ..parts.settings import Positive, settings
from ..parts.weights import even_weights
from ..problems.problem import Problem
from .algorithm import Algorithm
from .nsga2 import NSGA2Run, split_fronts


@settings
class LightBeamNSGA(Algorithm):
    """NSGA whose last front loses its outsiders first, and is then thinned inside the regions.

    Attributes:
        beams: One light beam for each preferred region.
        diversity: Thin by ``"crowding"`` distance (LBS-NSGA-II) or by reference ``"directions"`` (LBS-NSGA-III).
        elite_factor: How many solutions survive, as a multiple of the ``pop_size`` children of a generation.
    """

    beams: Annotated[tuple[LightBeam, ...], Field(min_length=1)]
    _: KW_ONLY
    de_scale: Positive | Literal["random"] = "random"
    diversity: Literal["crowding", "directions"] = "crowding"
    elite_factor: Annotated[float, Field(ge=1, le=10)] = 1.0

    def check(self, problem: Problem) -> None:
        Beams(self.beams, problem.n_obj)

    def _run(self, problem: Problem, seed: int) -> "LightBeamRun":
        return LightBeamRun(problem, self, seed)


class LightBeamRun(NSGA2Run):
    """Ma et al. (2016), Algorithm 6."""

    algorithm: LightBeamNSGA

    def __init__(self, problem: Problem, algorithm: LightBeamNSGA, seed: int) -> None:
        self._beams = Beams(algorithm.beams, problem.n_obj)
        self._size = round(algorithm.elite_factor * algorithm.pop_size)
        self._directions = even_weights(max(self._size // len(algorithm.beams), problem.n_obj), problem.n_obj)
        super().__init__(problem, algorithm, seed)

    def _survive(self, pool: Population, rank: Ints) -> tuple[Ints, Floats]:
        survivors, last = split_fronts(rank, self._size)
        F = pool.F[last]
        regions = self._beams.regions(F)

        def by_directions(inside: Floats, size: int) -> Ints:
            return self._thin_by_directions(regions, inside, size)

        thin = thin_by_crowding if self.algorithm.diversity == "crowding" else by_directions
        kept = keep_preferred(F, regions.distance(F), self._size - len(survivors), thin)
        survivors = np.concatenate([survivors, last[kept]])
        distance = self._beams.regions(pool.F[rank == 0]).distance(pool.F[survivors])
        return survivors, rank[survivors] + 1 - 1 / np.maximum(distance, 1)  # insiders of one front tie

    def _thin_by_directions(self, regions: Regions, F: Floats, size: int) -> Ints:
        """Each region has its own directions, from the best corner of the box round its solutions."""
        region = regions.locate(F)[0]
        niche, distance = region * len(self._directions), np.empty(len(F))
        for k in np.unique(region):
            rows = region == k
            shifted = F[rows] - F[rows].min(axis=0)
            nearest, distance[rows] = associate(shifted / np.maximum(shifted.max(axis=0), 1e-12), self._directions)
            niche[rows] += nearest
        taken = np.zeros(len(regions.middles) * len(self._directions), dtype=np.int64)
        return fill_niches(self._rng, taken, niche, distance, size)
