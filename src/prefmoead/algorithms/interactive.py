"""Interactive MOEA/D-a, -b and -c: one sub-population for each reference point, steered between generations.

J. Zheng, G. Yu et al., On decomposition methods in interactive user-preference based optimization, Applied Soft
Computing, online 2016. MOEA/D-PRE (Yu et al., 2016), which that paper builds on, is the fourth variant here.
"""

import dataclasses
from dataclasses import KW_ONLY
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import Field

from ..parts.compiled import Floats, Ints
from ..parts.population import Population
from ..parts.scalarizing import Decomposition, Penalty, Scalarizers
from ..parts.settings import Count, NonNegative, Point, Probability, check_length, settings
from ..parts.subproblems import Subproblems
from ..parts.weights import even_weights, on_simplex, weights_around
from ..problems.problem import Problem
from .decomposition import Decomposing, DecompositionRun

Extent = Annotated[float, Field(gt=0, le=1)]


@settings
class InteractiveMOEAD(Decomposing):
    """MOEA/D whose weights gather round reference points. ``neighbours`` defaults to 10.

    Attributes:
        variant: Where a sub-population looks from, and with which function. ``"a"``: from its reference point, with the
            ASF. ``"b"``: from its own ideal point, with PBI. ``"c"``: from the run's ideal point, with PBI. ``"pre"``:
            as ``"c"``, but along the reference point's direction from the origin.
        reference_points: On either side of the front. With none, the whole front is searched.
        extent: ε in (0, 1], the size of each region: one number, or one an objective.
        decomposition: ``"pbi"``, or the ASF, whose weights divide (``"asf"``) or multiply, as Eq. 2 prints (``"tch"``).
        theta: The weight of PBI's penalty.
        penalty: PBI's second distance ``"as-printed"`` in the paper, with an unnormalised weight, or the usual
            ``"perpendicular"`` one. That holds solutions nearer their lines, but converges far more slowly, and
            leaves the front where a line misses it.
    """

    variant: Literal["a", "b", "c", "pre"] = "c"
    _: KW_ONLY
    reference_points: tuple[Point, ...] = ()
    extent: Extent | tuple[Extent, ...] = 0.1
    decomposition: Literal["asf", "tch", "pbi"] | None = None
    theta: NonNegative = 5.0
    penalty: Penalty = "as-printed"
    variation: Literal["sbx", "de"] = "de"
    neighbour_rate: Probability = 1.0
    max_replacements: Count | None = None
    selection: Literal["all", "in-turn"] = "all"

    def check(self, problem: Problem) -> None:
        super().check(problem)
        for point in self.reference_points:
            check_length("the reference point", point, problem.n_obj)
        if isinstance(self.extent, tuple):
            check_length("extent", self.extent, problem.n_obj)
        if self.pop_size < 2 * len(self.reference_points):
            raise ValueError(f"pop_size={self.pop_size} is too small for {len(self.reference_points)} reference points")

    def preferring(self, reference_points: Any, extent: Any) -> "InteractiveMOEAD":
        """These settings with other preferences. None keeps one as it is."""
        changes = {"reference_points": reference_points, "extent": extent}
        return dataclasses.replace(self, **{name: value for name, value in changes.items() if value is not None})

    def _run(self, problem: Problem, seed: int) -> "InteractiveRun":
        return InteractiveRun(problem, self, seed)


class InteractiveRun(DecompositionRun):
    """Algorithm 2."""

    algorithm: InteractiveMOEAD

    def __init__(self, problem: Problem, algorithm: InteractiveMOEAD, seed: int) -> None:
        super().__init__(problem, algorithm, seed, 10)
        self._decomposition: Decomposition = algorithm.decomposition or ("asf" if algorithm.variant == "a" else "pbi")
        self._divide()

    def prefer(self, *, reference_points: Any = None, extent: Any = None) -> Self:
        """Line 12. An empty list of reference points returns to the whole front."""
        algorithm = self.algorithm.preferring(reference_points, extent)
        algorithm.check(self.problem)
        moved = algorithm.reference_points != self.algorithm.reference_points
        self.algorithm = algorithm
        if moved:
            self._divide()
        self._centres = np.full_like(self._points, np.nan)
        return self

    def _generation(self, children: int) -> None:
        """Lines 13 to 27."""
        self._refresh()
        orders = [np.arange(group.solutions.size) for group in self._groups]
        if self._by_generation:
            for k in range(len(self._points)):
                self._update_weights(k)
            self._evolve_together(self._groups, orders, children)
        else:
            for k, order in enumerate(orders):
                if len(self._points):
                    self._update_weights(k)
                children -= self._evolve_steadily(self._groups[k], order, min(children, len(order))).size
        for group in self._groups:
            np.minimum(self._ideal, group.ideal, out=self._ideal)
        self._population = Population.join(*(group.solutions for group in self._groups))

    def _refresh(self) -> None:
        super()._refresh()
        if self.algorithm.ideal_update == "population" and self.algorithm.variant == "b":
            for group in self._groups:
                group.ideal[:] = group.solutions.feasible().F.min(axis=0, initial=np.inf)

    def _divide(self) -> None:
        """Lines 3 to 9: give each reference point an equal share of the population, the nearest solutions first."""
        a, m = self.algorithm, self.problem.n_obj
        self._points = np.array(a.reference_points).reshape(-1, m)
        self._centres = np.full_like(self._points, np.nan)
        if not len(self._points):
            weights = even_weights(a.pop_size, m)
            # With a weight near 0 the ASF would keep solutions far from the front, for being a hair nearer an axis.
            g = self._functions(np.maximum(weights, 0.01) if self._decomposition == "asf" else weights)
            self._groups = [self._decompose(self._population, g, weights)]
            return
        shares = _nearest_shares(self._population.F / self._scales, self._points / self._scales)
        self._groups = [self._group(point, self._population.take(rows)) for point, rows in zip(self._points, shares)]

    def _group(self, point: Floats, members: Population) -> Subproblems:
        weights = weights_around(on_simplex(np.ones_like(point)), 1.0, members.size)
        group = self._decompose(members, self._functions(weights), weights)
        if self.algorithm.variant == "a":
            return group._replace(anchor=point)
        if self.algorithm.variant == "b":
            ideal = members.feasible().F.min(axis=0, initial=np.inf)  # §4.2.2
            return group._replace(ideal=ideal, anchor=ideal)
        return group

    def _update_weights(self, k: int) -> None:
        """Line 25 and §4.2.1: centre the weights on the direction of the reference point."""
        a, group = self.algorithm, self._groups[k]
        from_ideal = a.variant in ("b", "c") and np.isfinite(group.ideal[0])
        centre = np.abs(self._points[k] - group.ideal if from_ideal else self._points[k]) / self._scales
        if (centre != self._centres[k]).any():
            self._centres[k] = centre
            weights = weights_around(on_simplex(centre), np.array(a.extent), group.solutions.size)
            self._groups[k] = group._replace(g=self._functions(weights))

    def _functions(self, weights: Floats) -> Scalarizers:
        a = self.algorithm
        return a._functions(self._decomposition, weights, theta=a.theta, penalty=a.penalty)


def _nearest_shares(F: Floats, points: Floats) -> list[Ints]:
    """Split the rows evenly among the points, which take turns to pick their nearest free row."""
    distance = np.linalg.norm(F - points[:, None], axis=2)
    picks = np.empty(len(F), dtype=np.int64)
    for turn in range(len(F)):
        picks[turn] = distance[turn % len(points)].argmin()
        distance[:, picks[turn]] = np.inf
    return [picks[k :: len(points)] for k in range(len(points))]
