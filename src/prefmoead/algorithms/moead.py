"""MOEA/D, with the variants of the Tchebycheff paper as settings.

Q. Zhang and H. Li, MOEA/D: a multiobjective evolutionary algorithm based on decomposition, 2007.
H. Li and Q. Zhang, Multiobjective optimization problems with complicated Pareto sets, 2009.
X. Ma, Q. Zhang et al., On Tchebycheff decomposition approaches for multi-objective evolutionary optimization.
"""

from dataclasses import KW_ONLY
from typing import Annotated, Literal, get_args

import numpy as np
from pydantic import Field

from ..parts.compiled import Floats, Ints
from ..parts.scalarizing import Decomposition, scalarizers
from ..parts.settings import NonNegative, check_length, settings
from ..parts.subproblems import Replacement, score, select_by_utility
from ..parts.weights import even_weights, on_simplex, smile
from ..problems.problem import Problem
from .decomposition import Decomposing, DecompositionRun


@settings
class MOEAD(Decomposing):
    """MOEA/D. The defaults are MOEA/D-DE's: Tchebycheff, DE, 20 neighbours and 2 replacements.

    Attributes:
        decomposition: ``"ws"``, ``"tch"``, ``"mtch"``, ``"ptch"``, ``"asf"`` or ``"pbi"``.
        p, norm_power: Each subproblem is multiplied by c(w) = ‖w‖ₚ to the power ``norm_power``. That power is 1 for
            ``"ptch"`` and 0 for the rest, unless given.
        theta: PBI's penalty.
        replacement: Which solution a child replaces first: random ones in its ``"neighbourhood"``, the one that it
            improves most (``"max-improvement"``), or only the one where it has the ``"min-fitness"``.
        selection: Breed for ``"all"`` subproblems in turn, or by their ``"utility"``, as MOEA/D-DRA does.
        weights: ``"even"``, ``"smile"`` (three objectives), or one vector for each of the ``pop_size`` subproblems.
    """

    _: KW_ONLY
    variation: Literal["sbx", "de"] = "de"
    decomposition: Decomposition = "tch"
    p: Annotated[float, Field(ge=0.01)] = 2.0
    norm_power: NonNegative | None = None
    theta: NonNegative = 5.0
    replacement: Replacement = "neighbourhood"
    selection: Literal["all", "utility"] = "all"
    weights: Literal["even", "smile"] | tuple[tuple[NonNegative, ...], ...] = "even"

    def check(self, problem: Problem) -> None:
        super().check(problem)
        if self.weights == "smile" and problem.n_obj != 3:
            raise ValueError(f"weights='smile' needs 3 objectives, but {problem.name} has {problem.n_obj}")
        if not isinstance(self.weights, str):
            if len(self.weights) != self.pop_size:
                raise ValueError(f"there are {len(self.weights)} weights, but pop_size is {self.pop_size}")
            for weight in self.weights:
                check_length("the weight", weight, problem.n_obj)

    def weight_vectors(self, n_obj: int) -> Floats:
        """One row a subproblem, in the order of a result's rows."""
        if self.weights == "even":
            return even_weights(self.pop_size, n_obj)
        return smile(self.pop_size) if self.weights == "smile" else on_simplex(np.array(self.weights))

    def _run(self, problem: Problem, seed: int) -> "MOEADRun":
        return MOEADRun(problem, self, seed)


class MOEADRun(DecompositionRun):
    """Ma, Zhang et al., Algorithm 2. Its generations breed for N/5 subproblems, so one of ours holds five."""

    def __init__(self, problem: Problem, algorithm: MOEAD, seed: int) -> None:
        self._by_utility = algorithm.selection == "utility"
        super().__init__(problem, algorithm, seed, algorithm.pop_size // 10 if self._by_utility else 20)
        weights = algorithm.weight_vectors(problem.n_obj)
        g = scalarizers(
            algorithm.decomposition, weights, p=algorithm.p, norm_power=algorithm.norm_power, theta=algorithm.theta
        )
        self._rules = self._rules._replace(replacement=get_args(Replacement).index(algorithm.replacement))
        self._sub = self._decompose(self._population, g, weights)
        self._stride = 16 if problem.is_compiled and not self._by_utility else 1
        self._round = -(-algorithm.pop_size // 5)
        self._axes = np.unique(weights.argmax(axis=0))[: self._round - 1]
        self._utility, self._earlier = np.ones(algorithm.pop_size), self._population.take(np.arange(len(weights)))

    def _generation(self, children: int) -> None:
        if not self._by_utility:
            self._evolve(self._sub, children)
            return
        self._evolve(self._sub, children, self._select())  # Steps 2 and 3.1 to 3.3
        if (self.generations + 2) % 6 == 0:  # Step 3.4: the paper counts from 5, and updates at multiples of 30
            self._update_utility()

    def _select(self) -> Ints:
        return select_by_utility(self._rng, self._utility, self._axes, self._round, 5)[: self.algorithm.pop_size]

    def _update_utility(self) -> None:
        before = self._sub._replace(solutions=self._earlier, fitness=np.empty_like(self._utility))
        score(before, self._scratch.d)
        gain = np.maximum(before.fitness - self._sub.fitness, 0) / np.maximum(before.fitness, 1e-100)
        self._utility = np.where(gain > 0.001, 1, (0.95 + 50 * gain) * self._utility)
        self._earlier = self._population.take(np.arange(len(gain)))
