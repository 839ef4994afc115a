"""Flood control as a linear programme.

Level rises with storage, and storage is linear in the releases. So the lowest peak level under a cap on the release,
and the reverse, are linear programmes, and they trace the exact Pareto front.
"""

from typing import Any, Literal, NamedTuple

import highspy
import numpy as np
from scipy import sparse

from ..parts.compiled import Floats
from .highs import Bounds, finds_optimum, solver_for
from .model import Band, Flood, Reservoir

Goal = Literal["release", "storage"]


class Solution(NamedTuple):
    """A schedule at times 0 … T."""

    release: Floats
    storage: Floats

    @property
    def peak_release(self) -> float:
        return float(self.release[1:].max())

    @property
    def peak_storage(self) -> float:
        return float(self.storage[1:].max())


class Programme:
    """All limits of one reservoir and flood. Each goal keeps its solver, so that the next solve starts warm.

    The columns are the releases and the storages at times 0 … T, and the two peaks. All are scaled to about 1.
    """

    def __init__(self, reservoir: Reservoir, flood: Flood, band: Band | None = None) -> None:
        self.reservoir, self.flood = reservoir, flood
        self._flow = max(np.abs(flood.inflow).max(), reservoir.min_release, 1e-6)
        self._start = reservoir.curve.storage(reservoir.initial_level)
        self._volume = self._flow * flood.seconds.mean() * len(flood.seconds) ** 0.5
        self._lower, self._upper = self._column_bounds(band)
        self._solvers: dict[Goal, highspy.Highs] = {}

    def solve(self, goal: Goal, *, release: float = np.inf, storage: float = np.inf) -> Solution | None:
        """Minimise the peak release or the peak storage, with both capped."""
        if goal not in self._solvers:
            self._solvers[goal] = self._solver(goal)
        solver, columns = self._solvers[goal], len(self._lower)
        caps = {"release": release / self._flow, "storage": self._scaled(storage)}
        for slack in (0, 1e-9):  # rounding can put a peak that another solve found just out of reach
            for column, (name, cap) in enumerate(caps.items(), start=columns - 2):
                free = name == goal or cap == np.inf  # fixing a peak takes its dense column out of play
                solver.changeColBounds(column, -np.inf if free else cap + slack, cap + slack)
            if finds_optimum(solver):
                break
        else:
            return None
        x = np.clip(solver.getSolution().col_value, self._lower, self._upper)
        schedule = x[: len(self.flood.hours)] * self._flow
        return Solution(schedule, self.reservoir.route(self.flood, schedule))

    def _scaled(self, storage: Any) -> Any:
        return (storage - self._start) / self._volume

    def _column_bounds(self, band: Band | None) -> Bounds:
        r, times = self.reservoir, len(self.flood.hours)
        releases = np.full((times, 2), [r.min_release, r.max_release]) / self._flow
        if r.initial_release is not None:
            releases[0] = r.initial_release / self._flow
        levels = np.full((times, 2), [r.min_level, r.max_level], dtype=float)
        levels[0] = r.initial_level
        if band:
            levels[-1] = max(band[0], r.min_level), min(band[1], r.max_level)
        peaks = np.full((2, 2), [-np.inf, np.inf])
        lower, upper = np.vstack([releases, self._scaled(r.curve.storage(levels)), peaks]).T
        return lower, upper

    def _constraints(self) -> tuple[sparse.csc_array, Bounds]:
        flood, steps = self.flood, len(self.flood.seconds)
        times = sparse.eye_array(steps + 1, format="csr")
        change = times[1:] - times[:-1]
        mean = sparse.diags_array(flood.seconds * self._flow / self._volume / 2) @ (times[1:] + times[:-1])
        inflow, minus_peak = mean @ flood.inflow / self._flow, -np.ones((steps, 1))
        rows: list[list[Any]] = [
            [mean, change, None, None],  # the water balance
            [times[1:], None, minus_peak, None],  # no release is above its peak
            [None, times[1:], None, minus_peak],  # nor any storage
        ]
        lower, upper = np.append(inflow, np.full(2 * steps, -np.inf)), np.append(inflow, np.zeros(2 * steps))
        if self.reservoir.initial_release is None:  # it equals the first that is chosen
            rows.append([change[:1], None, None, None])
            lower, upper = np.append(lower, 0), np.append(upper, 0)
        return sparse.block_array(rows, format="csc"), (lower, upper)

    def _solver(self, goal: Goal) -> highspy.Highs:
        cost = np.append(np.zeros(len(self._lower) - 2), [goal == "release", goal == "storage"])
        return solver_for(cost, (self._lower, self._upper), *self._constraints())


def exact_front(reservoir: Reservoir, flood: Flood, *, band: Band | None = None, count: int = 500) -> Floats:
    """(peak level, peak release) along the whole front, by falling level.

    The points are evenly spaced by arc length once both objectives are scaled to their range.
    """
    programme = Programme(reservoir, flood, band)
    gentlest, lowest = programme.solve("release"), programme.solve("storage")
    if gentlest is None or lowest is None:
        raise ValueError("no schedule holds the limits" + (f" and ends between levels {band}" if band else ""))
    ends = gentlest, programme.solve("release", storage=lowest.peak_storage) or lowest

    def trace(caps: Floats) -> Floats:
        peaks = [(programme.solve("storage", release=cap) or gentlest).peak_storage for cap in caps]
        return np.column_stack([reservoir.curve.level(np.array(peaks)), caps])

    rough = trace(np.linspace(ends[0].peak_release, ends[1].peak_release, count // 4 + 2))
    if np.ptp(rough[:, 0]) < 1e-9:
        return rough[:1]
    length = np.cumulative_sum(np.hypot(*(np.diff(rough, axis=0) / np.ptp(rough, axis=0)).T), include_initial=True)
    return trace(np.interp(np.linspace(0, length[-1], count), length, rough[:, 1]))


def level_gap(F: Floats, front: Floats) -> Floats:
    """How far each (peak level, peak release) lies above the exact front at the same release."""
    return F[:, 0] - np.interp(F[:, 1], front[:, 1], front[:, 0])


def release_gap(F: Floats, front: Floats) -> Floats:
    """How much more each point releases than the exact front does at the same level."""
    return F[:, 1] - np.interp(F[:, 0], front[::-1, 0], front[::-1, 1])
