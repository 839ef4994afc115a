"""A plan's report: one HTML file that needs nothing else."""

import base64
import io

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from ..common.version import __version__
from ..plotting.floods import draw_schedules, shade_band
from ..plotting.style import BLUE, GREY, shared_legend, styled
from ..templates import render
from .scenario import Scenario

_METHODS = {"exact": "linear programming", "pwa": "MOEA/D-PWA", "pmoead": "pMOEA/D"}


def _embedded(figure: Figure) -> str:
    image = io.BytesIO()
    figure.savefig(image, format="png", dpi=130)
    return "data:image/png;base64," + base64.b64encode(image.getvalue()).decode()


def _pictures(front: pd.DataFrame, rows: pd.DataFrame, exact: bool, scenario: Scenario) -> tuple[str, str]:
    request, level, flow = scenario.request, scenario.storage.level_unit, scenario.inflow.unit
    trade_off = Figure(figsize=(8, 4.2))
    axes = trade_off.subplots()
    if not exact:
        axes.plot(
            front.peak_level - front.level_gap, front.peak_release, "|-", color=GREY, label="No schedule is better"
        )
    axes.plot(front.peak_level, front.peak_release, "o", color=BLUE, markersize=4, label="Plans")
    for row in front.iloc[np.unique(np.linspace(0, len(front) - 1, 6).round().astype(int))].itertuples():
        axes.annotate(str(row.plan), (row.peak_level, row.peak_release), xytext=(4, 4), textcoords="offset points")
    axes.set(xlabel=f"Peak level ({level.label})", ylabel=f"Peak release ({flow.label})")
    axes.legend()

    schedules = Figure(figsize=(9, 6.5))
    upper, lower = schedules.subplots(2, sharex=True)
    releases, levels = (rows[name].to_numpy().reshape(len(front), -1) for name in ("release", "level"))
    hours = scenario.flood.hours - scenario.flood.hours[0]
    draw_schedules(upper, lower, hours, scenario.flood.inflow / flow.size, releases, levels, flow.label, level.label)
    lower.axhline(request.max_level, color="black", linestyle="--", linewidth=0.8, label="Highest level allowed")
    if scenario.band:
        shade_band(lower, hours, np.array(scenario.band) / level.size)
    shared_legend(schedules)
    return _embedded(trade_off), _embedded(schedules)


def _readings(scenario: Scenario) -> dict[str, dict[str, str]]:
    request, inflow, storage, flood = scenario.request, scenario.inflow, scenario.storage, scenario.flood
    level, flow, steps = storage.level_unit.label, inflow.unit.label, np.diff(flood.hours)
    first, last = (inflow.dates[0], inflow.dates[-1]) if inflow.dates else (f"hour {h:g}" for h in flood.hours[[0, -1]])
    step = f"{steps[0]:g} h" if np.allclose(steps, steps[0]) else f"{steps.min():g} to {steps.max():g} h"
    tables = {
        "Inflow": inflow.reading
        | {
            "Period": f"{first} to {last}: {np.ptp(flood.hours):g} h in {len(steps)} steps of {step}",
            "Peak": f"{inflow.values.max() / inflow.unit.size:,.6g} {flow}",
            "Volume": f"{flood.volume / storage.unit.size:,.7g} {storage.unit.label}",
        },
        "Storage curve": storage.reading,
    }
    if scenario.outlet:
        tables["Outlet"] = scenario.outlet.reading
    start = "the first one chosen" if request.initial_release is None else f"{request.initial_release:,.10g} {flow}"
    tables["Limits"] = {
        "Level": f"starts at {request.initial_level:.10g}, stays from {request.min_level:.10g} "
        f"to {request.max_level:.10g} {level}",
        "Release": f"starts at {start}, stays from {request.min_release:,.10g} to {request.max_release:,.10g} {flow}",
        "Change": f"at most {request.max_change:,.10g} {flow} per hour" if request.max_change else "no limit",
        "Decisions": f"every {flood.decision_hours:g} h"
        if flood.decision_hours
        else "at every time of the inflow table",
        "Final level": f"{request.target_level:.10g} ± {request.tolerance:g} {level}" if scenario.band else "free",
    }
    return tables


def render_report(front: pd.DataFrame, rows: pd.DataFrame, exact: bool, scenario: Scenario) -> str:
    with styled():
        trade_off, schedules = _pictures(front, rows, exact, scenario)
    return render(
        "plan.html",
        front=front,
        exact=exact,
        warnings=scenario.notes,
        request=scenario.request,
        method=_METHODS[scenario.request.method],
        readings=_readings(scenario),
        level=scenario.storage.level_unit.label,
        flow=scenario.inflow.unit.label,
        trade_off=trade_off,
        schedules=schedules,
        version=__version__,
    )
