"""Flood control as a problem: choose the releases, to minimise peak level and peak release."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..parts.compiled import Floats, helper, kernel
from ..problems.fronts import SampledFront
from ..problems.problem import BuiltinProblem
from .model import Band, Flood, Reservoir

_HEADER = 13


class _Model(NamedTuple):
    """The parameter vector, unpacked. Levels have become storages."""

    start: float
    first_release: float  # NaN: the same as the first decision
    floor: float
    ceiling: float
    final_low: float
    final_high: float
    min_release: float
    max_change: float
    trim: float
    seconds: Floats
    inflow: Floats
    knots: Floats
    storages: Floats
    levels: Floats
    outlet_storages: Floats
    capacities: Floats


@helper
def _unpack(p: Floats) -> _Model:
    times, knots, rows, outlets = int(p[9]), int(p[10]), int(p[11]), int(p[12])
    a = _HEADER + 2 * times
    b = a + knots
    c = b + 2 * rows
    return _Model(
        *(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], p[8]),
        *(p[_HEADER : _HEADER + times], p[_HEADER + times : a], p[a:b], p[b : b + rows], p[b + rows : c]),
        *(p[c : c + outlets], p[c + outlets :]),
    )


@kernel
def _interpolate(x: float, xs: Floats, ys: Floats) -> float:
    low, high = 0, len(xs) - 1
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if xs[middle] < x else (low, middle)
    return ys[low] + (x - xs[low]) * (ys[high] - ys[low]) / (xs[high] - xs[low])


@kernel
def _overdraft(model: _Model, storage: float, release: float) -> float:
    """How far a state is below the lowest level or above the outlet's capacity, in shares of the usable storage."""
    excess = max(model.floor - storage, 0.0)
    if len(model.capacities):
        within = min(max(storage, model.outlet_storages[0]), model.outlet_storages[-1])
        excess += 3600 * max(release - _interpolate(within, model.outlet_storages, model.capacities), 0.0)
    return excess / (model.ceiling - model.floor)


@kernel
def _ramp(model: _Model, first: int, last: int, target: float, release: Floats, storage: Floats) -> float:
    """Move the release linearly to ``target`` between two knots, route it, and return the overdraft."""
    overdraft = 0.0
    if first == 0 and math.isnan(model.first_release):
        release[0] = target
        overdraft = _overdraft(model, storage[0], target)
    for t in range(first + 1, last + 1):
        share = (model.seconds[last] - model.seconds[t]) / (model.seconds[last] - model.seconds[first])
        release[t] = target + share * (release[first] - target)
        net = model.inflow[t - 1] + model.inflow[t] - release[t - 1] - release[t]
        storage[t] = storage[t - 1] + (model.seconds[t] - model.seconds[t - 1]) * net / 2
        overdraft += _overdraft(model, storage[t], release[t])
    return overdraft


@kernel
def _follow(model: _Model, x: Floats, release: Floats, storage: Floats) -> float:
    """Fill in the schedule that ``x`` asks for, and return its overdraft."""
    release[0], storage[0], total = model.first_release, model.start, 0.0
    for k in range(len(x)):
        first, last = int(model.knots[k]), int(model.knots[k + 1])
        low, high = model.min_release, x[k]
        if k > 0 or not math.isnan(model.first_release):
            change = model.max_change * (model.seconds[last] - model.seconds[first]) / 3600
            low = max(low, release[first] - change)
            high = max(min(high, release[first] + change), low)
        overdraft = _ramp(model, first, last, high, release, storage)
        if overdraft > 0 and model.trim:
            for _ in range(20):  # the most that the outlet and the lowest level allow
                middle = (low + high) / 2
                low, high = (low, middle) if _ramp(model, first, last, middle, release, storage) else (middle, high)
            overdraft = _ramp(model, first, last, low, release, storage)
        total += overdraft
    return total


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
    """x holds the release (m³/s) at each decision time. F is (peak level m, peak release m³/s) over times 1 … T.

    Args:
        band: Makes a final level outside it a constraint violation.
        trim: Cuts a release that the outlet or the lowest level does not allow, instead of only counting it as a
            violation. A release that changes too fast is always cut.
    """

    def __init__(
        self, reservoir: Reservoir, flood: Flood, *, name: str = "flood", band: Band | None = None, trim: bool = False
    ) -> None:
        self.reservoir, self.flood, self.band, self.trim = reservoir, flood, band, trim
        r, curve, outlet = reservoir, reservoir.curve, reservoir.capacity_table()
        header = [
            curve.storage(r.initial_level),
            math.nan if r.initial_release is None else r.initial_release,
            *curve.storage(np.array([r.min_level, r.max_level, *(band or (-np.inf, np.inf))])),
            *(r.min_release, r.max_change, trim),
            *map(len, (flood.hours, flood.knots, curve.levels, outlet[0])),
        ]
        tables = [flood.hours * 3600, flood.inflow, flood.knots, curve.storages, curve.levels, *outlet]
        xl, xu = np.full((2, len(flood.knots) - 1), [[r.min_release], [r.max_release]])
        super().__init__(name, _evaluate, np.concatenate([header, *tables]), xl, xu, 2, None)
        self.front = SampledFront(self._exact_points) if r.outlet is None else None

    def ending_within(self, band: Band) -> "FloodProblem":
        """The same problem, with the final level as a further constraint."""
        return FloodProblem(self.reservoir, self.flood, name=self.name, band=band, trim=self.trim)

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
