"""When no schedule holds the limits: which one fails, and what would be enough."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from ..reservoir.frontier import Frontier
from ..reservoir.model import Band
from ..reservoir.programme import Solution
from .request import flag
from .scenario import Scenario


def _outward(value: float, up: bool, digits: int = 6) -> str:
    """Rounded to the safe side, so that the advice works when it is typed in."""
    scale = 10.0 ** (digits - 1 - math.floor(math.log10(abs(value)))) if value else 1.0
    return f"{(math.ceil if up else math.floor)(value * scale) / scale:.{digits}g}"


def _edge(works: Callable[[float], object], failing: float, working: float) -> float | None:
    """The value nearest ``failing`` that works, if even ``working`` does."""
    if not works(working):
        return None
    for _ in range(20):
        middle = (failing + working) / 2
        failing, working = (failing, middle) if works(middle) else (middle, working)
    return working


def _attempt(scenario: Scenario, band: Band | None, **limits: Any) -> Solution | None:
    return Frontier(replace(scenario.reservoir, **limits), scenario.flood, band).gentlest()


def _enough(scenario: Scenario) -> Iterator[tuple[str, float | None, bool]]:
    """For each limit: its name, the value at which it alone would be enough if there is one, and whether that is up."""
    r, flood, band = scenario.reservoir, scenario.flood, scenario.band

    def search(name: str, loosest: float) -> float | None:
        return _edge(lambda value: _attempt(scenario, band, **{name: value}), getattr(r, name), loosest)

    ample = max(r.max_release, flood.inflow.max()) + 4 * np.ptp(r.curve.storages) / flood.seconds.min()
    if found := _attempt(scenario, band, max_release=ample):
        yield "max_release", found.peak_release, True
    roomy = Frontier(replace(r, max_level=r.curve.levels[-1]), flood, band)
    if found := roomy.gentlest():
        yield "max_level", r.curve.level(roomy.lowest(np.inf, found).peak_storage), True
    yield "min_level", search("min_level", r.curve.levels[0]), False
    yield "min_release", search("min_release", 0), False
    if math.isfinite(r.max_change):
        yield "max_change", search("max_change", r.max_release * 3600 / flood.seconds.min()), True
    if band:
        target, widest = sum(band) / 2, np.ptp(r.curve.levels)
        yield "tolerance", _edge(lambda d: _attempt(scenario, (target - d, target + d)), target - band[0], widest), True


def _advice(scenario: Scenario) -> Iterator[str]:
    r, flood, band = scenario.reservoir, scenario.flood, scenario.band
    for name, value, up in _enough(scenario):
        unit = scenario.inflow.unit if "release" in name or "change" in name else scenario.storage.level_unit
        if value is not None:
            yield f"{flag(name)} {_outward(value / unit.size, up)} ({unit.label}{' per hour' * (name == 'max_change')})"
    if r.outlet is not None and _attempt(scenario, band, outlet=None):
        yield "more outlet capacity than the --outlet table gives"
    if len(flood.knots) < len(flood.hours) and Frontier(r, replace(flood, decision_hours=0), band).gentlest():
        yield "a finer --decision-step"


def _fault(scenario: Scenario) -> str:
    r, flood, request, unit = scenario.reservoir, scenario.flood, scenario.request, scenario.storage.level_unit.label
    if scenario.band and _attempt(scenario, None):
        return f"end within {request.tolerance:g} {unit} of --target-level {request.target_level:.10g}"
    holds_everything = r.curve.storages[-1] + np.abs(flood.inflow).max() * flood.seconds.sum()
    if _attempt(scenario, None, max_level=r.curve.level(holds_everything)):
        return f"keep the level at or below --max-level {request.max_level:.10g} {unit}"
    outlet = " and the outlet's capacity" if r.outlet is not None else ""
    return f"release as required while holding --min-level {request.min_level:.10g} {unit}{outlet}"


def diagnose(scenario: Scenario, exact: bool) -> str:
    """The message for a scenario without any schedule. Unless ``exact``, there may be one that was not found."""
    opening = f"no schedule {'can' if exact else 'was found that can'} {_fault(scenario)}"
    if advice := "".join(f"\n  {line}" for line in _advice(scenario)):
        return f"{opening}. Any one of these would be enough:{advice}"
    return f"{opening}, and no one limit, loosened alone, is enough. Check the units, or loosen several."
