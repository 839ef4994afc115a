"""Giving a user's first solutions to the subproblems that they suit."""

import numpy as np

from .scalarizing import tabulate
from .subproblems import Subproblems


def match_solutions(sub: Subproblems) -> None:
    """Reorder the solutions in place, so that the feasible ones have the least summed fitness. O(N³).

    A good solution that serves the wrong subproblem is soon replaced by a worse one that suits it.
    """
    from scipy.optimize import linear_sum_assignment

    solutions = sub.solutions
    feasible = solutions.violation == 0
    fitness = np.zeros((solutions.size, solutions.size))
    fitness[feasible] = tabulate(sub.g, (solutions.F[feasible] - sub.anchor) / sub.scales)
    rows = linear_sum_assignment(fitness.T)[1]
    for array in solutions:
        array[:] = array[rows]
