"""A request with its tables read and checked against each other, in SI units."""

import math
from dataclasses import dataclass

import numpy as np

from ..reservoir.model import Band, Flood, Reservoir, StorageCurve
from .request import Request, flag
from .tables.readers import Curve, Inflow, read_inflow, read_outlet, read_storage

#: The papers' methods search one variable a decision, and lose their way among hundreds.
MOST_SEARCHED_DECISIONS = 48


@dataclass(frozen=True, eq=False)
class Scenario:
    request: Request
    inflow: Inflow
    storage: Curve
    outlet: Curve | None
    reservoir: Reservoir
    flood: Flood
    band: Band | None
    notes: list[str]


def read_scenario(request: Request) -> Scenario:
    notes: list[str] = []
    inflow, storage = read_inflow(request, notes), read_storage(request, notes)
    outlet = read_outlet(request, notes) if request.outlet else None
    level, flow = storage.level_unit.size, inflow.unit.size
    _check_levels(request, storage)
    if outlet:
        _check_outlet(request, outlet, level, notes)
    reservoir = Reservoir(
        StorageCurve(storage.levels, storage.values),
        initial_level=request.initial_level * level,
        min_level=request.min_level * level,
        max_level=request.max_level * level,
        max_release=request.max_release * flow,
        initial_release=None if request.initial_release is None else request.initial_release * flow,
        min_release=request.min_release * flow,
        max_change=(request.max_change or math.inf) * flow,
        outlet=(outlet.levels, outlet.values) if outlet else None,
    )
    flood = Flood(inflow.hours, inflow.values, _decision_hours(request, inflow, notes))
    gradual = request.max_change or len(flood.knots) < len(flood.hours)
    first = request.initial_release
    if gradual and first is not None and not request.min_release <= first <= request.max_release:
        raise ValueError(
            f"--initial-release {first:.10g} must lie between --min-release and --max-release, since the release "
            "cannot jump under --max-change or a coarser decision step"
        )
    band = None
    if request.target_level is not None and request.tolerance is not None:
        band = (request.target_level - request.tolerance) * level, (request.target_level + request.tolerance) * level
    return Scenario(request, inflow, storage, outlet, reservoir, flood, band, notes)


def _check_levels(request: Request, storage: Curve) -> None:
    bottom, top = storage.levels[[0, -1]] / storage.level_unit.size
    for name in ("initial_level", "min_level", "max_level", "target_level"):
        level = getattr(request, name)
        if level is not None and not bottom - 1e-9 <= level <= top + 1e-9:
            place, end, bound = (
                (storage.ends[0], "starts", bottom) if level < bottom else (storage.ends[1], "ends", top)
            )
            raise ValueError(
                f"{place}: {flag(name)} {level:.10g} is outside the storage curve, which {end} at {bound:.10g}"
            )
    for name, slack in (("initial_level", 0), ("target_level", request.tolerance or 0)):
        level = getattr(request, name)
        if level is not None and not request.min_level - slack <= level <= request.max_level + slack:
            limits = f"--min-level {request.min_level:.10g} and --max-level {request.max_level:.10g}"
            raise ValueError(f"{flag(name)} {level:.10g} must lie between {limits}")


def _check_outlet(request: Request, outlet: Curve, level: float, notes: list[str]) -> None:
    bottom, top = outlet.levels[[0, -1]] / level
    if request.min_level < bottom - 1e-9 and outlet.values[0] > 0:
        raise ValueError(
            f"{outlet.ends[0]}: the outlet table starts at {bottom:.10g} with a capacity above 0, so it says nothing "
            f"about --min-level {request.min_level:.10g}; add a lower row or raise that limit"
        )
    if request.max_level > top + 1e-9:
        notes.append(f"{outlet.ends[1]}: the outlet table ends at {top:.10g}; above it the capacity is held constant")


def _decision_hours(request: Request, inflow: Inflow, notes: list[str]) -> float:
    step, steps = float(np.median(np.diff(inflow.hours))), len(inflow.hours) - 1
    if request.decision_step is not None:
        if request.decision_step < np.diff(inflow.hours).min() * (1 - 1e-9):
            raise ValueError(f"--decision-step {request.decision_step:g} is finer than the data's step of {step:g} h")
        return request.decision_step
    if request.method == "exact" or steps <= MOST_SEARCHED_DECISIONS:
        return 0
    hours = step * math.ceil(np.ptp(inflow.hours) / step / MOST_SEARCHED_DECISIONS)
    notes.append(f"--method {request.method} chooses the release every {hours:g} h; --decision-step changes that")
    return hours
