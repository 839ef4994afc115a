"""Interactive MOEA/D-a, -b and -c: one sub-population for each reference point, steered between generations.

J. Zheng, G. Yu et al., On decomposition methods in interactive user-preference based optimization, Applied Soft
Computing, online 2016. MOEA/D-PRE (Yu et al., 2016), which that paper builds on, is the fourth variant here.
"""

import dataclasses
from abc import abstractmethod
from dataclasses import KW_ONLY
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import Field

from ..parts.compiled import Floats
from ..parts.population import Population
from ..parts.scalarizing import Decomposition, Penalty, Scalarizers, scalarizers
from ..parts.scouting import best_answers, first_ranges, next_ranges, scouting_weights
from ..parts.settings import NonNegative, Point, Positive, Probability, check_length, settings
from ..parts.shares import even_shares, first_come, nearest_shares
from ..parts.subproblems import Subproblems
from ..parts.weights import even_weights, on_simplex, weights_around
from ..problems.problem import Problem
from .algorithm import Operator
from .decomposition import Decomposing, DecompositionRun, best_values

Extent = Annotated[float, Field(gt=0, le=1)]
#: The most that scouts take of a generation's children.
_SCOUTING = 0.15
#: With more objectives than this, scouts miss corners of the front.
_MANY = 5


@settings
class InteractiveMOEAD(Decomposing):
    """MOEA/D whose weights gather round reference points. The ``-paper`` presets have the paper's settings.

    By default a subproblem has 20 neighbours, and ``objective_scales`` are the front's ranges, which the run finds.
    Mutation reaches far, so that a gathered population can still leave a local front.

    Attributes:
        aim: ``"projected"`` centres a region on the best answer to its reference point, in any units; all variants are
            then one algorithm. With more than five objectives that answer lies on the line from the ideal point.
            ``"as-printed"`` aims as ``variant`` says, by default with raw objectives and 10 neighbours. The default is
            the first, unless ``decomposition``, ``theta`` or ``penalty`` asks for a function that needs the second.
        variant: Where a sub-population looks from, and with which function. ``"a"``: from its reference point, with the
            ASF. ``"b"``: from its own ideal point, with PBI. ``"c"``: from the run's ideal point, with PBI. ``"pre"``:
            as ``"c"``, but along the reference point's direction from the origin.
        reference_points: On either side of the front. With none, the whole front is searched.
        extent: ε in (0, 1], the size of each region: one number, or one an objective. A projected region spans about
            this share of each objective's range.
        decomposition: ``"pbi"``, or the ASF, whose weights divide (``"asf"``) or multiply, as Eq. 2 prints (``"tch"``).
        theta: The weight of PBI's penalty, by default 5.
        penalty: PBI's second distance ``"as-printed"`` in the paper (the default), with an unnormalised weight, or the
            usual ``"perpendicular"`` one. That holds solutions nearer their lines, but converges far more slowly, and
            leaves the front where a line misses it.
    """

    variant: Literal["a", "b", "c", "pre"] = "c"
    _: KW_ONLY
    reference_points: tuple[Point, ...] = ()
    extent: Extent | tuple[Extent, ...] = 0.1
    aim: Literal["projected", "as-printed"] | None = None
    decomposition: Literal["asf", "tch", "pbi"] | None = None
    theta: NonNegative | None = None
    penalty: Penalty | None = None
    variation: Operator = "mixed"
    bounded_crossover: bool = True
    mutation_index: NonNegative = 5.0
    mutation_share: Probability = 0.7
    de_scale: Positive | Literal["random"] = "random"
    selection: Literal["all", "in-turn"] = "all"

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.aim == "projected" and self._needs_printed_aim:
            raise ValueError("aim='projected' uses the ASF, so it takes no other decomposition, theta or penalty")

    @property
    def _needs_printed_aim(self) -> bool:
        return self.decomposition in ("tch", "pbi") or self.theta is not None or self.penalty is not None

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
        if self.aim == "as-printed" or self._needs_printed_aim:
            return PrintedRun(problem, self, seed)
        return ProjectedRun(problem, self, seed)


class InteractiveRun(DecompositionRun):
    """Algorithm 2, but for how a group of subproblems is aimed at its reference point."""

    algorithm: InteractiveMOEAD
    _groups: list[Subproblems]
    _decomposition: Decomposition = "asf"

    def prefer(self, *, reference_points: Any = None, extent: Any = None) -> Self:
        """Line 12. An empty list of reference points returns to the whole front."""
        algorithm = self.algorithm.preferring(reference_points, extent)
        algorithm.check(self.problem)
        moved = algorithm.reference_points != self.algorithm.reference_points
        self.algorithm = algorithm
        self._steer(moved)
        return self

    @abstractmethod
    def _steer(self, moved: bool) -> None:
        """Follow a change of the extent, and of the reference points if they have ``moved``."""

    def _divide(self) -> None:
        """Lines 3 to 9: give each reference point an equal share of the population, the nearest solutions first."""
        m = self.problem.n_obj
        self._points = np.array(self.algorithm.reference_points).reshape(-1, m)
        if not len(self._points):
            weights = even_weights(self._population.size, m)
            # With a weight near 0 the ASF would keep solutions far from the front, for being a hair nearer an axis.
            g = self._functions(np.maximum(weights, 0.01) if self._decomposition == "asf" else weights)
            self._groups = [self._decompose(self._population, g, weights)]
            return
        groups = []
        for point, rows in zip(self._points, nearest_shares(self._population.F, self._points, self._scales)):
            weights = weights_around(np.full(m, 1 / m), 1.0, len(rows))
            group = self._decompose(self._population.take(rows), self._functions(weights), weights)
            groups.append(self._anchored(group, point))
        self._groups = groups

    @abstractmethod
    def _anchored(self, group: Subproblems, point: Floats) -> Subproblems:
        """A new group, looking from where it should."""

    def _functions(self, weights: Floats) -> Scalarizers:
        a = self.algorithm
        theta = 5 if a.theta is None else a.theta
        return a._functions(self._decomposition, weights, theta=theta, penalty=a.penalty or "as-printed")

    def _gather(self) -> None:
        self._population = Population.join(*(group.solutions for group in self._groups))


class PrintedRun(InteractiveRun):
    """The paper's three ways to aim (§4.1), and MOEA/D-PRE's."""

    def __init__(self, problem: Problem, algorithm: InteractiveMOEAD, seed: int) -> None:
        super().__init__(problem, algorithm, seed, 10)
        self._decomposition = algorithm.decomposition or ("asf" if algorithm.variant == "a" else "pbi")
        self._steer(moved=True)

    def _steer(self, moved: bool) -> None:
        if moved:
            self._divide()
        self._directions = np.full_like(self._points, np.nan)

    def _anchored(self, group: Subproblems, point: Floats) -> Subproblems:
        if self.algorithm.variant == "a":
            return group._replace(anchor=point)
        if self.algorithm.variant == "b":
            ideal = best_values(group.solutions)  # §4.2.2
            return group._replace(ideal=ideal, anchor=ideal)
        return group

    def _generation(self, children: int) -> None:
        """Lines 13 to 27."""
        self._refresh()
        orders = [np.arange(group.solutions.size) for group in self._groups]
        counts = first_come(children, [len(order) for order in orders])
        if self._by_generation:
            for k in range(len(self._points)):
                self._update_weights(k)
            self._evolve_together(self._groups, orders, counts)
        else:
            for k, order in enumerate(orders):
                if len(self._points):
                    self._update_weights(k)
                self._evolve_steadily(self._groups[k], order, counts[k])
        for group in self._groups:
            np.minimum(self._ideal, group.ideal, out=self._ideal)
        self._gather()

    def _refresh(self) -> None:
        super()._refresh()
        if self.algorithm.ideal_update == "population" and self.algorithm.variant == "b":
            for group in self._groups:
                group.ideal[:] = best_values(group.solutions)

    def _update_weights(self, k: int) -> None:
        """Line 25 and §4.2.1: centre the weights on the direction of the reference point."""
        a, point, group = self.algorithm, self._points[k], self._groups[k]
        from_ideal = a.variant in ("b", "c") and np.isfinite(group.ideal[0])
        direction = np.abs(point - group.ideal if from_ideal else point) / self._scales
        if (direction != self._directions[k]).any():
            self._directions[k] = direction
            weights = weights_around(on_simplex(direction), np.array(a.extent), group.solutions.size)
            self._groups[k] = group._replace(g=self._functions(weights))


class ProjectedRun(InteractiveRun):
    """Each group looks at its point's best answer from a fixed way behind it, so every region has the same size.

    The groups alone would lose sight of the front's ranges. A few more subproblems, the scouts, keep to its corners.
    They are not part of a result.
    """

    def __init__(self, problem: Problem, algorithm: InteractiveMOEAD, seed: int) -> None:
        super().__init__(problem, algorithm, seed, 20)
        self._ranges = first_ranges(self._population)
        weights = scouting_weights(problem.n_obj)
        solutions = self._population.take(np.arange(len(weights)) % algorithm.pop_size)
        scouts = self._decompose(solutions, scalarizers("asf", weights), weights)
        # Scouts keep their first scales. If they took their own findings, a range once lost would never be found again.
        self._scouts = scouts._replace(scales=self._ranges.copy())
        self._learn_ranges(self._population)
        self._steer(moved=True)

    def _steer(self, moved: bool) -> None:
        if moved:
            self._divide()
            self._moved_at = self.generations
            self._answers = best_answers(self._population.join(self._scouts.solutions), self._points, self._scales)

    def _anchored(self, group: Subproblems, point: Floats) -> Subproblems:
        return group._replace(anchor=point.copy())

    def _generation(self, children: int) -> None:
        self._refresh()
        aim = self._aim_at_answer if self.problem.n_obj <= _MANY else self._aim_from_ideal
        for k in range(len(self._points)):
            aim(k)
        scouting = min(round(_SCOUTING * children), self._scouts.solutions.size)
        subs = [*self._groups, self._scouts]
        brood = self._evolve_each(subs, [*even_shares(children - scouting, len(self._groups)), scouting])
        finds = brood.take(slice(children - scouting, None)).join(self._answers)
        for group in self._groups:
            self._offer(group, finds)
        self._gather()
        self._learn_ranges(brood.take(slice(children - scouting)))
        self._answers = best_answers(self._answers.join(brood, self._population), self._points, self._scales)

    def _evolve_each(self, subs: list[Subproblems], counts: list[int]) -> Population:
        orders = [np.arange(sub.solutions.size) for sub in subs]
        if self._by_generation:
            return self._evolve_together(subs, orders, counts)
        broods = [self._evolve_steadily(*work).join() for work in zip(subs, orders, counts)]  # copies of one buffer
        return Population.join(*broods)

    def _learn_ranges(self, newcomers: Population) -> None:
        self._offer(self._scouts, newcomers)
        self._ranges[:] = next_ranges(self._ranges, self._scouts.solutions.join(self._population))
        if self.algorithm.objective_scales is None:
            self._scales[:] = self._ranges

    def _aim_at_answer(self, k: int) -> None:
        """Centre group ``k`` on the line from its reference point, if the best answer so far lies on that line.

        If not, the line may miss the front. The region then lies round the answer, but half of the subproblems keep
        to the line, and draw the answer toward it.
        """
        group, answer, extent = self._groups[k], self._answers.F[k], np.array(self.algorithm.extent)
        m, size = len(answer), (self._ranges / self._scales).mean()
        back = size / np.sqrt(2 * m * (m - 1))  # from here the region's corners are ε / √2 from its centre, for any m
        directions = weights_around(np.full(m, 1 / m), extent, group.solutions.size) * m * back
        excess = (answer - self._points[k]) / self._scales
        to_line = excess.max() - excess
        if to_line.max() < size * extent.min() / 4:
            group.anchor[:] = answer + (to_line - back) * self._scales
        else:
            group.anchor[:] = answer - back * self._scales
            directions[::2] += to_line
        self._groups[k] = group._replace(g=self._functions(on_simplex(directions)))

    def _aim_from_ideal(self, k: int) -> None:
        """Centre group ``k`` on the line from the ideal point through its reference point, which needs no ranges.

        The ASF alone lets objectives slip to their best values, from where it finds no way back. So for some
        generations PBI brings the solutions to their lines.
        """
        a, group = self.algorithm, self._groups[k]
        line = np.maximum(self._points[k] - self._ideal, 0.02 * self._scouts.scales)
        scales = line if a.objective_scales is None else self._scales
        extent = np.array(a.extent) * 2 / len(line)  # an objective's range is taken to be twice the line's part in it
        weights = weights_around(on_simplex(line / scales), extent, group.solutions.size)
        g = scalarizers("pbi", weights) if self.generations < self._moved_at + 30 else self._functions(weights)
        self._groups[k] = group._replace(g=g, anchor=self._ideal, scales=scales)
