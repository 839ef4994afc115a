"""When no schedule holds the limits: which one fails, and what would be enough."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ..reservoir.frontier import Frontier
from ..reservoir.model import Band, Reservoir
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


def diagnose(scenario: Scenario, exact: bool) -> str:
    r, flood, band, request = scenario.reservoir, scenario.flood, scenario.band, scenario.request
    level, flow = scenario.storage.level_unit, scenario.inflow.unit

    def attempt(reservoir: Reservoir, band: Band | None = band) -> Solution | None:
        return Frontier(reservoir, flood, band).gentlest()

    def advise(name: str, value: float | None, up: bool) -> None:
        unit = flow if "release" in name or "change" in name else level
        if value is not None:
            per = " per hour" if name == "max_change" else ""
            advice.append(f"{flag(name)} {_outward(value / unit.size, up)} ({unit.label}{per})")

    advice: list[str] = []
    ample = max(r.max_release, flood.inflow.max()) + 4 * np.ptp(r.curve.storages) / flood.seconds.min()
    if found := attempt(replace(r, max_release=ample)):
        advise("max_release", found.peak_release, True)
    roomy = replace(r, max_level=r.curve.levels[-1])
    if found := attempt(roomy):
        advise("max_level", r.curve.level(Frontier(roomy, flood, band).lowest(np.inf, found).peak_storage), True)
    bounds = {"min_level": r.curve.levels[0], "min_release": 0.0}
    if math.isfinite(r.max_change):
        bounds["max_change"] = r.max_release * 3600 / flood.seconds.min()
    for name, loosest in bounds.items():
        if loosest != getattr(r, name):
            edge = _edge(lambda value: attempt(replace(r, **{name: value})), getattr(r, name), loosest)  # type: ignore[arg-type]  # noqa: B023
            advise(name, edge, name == "max_change")
    if band:
        target, widest = sum(band) / 2, np.ptp(r.curve.levels)
        advise(
            "tolerance",
            _edge(lambda width: attempt(r, (target - width, target + width)), target - band[0], widest),
            True,
        )
    if r.outlet is not None and attempt(replace(r, outlet=None)):
        advice.append("more outlet capacity than the --outlet table gives")
    if len(flood.knots) < len(flood.hours) and Frontier(r, replace(flood, decision_hours=0), band).gentlest():
        advice.append("a finer --decision-step")

    boundless = replace(
        r, max_level=r.curve.level(r.curve.storages[-1] + np.abs(flood.inflow).max() * flood.seconds.sum())
    )
    if band and attempt(r, None):
        fault = f"end within {request.tolerance:g} {level.label} of --target-level {request.target_level:.10g}"
    elif attempt(boundless, None):
        fault = f"keep the level at or below --max-level {request.max_level:.10g} {level.label}"
    else:
        outlet = " and the outlet's capacity" if r.outlet is not None else ""
        fault = f"release as required while holding --min-level {request.min_level:.10g} {level.label}{outlet}"
    opening = f"no schedule can {fault}" if exact else f"no schedule was found that can {fault}"
    if not advice:
        return f"{opening}, and no one limit, loosened alone, is enough. Check the units, or loosen several."
    return f"{opening}. Any one of these would be enough:" + "".join(f"\n  {line}" for line in advice)
