"""A set of evaluated solutions."""

from typing import Any, NamedTuple

import numpy as np

from .compiled import Floats, kernel


class Population(NamedTuple):
    """One solution a row: variables, objectives and total constraint violation (0 if feasible)."""

    X: Floats
    F: Floats
    violation: Floats

    @staticmethod
    def blank(size: int, n_var: int, n_obj: int) -> "Population":
        return Population(np.zeros((size, n_var)), np.zeros((size, n_obj)), np.zeros(size))

    @property
    def size(self) -> int:
        return len(self.violation)

    def take(self, rows: Any) -> "Population":
        """The rows given by indices or a mask (a copy), or by a slice (a view)."""
        if isinstance(rows, slice):
            return Population(self.X[rows], self.F[rows], self.violation[rows])
        rows = rows.nonzero()[0] if rows.dtype == bool else rows
        return Population(self.X.take(rows, axis=0), self.F.take(rows, axis=0), self.violation.take(rows))

    def join(self, *others: "Population") -> "Population":
        """A copy with the others' rows appended."""
        return Population(*map(np.concatenate, zip(self, *others)))

    def feasible(self) -> "Population":
        return self.take(self.violation == 0) if self.violation.any() else self


@kernel
def copy_solution(source: Population, i: int, target: Population, j: int) -> None:
    """Overwrite row ``j`` of ``target`` with row ``i`` of ``source``."""
    for k in range(source.X.shape[1]):
        target.X[j, k] = source.X[i, k]
    for k in range(source.F.shape[1]):
        target.F[j, k] = source.F[i, k]
    target.violation[j] = source.violation[i]
