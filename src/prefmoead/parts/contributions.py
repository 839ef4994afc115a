"""Which member of a front adds least hypervolume: exactly for 2 and 3 objectives, by ray casting for more.

The reference point lies beyond the front's worst values by the front's own range, so the objectives' units do not
matter.
"""

from typing import NamedTuple

import numpy as np

from .compiled import Floats, Ints, kernel
from .rays import Rays, update


class Workspace(NamedTuple):
    """Memory for `least_contributor`."""

    order: Ints  # all rows, by their last objective
    points: Floats  # the front, one column a member, in that order
    members: Ints
    reference: Floats
    span: Floats
    stairs: Floats
    large: Rays  # two sets, so that a passing small front does not wipe out what is known of a large one
    small: Rays

    @staticmethod
    def for_size(size: int, n_obj: int) -> "Workspace":
        points, members = np.empty((n_obj, size)), np.empty(size, dtype=np.int64)
        rays = Rays.for_size(size, n_obj), Rays.for_size(size, n_obj)
        return Workspace(np.arange(size), points, members, np.empty(n_obj), np.empty(n_obj), np.empty((size, 2)), *rays)


@kernel
def gather_front(F: Floats, rank: Ints, front: int, w: Workspace) -> int:
    """Copy the rows of rank ``front`` into the workspace, set the reference point, and return their number."""
    for k in range(1, len(F)):  # insertion sort: the order is nearly right from the last call
        row = w.order[k]
        while k > 0 and F[w.order[k - 1], -1] > F[row, -1]:
            w.order[k] = w.order[k - 1]
            k -= 1
        w.order[k] = row
    count = 0
    for row in w.order:
        w.members[count] = row
        count += rank[row] == front
    for i in range(F.shape[1]):
        low, high = np.inf, -np.inf
        for k in range(count):
            w.points[i, k] = f = F[w.members[k], i]
            low, high = min(low, f), max(high, f)
        w.span[i] = high - low if high > low else 1.0
        w.reference[i] = high + w.span[i]
    return count


@kernel
def _area(k: int, count: int, w: Workspace) -> float:
    """With two objectives the extremes are always kept (Beume, Naujoks and Emmerich, 2007)."""
    if k == 0 or k == count - 1:
        return 1e300
    return (w.points[0, k - 1] - w.points[0, k]) * (w.points[1, k + 1] - w.points[1, k])


@kernel
def _volume(k: int, count: int, w: Workspace, enough: float) -> float:
    """Sweep up the third objective while other members eat into member ``k``'s rectangle. Stops past ``enough``."""
    x, y, z = w.points[0], w.points[1], w.points[2]
    right, top = w.reference[0], w.reference[1]
    for j in range(k):
        right = min(right, x[j] if y[j] <= y[k] else np.inf)
        top = min(top, y[j] if x[j] <= x[k] else np.inf)
    area = max(right - x[k], 0.0) * max(top - y[k], 0.0)
    volume, height, steps = 0.0, z[k], 0
    for j in range(count):
        if (j != k) & (x[j] < right) & (y[j] < top):
            volume += area * max(z[j] - height, 0.0)
            height = max(height, z[j])
            place = steps
            while place > 0 and w.stairs[place - 1, 0] > x[j]:
                w.stairs[place, 0], w.stairs[place, 1] = w.stairs[place - 1, 0], w.stairs[place - 1, 1]
                place -= 1
            w.stairs[place, 0], w.stairs[place, 1] = max(x[j], x[k]), max(y[j], y[k])
            steps += 1
            area, left, ceiling = 0.0, x[k], top
            for step in range(steps):
                area += (w.stairs[step, 0] - left) * (ceiling - y[k])
                left, ceiling = w.stairs[step, 0], min(ceiling, w.stairs[step, 1])
            area += (right - left) * (ceiling - y[k])
            if area <= 0 or volume > enough:
                return volume
    return volume + area * (w.reference[2] - height)


@kernel
def contribution(k: int, count: int, w: Workspace, enough: float) -> float:
    """Member ``k``'s exact contribution with two or three objectives, or any value past ``enough`` if it is larger."""
    return _area(k, count, w) if len(w.points) == 2 else _volume(k, count, w, enough)


@kernel
def least_contributor(F: Floats, rank: Ints, front: int, w: Workspace) -> int:
    """The row of rank ``front`` whose loss shrinks that front's hypervolume least."""
    count, exact = gather_front(F, rank, front, w), F.shape[1] <= 3
    rays = w.large if count > 24 else w.small
    if not exact:
        update(rays, F, rank, front, w.reference, w.span)
    loser, least = w.members[0], np.inf
    for k in range(count):
        volume = contribution(k, count, w, least) if exact else rays.volumes[w.members[k]]
        if volume < least:
            loser, least = w.members[k], volume
    return loser
