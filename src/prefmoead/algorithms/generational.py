"""The steps of a compiled generation that NSGA-II and NSGA-III share."""

from typing import NamedTuple

import numpy as np

from ..parts.compiled import Floats, Ints, helper, kernel
from ..parts.dominance import rank_infeasible, ranks_from
from ..parts.objective import Objective, evaluate_rows
from ..parts.population import Population, copy_solution
from ..parts.rng import Rng
from ..parts.sorting import sorted_rows
from ..parts.variation import Variation, breed_by_tournament
from ..problems.failures import lend


class Generation(NamedTuple):
    """What a compiled loop changes in place, and the operators."""

    rng: Rng
    variation: Variation
    parents: Population
    standing: Floats  # the parents', in tournaments
    stand_in: Floats  # see `Failures`
    pool: Population  # a copy of the parents, and as many rows for children


@helper
def add_children(objective: Objective, now: Generation, most: int) -> tuple[Floats, Floats]:
    """Breed and evaluate a generation. Returns the objectives and violations of the parents and their children."""
    X, F, violation = now.pool
    size = len(now.standing)
    end = size + min(size, most)
    breed_by_tournament(now.rng, now.variation, now.parents.X, now.standing, X[size:end])
    evaluate_rows(objective, X[size:end], F[size:end], violation[size:end])
    lend(now.stand_in, F[size:end], violation[size:end])
    return F[:end], violation[:end]


@helper
def sort_into_fronts(F: Floats, violation: Floats) -> tuple[Ints, Ints]:
    """What `constrained_ranks` gives for Pareto dominance, and `sorted_rows`."""
    orders = sorted_rows(F)
    if not violation.any():
        return ranks_from(F, orders), orders
    feasible = F.copy()
    for i in range(len(F)):
        if violation[i] > 0:
            feasible[i].fill(np.inf)  # so that it dominates nothing
    rank = ranks_from(feasible, sorted_rows(feasible))
    rank_infeasible(rank, violation)
    return rank, orders


@kernel
def keep(now: Generation, survivors: Ints, standing: Floats) -> None:
    """Make these rows of the pool the next parents."""
    for place in range(len(survivors)):
        copy_solution(now.pool, survivors[place], now.parents, place)
        now.standing[place] = standing[place]
    for place in range(len(survivors)):
        copy_solution(now.parents, place, now.pool, place)
