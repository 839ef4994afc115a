"""Fronts that are kept up to date while solutions come and go one at a time.

The loops here and in `contributions` and `rays` pass over all rows without a branch, so the processor takes eight or
sixteen rows at once. That beats sorted lists at the sizes that populations have.
"""

from typing import Any, NamedTuple

import numpy as np

from .compiled import Floats, Ints, kernel

VACANT = -1
LARGEST = 2**63 - 1
_BETTER, _WORSE, _VIOLATES_LESS, _VIOLATES_MORE = 1, 2, 4, 8


class Fronts(NamedTuple):
    """The objectives and ranks of a pool's rows. A row that holds no solution has the rank `VACANT`."""

    points: Floats  # one column a row of the pool
    violation: Floats
    rank: Ints
    moved: Ints  # the rows whose rank the last insertion set
    relation: Ints  # how each row compares with one other

    @staticmethod
    def empty(size: int, n_obj: int) -> "Fronts":
        size += -size % 16  # whole vectors
        rank, moved, relation = (np.full(size, VACANT) for _ in range(3))
        return Fronts(np.zeros((n_obj, size)), np.zeros(size), rank, moved, relation)


@kernel
def _compare(fronts: Fronts, row: int) -> None:
    """Note in what respects each row is better or worse than ``row``."""
    relation, violation, own = fronts.relation, fronts.violation, fronts.violation[row]
    for j in range(len(relation)):
        relation[j] = _VIOLATES_LESS * (violation[j] < own) | _VIOLATES_MORE * (violation[j] > own)
    for i in range(len(fronts.points)):
        values, own = fronts.points[i], fronts.points[i, row]
        for j in range(len(relation)):
            relation[j] |= _BETTER * (values[j] < own) | _WORSE * (values[j] > own)


@kernel
def _push_back(fronts: Fronts, row: int, moved: int) -> int:
    """Move what ``row`` dominates in its front to the next one, and add it to the ``moved`` rows."""
    rank, relation, front, displaced = fronts.rank, fronts.relation, fronts.rank[row], 0
    for j in range(len(rank)):
        relation[j] = (rank[j] == front) & ((relation[j] == _WORSE) | (relation[j] >= _VIOLATES_MORE))
        displaced += relation[j]
    for _ in range(displaced):
        last = 0
        for j in range(len(rank)):
            last = max(last, j * relation[j])
        relation[last], rank[last], fronts.moved[moved] = 0, front + 1, last
        moved += 1
    return moved


@kernel
def insert(fronts: Fronts, row: int, f: Floats, violation: float) -> int:
    """Put a solution into a vacant row, and return how many rows got a new rank. O(m·n) for each of them.

    One solution dominates another if it violates less, or violates as much and Pareto-dominates it.
    """
    for i in range(len(f)):
        fronts.points[i, row] = f[i]
    fronts.violation[row] = violation
    _compare(fronts, row)
    rank, relation, front = fronts.rank, fronts.relation, 0
    for j in range(len(rank)):
        dominates = (relation[j] == _BETTER) | (relation[j] & _VIOLATES_LESS != 0)
        front = max(front, rank[j] + 1 if dominates else 0)
    rank[row], fronts.moved[0] = front, row
    done, moved = 1, _push_back(fronts, row, 1)
    while done < moved:
        _compare(fronts, fronts.moved[done])
        moved = _push_back(fronts, fronts.moved[done], moved)
        done += 1
    return moved


@kernel
def worst_front(fronts: Fronts) -> tuple[int, int]:
    """The highest rank, and how many rows have it."""
    rank, worst, members = fronts.rank, 0, 0
    for j in range(len(rank)):
        worst = max(worst, rank[j])
    for j in range(len(rank)):
        members += rank[j] == worst
    return worst, members


@kernel
def to_key(value: float) -> Any:
    """A whole number that sorts as ``value`` does. A loop that seeks the least vectorises only for whole numbers."""
    bits = np.float64(value).view(np.int64)
    return bits ^ (bits >> 63 & LARGEST)


@kernel
def from_key(key: int) -> Any:
    return np.int64(key ^ (key >> 63 & LARGEST)).view(np.float64)


@kernel
def lowest(fronts: Fronts, front: int, values: Floats) -> int:
    """The last member of ``front`` that has the lowest of ``values``."""
    rank, least, row = fronts.rank, LARGEST, 0
    for j in range(len(rank)):
        key = to_key(values[j])
        least = min(least, key if rank[j] == front else LARGEST)
    for j in range(len(rank)):
        row = max(row, j if (rank[j] == front) & (to_key(values[j]) == least) else 0)
    return row


@kernel
def reference_and_span(fronts: Fronts, front: int, objective: int) -> tuple[float, float]:
    """The hypervolume's reference value and the front's range, in one objective.

    The reference lies beyond the front's worst value by that range, so the objective's unit does not matter.
    """
    rank, values, low, high = fronts.rank, fronts.points[objective], LARGEST, -LARGEST
    for j in range(len(rank)):
        key = to_key(values[j])
        low = min(low, key if rank[j] == front else LARGEST)
        high = max(high, key if rank[j] == front else -LARGEST)
    span = from_key(high) - from_key(low) if from_key(high) > from_key(low) else 1.0
    return from_key(high) + span, span
