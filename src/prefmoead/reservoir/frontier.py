"""The best schedules under all of a reservoir's limits: exact where the problem is convex, else safe and bounded."""

import numpy as np

from ..parts.compiled import Floats
from .model import Band, Flood, Reservoir
from .outlet import Outlet
from .problem import FloodProblem
from .programme import Goal, Programme, Solution


class Frontier:
    """A peak below the initial level is of no use, so the front ends there."""

    def __init__(self, reservoir: Reservoir, flood: Flood, band: Band | None = None) -> None:
        self.reservoir, self.flood, self.band = reservoir, flood, band
        self._outlet = None if reservoir.outlet is None else Outlet(reservoir, flood)
        self.exact = self._outlet is None or self._outlet.is_concave
        self._relaxed = Programme(reservoir, flood, band, self._outlet.lines_above() if self._outlet else None)
        self._start = float(reservoir.curve.storage(reservoir.initial_level))

    def gentlest(self) -> Solution | None:
        """A schedule with the least peak release, or None if none was found."""
        relaxed = self._relaxed.solve("release")
        if self.exact or relaxed is None:
            return relaxed
        low, high = relaxed.peak_release, self.reservoir.max_release
        for _ in range(40):
            middle = (low + high) / 2
            fits = self._greedy(middle).max() <= self.reservoir.curve.storage(self.reservoir.max_level)
            low, high = (low, middle) if fits else (middle, high)
        starts = (self._greedy(high), relaxed.storage, self._greedy(np.inf))
        return next(filter(None, (self._descend("release", start) for start in starts)), None)

    def lowest(self, cap: float, fallback: Solution) -> Solution:
        """A schedule with the lowest peak under a cap on the release. ``fallback`` is one that holds the cap."""
        if self.exact:
            return self._relaxed.solve("storage", release=cap) or fallback
        found = self._descend("storage", self._greedy(cap), release=cap)
        if found is None or found.peak_storage > fallback.peak_storage:
            found = self._descend("storage", fallback.storage, release=cap)
        return found or fallback

    def trace(self, gentlest: Solution, count: int) -> list[Floats]:
        """The smoothest schedule for each of ``count`` evenly spaced peak releases, from the least."""
        lowest = self.lowest(np.inf, gentlest)
        lowest = self._improve("release", lowest, storage=max(lowest.peak_storage, self._start))
        low, high = gentlest.peak_release, lowest.peak_release
        best, schedules, peak = gentlest, [], np.inf
        usable = np.ptp(self.reservoir.curve.storage(np.array([self.reservoir.min_level, self.reservoir.max_level])))
        for cap in np.linspace(low, max(high, low), count):
            best = self.lowest(cap, best)
            if max(best.peak_storage, self._start) < peak - 1e-7 * usable:
                peak = max(best.peak_storage, self._start)
                schedules.append(self._improve("smoothness", best, release=cap, storage=peak).release)
        return schedules

    def bound(self, release: float, storage: float) -> float:
        """No schedule with this peak release or less has a lower peak level. ``storage`` is a peak that one reaches."""
        programme = self._relaxed
        if self._outlet and not self.exact:  # a better schedule stores less, and there the cover is tighter
            top = max(storage, self._start)
            most = max(release, self.reservoir.initial_release or 0)
            programme = Programme(self.reservoir, self.flood, self.band, self._outlet.lines_above(top, most))
        found = programme.solve("storage", release=release) or self._relaxed.solve("storage", release=release)
        return float(self.reservoir.curve.level(max(found.peak_storage if found else storage, self._start)))

    def _improve(self, goal: Goal, known: Solution, **caps: float) -> Solution:
        found = self._relaxed.solve(goal, **caps) if self.exact else self._descend(goal, known.storage, **caps)
        return found or known

    def _greedy(self, cap: float) -> Floats:
        """The storages if as much is always released as the cap and the limits allow."""
        problem = FloodProblem(self.reservoir, self.flood, trim=True)
        return self.reservoir.route(self.flood, problem.releases(np.minimum(problem.xu, cap))[0])

    def _descend(self, goal: Goal, touch: Floats, **caps: float) -> Solution | None:
        """Solve under lines that touch the capacity curve from below at the last storages, until nothing improves."""
        assert self._outlet is not None
        best, last = None, np.inf
        noise = 1e-8 * max(np.abs(self.flood.inflow).max(), 1e-6)
        for _ in range(15):
            lines = self._outlet.lines_below(touch)
            found = Programme(self.reservoir, self.flood, self.band, lines, elastic=True).solve(goal, **caps)
            if found is None:
                break
            if self._outlet.excess(found.release, found.storage) <= noise:
                best = found
                if goal == "smoothness" or found.cost > last - 1e-5 * max(abs(last), 1):
                    break
            elif found.cost > last * (1 - 1e-5):
                break
            touch, last = found.storage, found.cost
        return best
