"""Flood control as a problem: choose the releases, to minimise peak level and peak release."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..parts.compiled import Floats, helper, kernel
from ..problems.fronts import SampledFront
from ..problems.problem import BuiltinProblem
from .model import Band, Flood, Reservoir

_HEADER = 9


class _Model(NamedTuple):
    """The parameter vector, unpacked. Levels have become storages."""

    start: float
    first_release: float  # NaN: the same as the first decision
    floor: float
    ceiling: float
    final_low: float
    final_high: float
    min_release: float
    seconds: Floats
    inflow: Floats
    storages: Floats
    levels: Floats


@helper
def _unpack(p: Floats) -> _Model:
    times, rows = int(p[7]), int(p[8])
    inflow_at, storages_at = _HEADER + times, _HEADER + 2 * times
    tables = (
        p[_HEADER:inflow_at],
        p[inflow_at:storages_at],
        p[storages_at : storages_at + rows],
        p[storages_at + rows :],
    )
    return _Model(p[0], p[1], p[2], p[3], p[4], p[5], p[6], *tables)


@kernel
def _interpolate(x: float, xs: Floats, ys: Floats) -> float:
    low, high = 0, len(xs) - 1
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if xs[middle] < x else (low, middle)
    return ys[low] + (x - xs[low]) * (ys[high] - ys[low]) / (xs[high] - xs[low])


@kernel
def _follow(model: _Model, x: Floats, release: Floats, storage: Floats) -> float:
    """Fill in the schedule of ``x``. Returns its depth below the lowest level, in shares of the usable storage."""
    release[0] = max(x[0], model.min_release) if math.isnan(model.first_release) else model.first_release
    storage[0], overdraft = model.start, 0.0
    for t in range(1, len(storage)):
        release[t] = max(x[t - 1], model.min_release)
        net = model.inflow[t - 1] + model.inflow[t] - release[t - 1] - release[t]
        storage[t] = storage[t - 1] + (model.seconds[t] - model.seconds[t - 1]) * net / 2
        overdraft += max(model.floor - storage[t], 0.0) / (model.ceiling - model.floor)
    return overdraft


def _evaluate(x: Floats, f: Floats, parameters: Floats) -> float:
    model = _unpack(parameters)
    schedule = np.empty((2, len(model.inflow)))
    release, storage = schedule[0], schedule[1]
    violation = _follow(model, x, release, storage)
    highest, f[1] = -np.inf, -np.inf
    excess = max(model.final_low - storage[-1], storage[-1] - model.final_high, 0.0)
    for t in range(1, len(storage)):
        highest, f[1] = max(highest, storage[t]), max(f[1], release[t])
        excess += max(storage[t] - model.ceiling, 0.0)
    f[0] = _interpolate(highest, model.storages, model.levels)
    return violation + excess / (model.ceiling - model.floor)


@helper
def _releases(X: Floats, parameters: Floats) -> Floats:
    model = _unpack(parameters)
    releases, storage = np.empty((len(X), len(model.inflow))), np.empty(len(model.inflow))
    for i in range(len(X)):
        _follow(model, X[i], releases[i], storage)
    return releases


@helper
def _final_levels(X: Floats, parameters: Floats) -> Floats:
    model, levels = _unpack(parameters), np.empty(len(X))
    release, storage = np.empty(len(model.inflow)), np.empty(len(model.inflow))
    for i in range(len(X)):
        _follow(model, X[i], release, storage)
        levels[i] = _interpolate(storage[-1], model.storages, model.levels)
    return levels


class FloodProblem(BuiltinProblem):
    """x holds the release (m³/s) at times 1 … T. F is (peak level m, peak release m³/s) over those times.

    Args:
        band: Makes a final level outside it a constraint violation.
    """

    def __init__(self, reservoir: Reservoir, flood: Flood, *, name: str = "flood", band: Band | None = None) -> None:
        self.reservoir, self.flood, self.band = reservoir, flood, band
        r, curve = reservoir, reservoir.curve
        header = [
            curve.storage(r.initial_level),
            math.nan if r.initial_release is None else r.initial_release,
            *curve.storage(np.array([r.min_level, r.max_level, *(band or (-np.inf, np.inf))])),
            r.min_release,
            len(flood.hours),
            len(curve.levels),
        ]
        tables = [flood.hours * 3600, flood.inflow, curve.storages, curve.levels]
        xl, xu = np.full((2, len(flood.hours) - 1), [[r.min_release], [r.max_release]])
        super().__init__(
            name, _evaluate, np.concatenate([header, *tables]), xl, xu, 2, SampledFront(self._exact_points)
        )

    def ending_within(self, band: Band) -> "FloodProblem":
        """The same problem, with the final level as a further constraint."""
        return FloodProblem(self.reservoir, self.flood, name=self.name, band=band)

    def releases(self, X: ArrayLike) -> Floats:
        """The release at times 0 … T, one schedule a row."""
        rows = np.array(X, dtype=float, order="C", ndmin=2)
        if rows.shape[1:] != (self.n_var,):
            raise ValueError(f"{self.name} has {self.n_var} variables, but X has the shape {np.shape(X)}")
        return _releases(rows, self._parameters)

    def levels(self, X: ArrayLike) -> Floats:
        """The level at times 0 … T, one schedule a row."""
        return self.reservoir.levels(self.flood, self.releases(X))

    def final_levels(self, X: Floats) -> Floats:
        """The last column of `levels`, several times as fast."""
        return _final_levels(X, self._parameters)

    def _exact_points(self) -> Floats:
        from .programme import exact_front  # HiGHS is loaded only when a front is asked for

        return exact_front(self.reservoir, self.flood, band=self.band)
