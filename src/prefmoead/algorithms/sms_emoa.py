"""SMS-EMOA: after each child, the solution that adds least hypervolume to the worst front leaves.

N. Beume, B. Naujoks and M. Emmerich, SMS-EMOA: multiobjective selection based on dominated hypervolume, 2007.
"""

import numpy as np

from ..parts.compiled import Ints, kernel
from ..parts.contributions import Workspace, least_contributor
from ..parts.dominance import constrained_ranks, insert_rank
from ..parts.objective import Objective, evaluate
from ..parts.population import Population, copy_solution
from ..parts.rng import Rng, below, two_below
from ..parts.settings import settings
from ..parts.variation import Variation, breed
from ..problems.problem import Problem
from .algorithm import Algorithm
from .base import Run


@settings
class SMSEMOA(Algorithm):
    """SMS-EMOA. Contributions are exact for 2 and 3 objectives, and estimated for more."""

    def _run(self, problem: Problem, seed: int) -> "SMSRun":
        return SMSRun(problem, self, seed)


class SMSRun(Run):
    """The pool has one row more than the population: its last, where each child is born."""

    def __init__(self, problem: Problem, algorithm: SMSEMOA, seed: int) -> None:
        super().__init__(problem, algorithm, seed)
        size = algorithm.pop_size
        self._rank = np.append(constrained_ranks(self._population), -1)
        self._pool = self._population.join(Population.blank(1, problem.n_var, problem.n_obj))
        self._population = self._pool.take(slice(size))
        self._workspace, self._queue = Workspace.for_size(size + 1, problem.n_obj), np.empty(size + 1, dtype=np.int64)

    def _generation(self, children: int) -> None:
        arguments = self._rng, self._variation, self._pool, self._rank, self._queue, self._workspace
        self.problem.drive(_steps, children, *arguments)


@kernel
def _reduce(pool: Population, rank: Ints, workspace: Workspace) -> None:
    """Algorithm 2. Taking a solution from the worst front changes no other rank."""
    child, worst, members, loser = len(rank) - 1, 0, 0, 0
    for i in range(len(rank)):
        worst = max(worst, rank[i])
    for i in range(len(rank)):
        members += rank[i] == worst
        loser = max(loser, i * (rank[i] == worst))
    if members > 1:
        loser = least_contributor(pool.F, rank, worst, workspace)
    copy_solution(pool, child, pool, loser)
    rank[loser] = rank[child]
    rank[child] = -1


@kernel
def _steps(
    objective: Objective,
    children: int,
    rng: Rng,
    variation: Variation,
    pool: Population,
    rank: Ints,
    queue: Ints,
    workspace: Workspace,
) -> None:
    """Algorithm 1."""
    child = len(rank) - 1
    for _ in range(children):
        first, second = two_below(rng, child)
        breed(rng, variation, pool.X, below(rng, child), first, second, pool.X[child])
        pool.violation[child] = evaluate(objective, pool.X[child], pool.F[child])
        insert_rank(pool, child, rank, queue)
        _reduce(pool, rank, workspace)
