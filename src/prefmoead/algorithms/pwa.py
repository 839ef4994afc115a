"""MOEA/D-PWA: flood schedules that end near a target level.

Y. Qi et al., Reservoir flood control operation using multi-objective evolutionary algorithm with decomposition and
preferences, Applied Soft Computing, online 2016.
"""

import dataclasses
from dataclasses import KW_ONLY
from typing import Any, Literal

import numpy as np
from pydantic import FiniteFloat

from ..parts.archive import closest, keep_preferred, merge
from ..parts.compiled import Floats
from ..parts.population import Population
from ..parts.regions import Regions
from ..parts.scalarizing import scalarizers
from ..parts.settings import Count, Positive, Probability, settings
from ..parts.weights import even_weights, ws_transform
from ..problems.problem import Problem
from ..reservoir.model import Band
from ..reservoir.problem import FloodProblem
from .algorithm import PopulationSize
from .decomposition import Decomposing, DecompositionRun
from .result import Result

#: The paper's settings (§6 and §7), as closely as its text allows. It gives no limit on replacements; its authors'
#: code has 1, which is also the recommended value.
PAPER: dict[str, Any] = {
    "variation": "sbx",
    "neighbour_rate": 1.0,
    "band_first": False,
    "plateau_rate": 0,
    "archive_rule": "nearest",
    "objective_scales": (1, 1),
    "first_region": ((325, 10_000), (2, 100)),
}


@settings
class MOEADPWA(Decomposing):
    """MOEA/D-PWA for flood problems, with recommended settings. ``get_algorithm("moead-pwa-paper")`` has the paper's.

    ``neighbours`` defaults to 6, and ``objective_scales`` to the ranges that the reservoir's limits allow.

    Attributes:
        target_level, tolerance: The preferred final level, and how far from it a schedule may end.
        band_first: Whether a schedule that ends nearer the band beats one that ends farther from it. Neither objective
            sees the last releases, so without this nothing holds the final level in place.
        archive_size: The size of the external population.
        adjusted: How many subproblems one adjustment moves, at most half of them.
        interval: Generations between adjustments.
        archive_rule: As for `PMOEAD`.
        first_region: The middle point and veto vector until three preferred schedules are known.
    """

    _: KW_ONLY
    target_level: FiniteFloat
    tolerance: Positive = 1.0
    pop_size: PopulationSize = 20
    variation: Literal["sbx", "de"] = "de"
    de_scale: Positive | Literal["random"] = "random"
    max_replacements: Count | None = 1
    plateau_rate: Probability = 0.3
    band_first: bool = True
    archive_size: Count = 160
    adjusted: Count = 10
    interval: Count = 20
    archive_rule: Literal["thinned", "nearest"] = "thinned"
    first_region: tuple[tuple[FiniteFloat, FiniteFloat], tuple[Positive, Positive]] | None = None

    @property
    def band(self) -> Band:
        return self.target_level - self.tolerance, self.target_level + self.tolerance

    def check(self, problem: Problem) -> None:
        super().check(problem)
        if not isinstance(problem, FloodProblem):
            raise ValueError(f"MOEA/D-PWA steers by the final water level, so it needs a flood, not {problem.name}")
        low, high = problem.reservoir.min_level, problem.reservoir.max_level
        if self.band[1] < low or self.band[0] > high:
            raise ValueError(f"target_level={self.target_level} lies outside the allowed levels, {low} to {high}")

    def _run(self, problem: Problem, seed: int) -> "PWARun":
        assert isinstance(problem, FloodProblem)
        return PWARun(problem, self, seed)


class PWARun(DecompositionRun):
    """Algorithm 1."""

    algorithm: MOEADPWA

    def __init__(self, problem: FloodProblem, algorithm: MOEADPWA, seed: int) -> None:
        super().__init__(problem.ending_within(algorithm.band) if algorithm.band_first else problem, algorithm, seed, 6)
        self._flood, r = problem, problem.reservoir
        if algorithm.objective_scales is None:
            self._scales = np.array([r.max_level - r.min_level, max(r.max_release - r.min_release, 1e-9)], dtype=float)
        middle, veto = algorithm.first_region or ((algorithm.target_level, 0), self._scales)
        self._region = Regions(np.array([middle], dtype=float), np.array([veto], dtype=float))
        self._archive, self._preferred = Population.blank(0, problem.n_var, 2), 0
        self._assign(self._population, even_weights(algorithm.pop_size, 2))

    def _generation(self, children: int) -> None:
        a = self.algorithm
        self._evolve(self._sub, children)  # line 4
        self._update_archive()  # line 5
        self._update_region()  # line 6
        enough = self._archive.size >= min(a.pop_size, a.archive_size) and self._preferred > 2
        if enough and self.generations % a.interval == 0:  # lines 7 to 9
            distance, archive_distance = map(self._region.distance, (self._population.F, self._archive.F))
            count = min(a.adjusted, a.pop_size // 2, self._archive.size)
            directions = ws_transform(self._weights)
            solutions, directions = self._adjust(directions, distance, self._archive, archive_distance, count)
            self._assign(solutions, ws_transform(directions))

    def _update_archive(self) -> None:
        archive, size = merge(self._archive, self._population), self.algorithm.archive_size
        if archive.size > size:
            distance, thinned = self._region.distance(archive.F), self.algorithm.archive_rule == "thinned"
            F = archive.F / self._scales
            archive = archive.take(keep_preferred(F, distance, size) if thinned else closest(distance, size))
        self._archive = archive

    def _update_region(self) -> None:
        miss = np.abs(self._flood.final_levels(self._archive.X) - self.algorithm.target_level)
        preferred = self._archive.F[miss <= self.algorithm.tolerance]
        self._preferred = len(preferred)
        if len(preferred) >= 3:
            self._region = estimate_region(preferred, self._archive.F[miss.argmin()])

    def _assign(self, solutions: Population, weights: Floats) -> None:
        self._population, self._weights = solutions, weights
        self._sub = self._decompose(solutions, scalarizers("tch", weights), weights)

    def _snapshot(self) -> Result:
        """The band is a preference, not a limit: a result reports violations of the limits alone."""
        return dataclasses.replace(super()._snapshot(), violation=self._flood.violation(self._population.X))


def estimate_region(preferred: Floats, middle: Floats) -> Regions:
    """Eqs. 3 to 5: round the schedule that ends nearest the target, a fifth wider than all that end in the band."""
    return Regions(middle[None], np.maximum(1.2 * np.abs(preferred - middle).max(axis=0), 1e-12)[None])
