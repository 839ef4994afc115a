"""The MOEA/D engine: a population in which each solution serves one weight vector (Zhang and Li, 2007)."""

from typing import Literal, NamedTuple

import numpy as np

from .compiled import Floats, Ints, helper, kernel
from .objective import Objective, evaluate
from .population import Population, copy_solution
from .rng import Rng, below, shuffle, two_below, uniform
from .scalarizing import Scalarizers, value, values, values_at
from .variation import Variation, breed

Replacement = Literal["neighbourhood", "max-improvement", "min-fitness"]
NEIGHBOURHOOD, MAX_IMPROVEMENT, MIN_FITNESS = range(3)

#: An infeasible solution's fitness is its violation times this: it loses to every feasible one, and to every one
#: that violates less (Deb's feasibility rule).
INFEASIBLE = 1e200


class Subproblems(NamedTuple):
    """The engine's state. Row j of ``solutions`` is the best so far for function j of ``g``."""

    solutions: Population
    g: Scalarizers
    neighbours: Ints
    ideal: Floats  # the best feasible value so far of each objective
    anchor: Floats  # z: the array ``ideal`` itself, or a fixed reference point
    scales: Floats  # objectives are divided by these
    fitness: Floats


class Rules(NamedTuple):
    """Who mates, and whom a child may replace."""

    neighbour_rate: float
    replacement: int
    max_replacements: int


class Scratch(NamedTuple):
    """Working memory, since kernels allocate none."""

    d: Floats
    child_fitness: Floats
    beaten: Ints
    turns: Ints
    everyone: Ints

    @staticmethod
    def for_size(size: int, n_obj: int) -> "Scratch":
        return Scratch(np.empty(n_obj), np.empty(size), np.arange(size), np.arange(size), np.arange(size))


@kernel
def _shift(sub: Subproblems, f: Floats, d: Floats) -> None:
    for i in range(len(f)):
        d[i] = (f[i] - sub.anchor[i]) / sub.scales[i]


@kernel
def score(sub: Subproblems, d: Floats) -> None:
    """Compute each solution's fitness for its own subproblem."""
    for j in range(len(sub.fitness)):
        violation = sub.solutions.violation[j]
        _shift(sub, sub.solutions.F[j], d)
        sub.fitness[j] = INFEASIBLE * violation if violation > 0 else value(sub.g, j, d)


@kernel
def _lower_ideal(ideal: Floats, f: Floats) -> bool:
    moved = False
    for i in range(len(f)):
        if f[i] < ideal[i]:
            ideal[i], moved = f[i], True
    return moved


@kernel
def _global_target(sub: Subproblems, replacement: int, child_fitness: Floats) -> int:
    """The subproblem that the child improves most (Ma, Zhang et al., Eq. 16) or suits best (Eq. 14)."""
    target, best = 0, -np.inf
    for j in range(len(child_fitness)):
        gain = (sub.fitness[j] if replacement == MAX_IMPROVEMENT else 0.0) - child_fitness[j]
        if gain > best:
            target, best = j, gain
    return target


@kernel
def replace(rng: Rng, sub: Subproblems, rules: Rules, pool: Ints, brood: Population, k: int, scratch: Scratch) -> None:
    """Let child ``k`` of ``brood`` take over subproblems (Ma, Zhang et al., Algorithm 1)."""
    fitness, remaining = scratch.child_fitness, rules.max_replacements
    _shift(sub, brood.F[k], scratch.d)
    if brood.violation[k] > 0:
        for j in range(len(fitness)):
            fitness[j] = INFEASIBLE * brood.violation[k]
    elif rules.replacement != NEIGHBOURHOOD or len(pool) == len(fitness):
        values(sub.g, scratch.d, fitness)
    else:
        values_at(sub.g, pool, scratch.d, fitness)

    target = -1
    if rules.replacement != NEIGHBOURHOOD:  # Steps 2 and 3
        target = _global_target(sub, rules.replacement, fitness)
        if not fitness[target] < sub.fitness[target]:
            return
        copy_solution(brood, k, sub.solutions, target)
        sub.fitness[target] = fitness[target]
        remaining = remaining - 1 if rules.replacement == MAX_IMPROVEMENT else 0

    count = 0  # Step 4: random ones among the neighbours that the child matches or beats
    for place in range(len(pool)):
        row = np.uint64(pool[place])
        if fitness[row] <= sub.fitness[row] and pool[place] != target:
            scratch.beaten[count] = pool[place]
            count += 1
    for done in range(min(count, remaining)):
        pick = below(rng, count - done)
        j, scratch.beaten[pick] = scratch.beaten[pick], scratch.beaten[count - done - 1]
        copy_solution(brood, k, sub.solutions, j)
        sub.fitness[j] = fitness[j]


@kernel
def evolve(
    objective: Objective,
    rng: Rng,
    sub: Subproblems,
    order: Ints,
    children: int,
    variation: Variation,
    rules: Rules,
    brood: Population,
    scratch: Scratch,
) -> None:
    """Make, evaluate and place children for the subproblems in ``order``, shuffled anew for each pass.

    The last pass's children are left in ``brood``.
    """
    score(sub, scratch.d)
    for done in range(0, children, len(order)):
        for k in range(len(order)):  # each pass starts alike, so it does not matter how many one call makes
            scratch.turns[k] = order[k]
        shuffle(rng, scratch.turns[: len(order)])
        for k in range(min(len(order), children - done)):
            i = scratch.turns[k]
            pool = sub.neighbours[i] if uniform(rng) < rules.neighbour_rate else scratch.everyone
            first, second = two_below(rng, len(pool))
            breed(rng, variation, sub.solutions.X, i, pool[first], pool[second], brood.X[k])
            brood.violation[k] = evaluate(objective, brood.X[k], brood.F[k])
            if brood.violation[k] == 0 and _lower_ideal(sub.ideal, brood.F[k]):
                score(sub, scratch.d)
            replace(rng, sub, rules, pool, brood, k, scratch)


@helper
def select_by_utility(rng: Rng, utility: Floats, always: Ints, size: int, rounds: int) -> Ints:
    """For each round: the subproblems ``always``, then winners of tournaments of 10, ``size`` in all, none twice."""
    order = np.empty((rounds, size), dtype=np.int64)
    optional = np.ones(len(utility), dtype=np.bool_)
    for j in always:
        optional[j] = False
    waiting = np.flatnonzero(optional)
    for row in order:
        for k in range(len(always)):
            row[k] = always[k]
        for k in range(size - len(always)):
            left = len(waiting) - k
            winner = below(rng, left)
            for _ in range(9):
                rival = below(rng, left)
                winner = rival if utility[waiting[rival]] > utility[waiting[winner]] else winner
            row[len(always) + k] = waiting[winner]
            waiting[winner], waiting[left - 1] = waiting[left - 1], waiting[winner]
    return order.ravel()
