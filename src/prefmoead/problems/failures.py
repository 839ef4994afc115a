"""Evaluations that fail: an error, or infeasible solutions if the user asked for that."""

from collections.abc import Sequence

import numpy as np

from ..parts.compiled import Floats, kernel
from ..parts.objective import EvaluationError
from ..parts.population import Population

#: The violation of a failed evaluation. It loses to any real one, and stays finite when MOEA/D makes a fitness of it.
FAILED = 1e100

#: The objectives and the violation of one x.
Values = tuple[Sequence[float] | Floats, float]
#: What one evaluation gives: its values, the reason why it failed, or None if it is infeasible beyond measure.
Outcome = Values | str | None


class Failures:
    """One run's failures.

    Inside a run, a failed solution borrows the objectives of a real one. No algorithm then meets a NaN, or a value
    that no solution has. `without_stand_ins` takes them back before a user sees them.
    """

    def __init__(self, n_obj: int, tolerated: bool) -> None:
        self.count = 0
        self.first = ""  # why the first one failed
        self.has_stand_ins = False
        self.stand_in = np.zeros(n_obj)
        self._tolerated = tolerated

    def settle(self, outcome: Outcome) -> Values:
        """An outcome's values. A failure is raised, or counted and given values that stand in."""
        if isinstance(outcome, tuple):
            return outcome
        if outcome is not None:
            if not self._tolerated:
                raise EvaluationError(outcome)
            self.count += 1
            self.first = self.first or outcome
        self.has_stand_ins = True
        return self.stand_in, FAILED

    def lend_objectives(self, population: Population) -> None:
        """Give the failed rows, and later failures, the objectives of the row that violates least."""
        if self._tolerated or self.has_stand_ins:
            lend(self.stand_in, population.F, population.violation)


@kernel
def lend(stand_in: Floats, F: Floats, violation: Floats) -> None:
    """`Failures.lend_objectives`, for kernels."""
    least = 0
    for i in range(len(F)):
        least = i if violation[i] < violation[least] else least
    for k in range(len(stand_in)):
        stand_in[k] = F[least, k]
        for i in range(len(F)):
            F[i, k] = stand_in[k] if violation[i] == FAILED else F[i, k]


def without_stand_ins(population: Population) -> Population:
    """A copy in which a failed solution has NaN for its objectives, and an infinite violation."""
    X, F, violation = (array.copy() for array in population)
    failed = violation == FAILED
    F[failed], violation[failed] = np.nan, np.inf
    return Population(X, F, violation)
