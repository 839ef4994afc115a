"""pMOEA/D: MOEA/D whose subproblems move into the regions that light beams mark.

X. Ma et al., MOEA/D with biased weight adjustment inspired by user preference and its application on multi-objective
reservoir flood control problem, Soft Computing 20(12), 2016. Defaults follow its §5.4.
"""

from dataclasses import KW_ONLY
from typing import Annotated, Literal

from pydantic import Field

from ..parts.archive import closest, keep_preferred, merge
from ..parts.compiled import Floats
from ..parts.population import Population
from ..parts.regions import Beams, LightBeam
from ..parts.scalarizing import scalarizers
from ..parts.settings import Count, Positive, settings
from ..parts.weights import even_weights
from ..problems.problem import Problem
from .decomposition import Decomposing, DecompositionRun


@settings
class PMOEAD(Decomposing):
    """pMOEA/D. ``neighbours`` defaults to a tenth of the population.

    Attributes:
        beams: One light beam for each preferred region.
        archive_factor: The size of the external population, as a multiple of ``pop_size``.
        adjusted: How many subproblems one adjustment moves. By default a tenth.
        interval: Generations between adjustments. The paper takes a thirtieth of the run.
        archive_rule: A full archive drops outsiders and is ``"thinned"`` where it is crowded, or keeps the
            ``"nearest"`` to the middle points, as Algorithm 3 prints it. That shrinks the regions to points.
    """

    beams: Annotated[tuple[LightBeam, ...], Field(min_length=1)]
    _: KW_ONLY
    de_scale: Positive | Literal["random"] = "random"
    max_replacements: Count | None = 1
    archive_factor: Annotated[float, Field(ge=1, le=10)] = 1.5
    adjusted: Count | None = None
    interval: Count = 20
    archive_rule: Literal["thinned", "nearest"] = "thinned"

    def check(self, problem: Problem) -> None:
        super().check(problem)
        Beams(self.beams, problem.n_obj)
        if self.adjusted and self.adjusted >= self.pop_size:
            raise ValueError(f"adjusted={self.adjusted} must be less than pop_size={self.pop_size}")

    def _run(self, problem: Problem, seed: int) -> "PMOEADRun":
        return PMOEADRun(problem, self, seed)


class PMOEADRun(DecompositionRun):
    """Algorithm 2."""

    algorithm: PMOEAD

    def __init__(self, problem: Problem, algorithm: PMOEAD, seed: int) -> None:
        super().__init__(problem, algorithm, seed, algorithm.pop_size // 10)  # Step 1
        self._beams = Beams(algorithm.beams, problem.n_obj)
        self._archive = Population.blank(0, problem.n_var, problem.n_obj)
        self._assign(self._population, even_weights(algorithm.pop_size, problem.n_obj))

    def _generation(self, children: int) -> None:
        a = self.algorithm
        if self._archive.size >= a.pop_size and self.generations % a.interval == 0:  # Step 4
            self._adjust_weights(a.adjusted or max(1, a.pop_size // 10))
        offspring = self._evolve(self._sub, children)  # Step 2
        self._update_archive(offspring, round(a.archive_factor * a.pop_size))  # Step 3

    def _distance(self, F: Floats) -> Floats:
        """Algorithm 1: each point's preferred neighbouring distance."""
        return self._beams.regions(F).distance(F)

    def _update_archive(self, offspring: Population, size: int) -> None:
        """Algorithm 3."""
        archive = merge(self._archive, offspring)
        if archive.size > size:
            distance, thinned = self._distance(archive.F), self.algorithm.archive_rule == "thinned"
            F = archive.F / self._scales
            archive = archive.take(keep_preferred(F, distance, size) if thinned else closest(distance, size))
        self._archive = archive

    def _adjust_weights(self, count: int) -> None:
        """Algorithms 4 and 5."""
        regions = self._beams.regions(self._archive.F)
        distance, archive_distance = regions.distance(self._population.F), regions.distance(self._archive.F)
        self._assign(*self._adjust(self._weights, distance, self._archive, archive_distance, count))

    def _assign(self, solutions: Population, weights: Floats) -> None:
        self._population, self._weights = solutions, weights
        self._sub = self._decompose(solutions, scalarizers("mtch", weights), weights)
