"""Sharing solutions and evaluations among sub-populations."""

from itertools import accumulate

import numpy as np

from .compiled import Floats, Ints


def first_come(total: int, sizes: list[int]) -> list[int]:
    """Fill each size in turn, until ``total`` is used up.

    >>> first_come(7, [5, 5, 5])
    [5, 2, 0]
    """
    return [min(size, max(total - before, 0)) for size, before in zip(sizes, accumulate(sizes, initial=0))]


def even_shares(total: int, parts: int) -> list[int]:
    """Whole numbers that sum to ``total``, and differ by 1 at most."""
    return [len(range(k, total, parts)) for k in range(parts)]


def nearest_shares(F: Floats, points: Floats, scales: Floats) -> list[Ints]:
    """Split the rows evenly among the points, which take turns to pick their nearest free row."""
    distance = np.linalg.norm(F / scales - (points / scales)[:, None], axis=2)
    picks = np.empty(len(F), dtype=np.int64)
    for turn in range(len(F)):
        picks[turn] = distance[turn % len(points)].argmin()
        distance[:, picks[turn]] = np.inf
    return [picks[k :: len(points)] for k in range(len(points))]
