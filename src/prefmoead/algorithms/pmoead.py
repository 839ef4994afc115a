"""pMOEA/D: MOEA/D whose subproblems move into the regions that light beams mark.

X. Ma et al., MOEA/D with biased weight adjustment inspired by user preference and its application on multi-objective
reservoir flood control problem, Soft Computing 20(12), 2016.
"""

from dataclasses import KW_ONLY
from typing import Annotated, Literal

from pydantic import Field

from ..parts.compiled import Floats
from ..parts.regions import Beams, LightBeam
from ..parts.settings import settings
from ..problems.problem import Problem
from .adjusting import Adjusting, AdjustingRun


@settings
class PMOEAD(Adjusting):
    """pMOEA/D. ``neighbours`` and ``adjusted`` default to a tenth of the population.

    Attributes:
        beams: One light beam for each preferred region.
        archive_factor: The size of the external population, as a multiple of ``pop_size``.
        middle_points: Subproblems are deleted by their distance from the ``"archive"``'s middle points, or from the
            population's ``"own"``, as Algorithm 4 prints it.
    """

    beams: Annotated[tuple[LightBeam, ...], Field(min_length=1)]
    _: KW_ONLY
    archive_factor: Annotated[float, Field(ge=1, le=10)] = 1.5
    middle_points: Literal["archive", "own"] = "archive"

    def check(self, problem: Problem) -> None:
        super().check(problem)
        Beams(self.beams, problem.n_obj)
        if self.adjusted and self.adjusted >= self.pop_size:
            raise ValueError(f"adjusted={self.adjusted} must be less than pop_size={self.pop_size}")

    def _run(self, problem: Problem, seed: int) -> "PMOEADRun":
        return PMOEADRun(problem, self, seed)


class PMOEADRun(AdjustingRun):
    """Algorithm 2."""

    algorithm: PMOEAD
    _decomposition = "mtch"

    def __init__(self, problem: Problem, algorithm: PMOEAD, seed: int) -> None:
        super().__init__(problem, algorithm, seed, algorithm.pop_size // 10)  # Step 1
        self._beams = Beams(algorithm.beams, problem.n_obj)

    def _generation(self, children: int) -> None:
        a = self.algorithm
        if self._archive.size >= a.pop_size and self.generations % a.interval == 0:  # Step 4
            self._adjust_weights(a.adjusted or max(1, a.pop_size // 10))
        offspring = self._evolve(self._sub, children)  # Step 2
        self._update_archive(offspring, round(a.archive_factor * a.pop_size), self._distance)  # Step 3

    def _distance(self, F: Floats) -> Floats:
        """Algorithm 1: each point's preferred neighbouring distance."""
        return self._beams.regions(F).distance(F)

    def _adjust_weights(self, count: int) -> None:
        """Algorithms 4 and 5."""
        F, archived = self._population.F, self._archive.F
        regions = self._beams.regions(F if self.algorithm.middle_points == "own" else archived)
        self._adjust(regions.distance(F), self._distance(archived), count)
