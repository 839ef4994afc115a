"""Outlet capacity as linear limits.

A concave capacity curve is exactly the least of a few lines. Any other makes the problem non-convex: lines above the
curve then give a bound, and lines below it give schedules that are safe.
"""

import numpy as np

from ..parts.compiled import Floats, Ints
from .model import Flood, Reservoir
from .programme import OutletLines


class Outlet:
    """Capacity by storage, between the lowest and the highest level allowed."""

    def __init__(self, reservoir: Reservoir, flood: Flood) -> None:
        self._table, self._most = reservoir.capacity_table(), reservoir.max_release
        self._floor, self._ceiling = reservoir.curve.storage(np.array([reservoir.min_level, reservoir.max_level]))
        self._times: Ints = np.arange(reservoir.initial_release is not None, len(flood.hours))

    @property
    def is_concave(self) -> bool:
        storages, capacities = self._bends(self._ceiling, self._most)
        return np.allclose(np.interp(storages, *_upper_hull(storages, capacities)), capacities, rtol=1e-9, atol=0)

    def excess(self, release: Floats, storage: Floats) -> float:
        """The most by which a schedule exceeds the capacity."""
        return float((release - np.interp(storage, *self._table))[self._times].max())

    def lines_above(self, top: float = np.inf, most: float = np.inf) -> OutletLines:
        """The tightest concave cover, for schedules that store at most ``top`` and release at most ``most``."""
        storages, capacities = _upper_hull(*self._bends(min(top, self._ceiling), min(most, self._most)))
        slopes = np.diff(capacities) / np.diff(storages)
        intercepts, count = capacities[:-1] - slopes * storages[:-1], len(self._times)
        return OutletLines(np.tile(self._times, len(slopes)), slopes.repeat(count), intercepts.repeat(count))

    def lines_below(self, storage: Floats) -> OutletLines:
        """For each time two lines, whose minimum touches the curve at ``storage`` and lies nowhere above it."""
        at = np.clip(storage[self._times], self._floor, self._ceiling)
        here, near = np.interp(at, *self._table), 1e-7 * (self._ceiling - self._floor)
        left, right = np.full(len(at), -np.inf), np.full(len(at), np.inf)
        for bend, capacity in zip(*self._bends(self._ceiling, np.inf)):
            chord = (capacity - here) / np.where(np.abs(bend - at) > near, bend - at, np.nan)
            left, right = (
                np.fmax(left, np.where(bend < at, chord, np.nan)),
                np.fmin(right, np.where(bend > at, chord, np.nan)),
            )
        left = np.where(np.isfinite(left), left, right)
        slopes = np.append(left, np.minimum(left, right))
        return OutletLines(np.tile(self._times, 2), slopes, np.tile(here, 2) - slopes * np.tile(at, 2))

    def _bends(self, top: float, most: float) -> tuple[Floats, Floats]:
        """Where the capacity, cut off at ``most``, changes its slope."""
        storages, capacities = self._table
        top = max(top, self._floor + 1e-6 * (self._ceiling - self._floor))
        k = np.flatnonzero((capacities[:-1] < most) != (capacities[1:] < most))
        crossings = storages[k] + (most - capacities[k]) / np.diff(capacities)[k] * np.diff(storages)[k]
        bends = np.unique(np.clip(np.concatenate([storages, crossings, [self._floor, top]]), self._floor, top))
        bends = bends[np.append(True, np.diff(bends) > 1e-9 * (top - self._floor))]
        return bends, np.minimum(np.interp(bends, storages, capacities), most)


def _upper_hull(x: Floats, y: Floats) -> tuple[Floats, Floats]:
    hull: list[int] = []
    for k in range(len(x)):
        while len(hull) > 1:
            a, b = hull[-2:]
            if (y[b] - y[a]) * (x[k] - x[a]) > (y[k] - y[a]) * (x[b] - x[a]) * (1 + 1e-12):
                break
            hull.pop()
        hull.append(k)
    return x[hull], y[hull]
