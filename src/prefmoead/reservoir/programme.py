"""Flood control as a linear programme.

Level rises with storage, and storage is linear in the releases. So the lowest peak level under a cap on the release,
and the reverse, are linear programmes, and they trace the exact Pareto front.
"""

from typing import Any, Literal, NamedTuple

import highspy
import numpy as np
from scipy import sparse

from ..parts.compiled import Floats, Ints
from .model import Band, Flood, Reservoir

Goal = Literal["release", "storage", "smoothness"]


class OutletLines(NamedTuple):
    """Linear limits: release[time] <= intercept + slope * storage[time]."""

    times: Ints
    slopes: Floats
    intercepts: Floats


class Solution(NamedTuple):
    """A schedule at times 0 … T, and the scaled value of the goal that it was solved for."""

    release: Floats
    storage: Floats
    cost: float

    @property
    def peak_release(self) -> float:
        return float(self.release[1:].max())

    @property
    def peak_storage(self) -> float:
        return float(self.storage[1:].max())


class Programme:
    """All limits of one reservoir and flood. Each goal keeps its solver, so that the next solve starts warm.

    The columns are the releases at the knots, the storages at times 0 … T, the rises and the falls of the release, and
    three numbers: peak release, peak storage, and the excess over the outlet lines. That excess is fixed at 0 unless
    ``elastic``, where it is heavily charged for. Flows and storages are scaled to about 1.
    """

    def __init__(
        self,
        reservoir: Reservoir,
        flood: Flood,
        band: Band | None = None,
        lines: OutletLines | None = None,
        elastic: bool = False,
    ) -> None:
        self.reservoir, self.flood, self._elastic = reservoir, flood, elastic
        self._flow = max(np.abs(flood.inflow).max(), reservoir.min_release, 1e-6)
        self._start = reservoir.curve.storage(reservoir.initial_level)
        self._volume = self._flow * flood.seconds.mean() * len(flood.seconds) ** 0.5
        self._sizes = [len(flood.knots), len(flood.hours), len(flood.knots) - 1, len(flood.knots) - 1, 3]
        self._spread = _interpolation(flood.hours, flood.knots)
        self._lower, self._upper = self._column_bounds(band)
        self._rows = self._constraints(lines)
        self._solvers: dict[Goal, highspy.Highs] = {}

    def solve(self, goal: Goal, *, release: float = np.inf, storage: float = np.inf) -> Solution | None:
        """Minimise the peak release, the peak storage, or the release's total variation, with both peaks capped."""
        if goal not in self._solvers:
            self._solvers[goal] = self._solver(goal)
        solver, columns = self._solvers[goal], len(self._lower)
        caps = {"release": release / self._flow, "storage": self._scaled(storage)}
        for slack in (0, 1e-9):  # rounding can put a peak that another solve found just out of reach
            for column, (name, cap) in enumerate(caps.items(), start=columns - 3):
                free = name == goal or cap == np.inf  # fixing a peak takes its dense column out of play
                solver.changeColBounds(column, -np.inf if free else cap + slack, cap + slack)
            solver.run()
            if solver.getModelStatus() == highspy.HighsModelStatus.kOptimal:
                break
            solver.clearSolver()
        else:
            return None
        x = np.clip(solver.getSolution().col_value, self._lower, self._upper)
        schedule = self._spread @ x[: self._sizes[0]] * self._flow
        return Solution(schedule, self.reservoir.route(self.flood, schedule), solver.getObjectiveValue())

    def _scaled(self, storage: float) -> float:
        return (storage - self._start) / self._volume

    def _column_bounds(self, band: Band | None) -> tuple[Floats, Floats]:
        r, flood = self.reservoir, self.flood
        releases = np.full((self._sizes[0], 2), [r.min_release, r.max_release]) / self._flow
        if r.initial_release is not None:
            releases[0] = r.initial_release / self._flow
        levels = np.full((self._sizes[1], 2), [r.min_level, r.max_level], dtype=float)
        levels[0] = r.initial_level
        if band:
            levels[-1] = max(band[0], r.min_level), min(band[1], r.max_level)
        changes = np.zeros((self._sizes[2], 2))
        changes[:, 1] = r.max_change * np.diff(flood.hours[flood.knots]) / self._flow
        if r.initial_release is None:
            changes[0, 1] = 0
        peaks = [[-np.inf, np.inf], [-np.inf, np.inf], [0, np.inf if self._elastic else 0]]
        lower, upper = np.vstack([releases, self._scaled(r.curve.storage(levels)), changes, changes, peaks]).T
        return lower, upper

    def _constraints(self, lines: OutletLines | None) -> tuple[sparse.csc_array, Floats, Floats]:
        flood, spread = self.flood, self._spread
        knots, times = (sparse.eye_array(size, format="csr") for size in self._sizes[:2])
        steps = sparse.eye_array(self._sizes[2])
        mean = sparse.diags_array(flood.seconds * self._flow / self._volume / 2) @ (times[1:] + times[:-1])
        capped = spread[np.union1d(1, flood.knots[1:])]
        inflow = mean @ flood.inflow / self._flow

        def minus(which: int, rows: int) -> sparse.coo_array:
            return sparse.coo_array((-np.ones(rows), (np.arange(rows), np.full(rows, which))), shape=(rows, 3))

        blocks: list[tuple[list[Any], Any, Any]] = [
            ([mean @ spread, times[1:] - times[:-1], None, None, None], inflow, inflow),  # water balance
            ([knots[1:] - knots[:-1], None, -steps, steps, None], 0, 0),  # change = rise − fall
            ([capped, None, None, None, minus(0, capped.shape[0])], -np.inf, 0),
            ([None, times[1:], None, None, minus(1, len(inflow))], -np.inf, 0),
        ]
        if lines is not None and len(lines.times):
            slopes = sparse.diags_array(-lines.slopes * self._volume / self._flow) @ times[lines.times]
            limit = (lines.intercepts + lines.slopes * self._start) / self._flow
            blocks.append(([spread[lines.times], slopes, None, None, minus(2, len(limit))], -np.inf, limit))
        heights = [next(part for part in row if part is not None).shape[0] for row, _, _ in blocks]
        lower, upper = (
            np.concatenate([np.broadcast_to(b[side], h) for b, h in zip(blocks, heights)]) for side in (1, 2)
        )
        return sparse.block_array([row for row, _, _ in blocks], format="csc"), lower, upper

    def _solver(self, goal: Goal) -> highspy.Highs:
        matrix, row_lower, row_upper = self._rows
        smooth = goal == "smoothness"
        lp = highspy.HighsLp()
        lp.num_row_, lp.num_col_ = matrix.shape
        lp.col_cost_ = np.append(
            np.repeat([0.0, 0.0, smooth, smooth], self._sizes[:4]), [goal == "release", goal == "storage", 1e4]
        )
        lp.col_lower_, lp.col_upper_, lp.row_lower_, lp.row_upper_ = self._lower, self._upper, row_lower, row_upper
        lp.a_matrix_.start_, lp.a_matrix_.index_, lp.a_matrix_.value_ = matrix.indptr, matrix.indices, matrix.data
        solver = highspy.Highs()
        for option, setting in {"output_flag": False, "primal_feasibility_tolerance": 1e-9, "parallel": "off"}.items():
            solver.setOptionValue(option, setting)
        solver.passModel(lp)
        return solver


def _interpolation(hours: Floats, knots: Ints) -> sparse.csr_array:
    """The matrix that spreads values at the knots linearly over all times."""
    times = np.arange(len(hours))
    right = np.clip(np.searchsorted(knots, times), 1, len(knots) - 1)
    share = (hours - hours[knots[right - 1]]) / (hours[knots[right]] - hours[knots[right - 1]])
    matrix = sparse.csr_array((np.append(1 - share, share), (np.tile(times, 2), np.append(right - 1, right))))
    matrix.eliminate_zeros()
    return matrix


def exact_front(reservoir: Reservoir, flood: Flood, *, band: Band | None = None, count: int = 500) -> Floats:
    """(peak level, peak release) along the whole front, by falling level. Outlet capacity is not considered.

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
