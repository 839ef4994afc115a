"""Fronts that are kept up to date while solutions come and go one at a time.

The loops here and in `contributions` and `rays` pass over all rows without a branch, so the processor takes eight or
sixteen rows at once. That beats sorted lists at the sizes that populations have.
"""

from typing import Any, NamedTuple

import numpy as np

from .compiled import Floats, Ints, kernel, trailing_zeros
from .sorting import from_key, to_key

VACANT = -1
_BEYOND = 2**63 - 2  # above any key. The very largest number would stop loops from vectorising
_BETTER, _WORSE, _VIOLATES_LESS, _VIOLATES_MORE = 1, 2, 4, 8


class Fronts(NamedTuple):
    """The objectives and ranks of a pool's rows. A row that holds no solution has the rank `VACANT`."""

    points: Floats  # one column a row of the pool
    violation: Floats
    rank: Ints
    moved: Ints  # the rows whose rank the last insertion set
    marks: Ints  # room to note something of each row

    @staticmethod
    def empty(size: int, n_obj: int) -> "Fronts":
        size += -size % 32  # whole vectors
        rank, moved, marks = (np.full(size, VACANT) for _ in range(3))
        return Fronts(np.zeros((n_obj, size)), np.zeros(size), rank, moved, marks)


@kernel
def _compare(fronts: Fronts, row: int) -> None:
    """Note in what respects each row is better or worse than ``row``."""
    marks, violation, own = fronts.marks, fronts.violation, fronts.violation[row]
    for j in range(len(marks)):
        marks[j] = _VIOLATES_LESS * (violation[j] < own) | _VIOLATES_MORE * (violation[j] > own)
    for i in range(len(fronts.points)):
        values, own = fronts.points[i], fronts.points[i, row]
        for j in range(len(marks)):
            marks[j] |= _BETTER * (values[j] < own) | _WORSE * (values[j] > own)


@kernel
def list_marked(marks: Any) -> int:
    """Replace marks of 0 and 1 with a list of the marked places, and return its length."""
    count = 0
    for start in range(0, len(marks), 32):
        word = 0  # one bit a place
        for offset in range(min(32, len(marks) - start)):
            word |= np.int64(marks[np.uint64(start + offset)]) << offset
        while word:
            marks[count] = start + trailing_zeros(word)
            word &= word - 1
            count += 1
    return count


@kernel
def _push_back(fronts: Fronts, row: int, moved: int) -> int:
    """Move what ``row`` dominates in its front to the next one, and add it to the ``moved`` rows."""
    rank, marks, front = fronts.rank, fronts.marks, fronts.rank[row]
    for j in range(len(rank)):
        marks[j] = (rank[j] == front) & ((marks[j] == _WORSE) | (marks[j] >= _VIOLATES_MORE))
    for displaced in marks[: list_marked(marks)]:
        rank[displaced], fronts.moved[moved] = front + 1, displaced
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
    rank, marks, behind = fronts.rank, fronts.marks, VACANT
    for j in range(len(rank)):
        dominates = (marks[j] == _BETTER) | (marks[j] & _VIOLATES_LESS != 0)
        behind = max(behind, rank[j] if dominates else VACANT)
    rank[row], fronts.moved[0] = behind + 1, row
    done, moved = 1, _push_back(fronts, row, 1)
    while done < moved:
        _compare(fronts, fronts.moved[done])
        moved = _push_back(fronts, fronts.moved[done], moved)
        done += 1
    return moved


@kernel
def worst_front(fronts: Fronts) -> tuple[int, int, int]:
    """The highest rank, how many rows have it, and the last of them."""
    rank, worst, members, last = fronts.rank, 0, 0, -1
    for j in range(len(rank)):
        worst = max(worst, rank[j])
    for j in range(len(rank)):
        members += rank[j] == worst
        last = max(last, j if rank[j] == worst else -1)
    return worst, members, last


@kernel
def lowest(fronts: Fronts, front: int, values: Floats) -> int:
    """The last member of ``front`` that has the lowest of ``values``."""
    rank, least, row = fronts.rank, _BEYOND, -1
    for j in range(len(rank)):
        key = to_key(values[j])
        least = min(least, key if rank[j] == front else _BEYOND)
    for j in range(len(rank)):
        row = max(row, j if (rank[j] == front) & (to_key(values[j]) == least) else -1)
    return row


@kernel
def reference_and_span(fronts: Fronts, front: int, objective: int) -> tuple[float, float]:
    """The hypervolume's reference value and the front's range, in one objective.

    The reference lies beyond the front's worst value by that range, so the objective's unit does not matter.
    """
    rank, values, low, high = fronts.rank, fronts.points[objective], _BEYOND, -_BEYOND
    for j in range(len(rank)):
        key = to_key(values[j])
        low = min(low, key if rank[j] == front else _BEYOND)
        high = max(high, key if rank[j] == front else -_BEYOND)
    span = from_key(high) - from_key(low) if from_key(high) > from_key(low) else 1.0
    return from_key(high) + span, span
