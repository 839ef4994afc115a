"""Faults in a series: times that fail to rise, missing rows and missing values."""

import numpy as np

from ...parts.compiled import Floats
from .headers import Column
from .table import Table
from .times import HOUR
from .zones import wall_time

_MOST_NOTES = 3
_DAYLIGHT_SAVING = "if the clocks changed for daylight saving, give --timezone, such as America/Denver"


def check_steps(table: Table, hours: Floats, walls: Floats | None, *, allow_gaps: bool) -> None:
    """Times must rise. In an otherwise regular series, one longer step is a gap.

    ``walls`` are the times in seconds, if they may be local times that know nothing of daylight saving.
    """
    steps = np.diff(hours)

    def advice(k: int, shift: float, usual: float) -> str:
        is_suspect = walls is not None and abs(steps[k] - usual - shift) < 1e-4 and _may_change_clocks(walls[k], usual)
        return f"; {_DAYLIGHT_SAVING}" if is_suspect else ""

    usual = float(np.median(steps))
    for k in np.flatnonzero(steps < 1e-4)[:1].tolist():
        fault = "repeats that" if abs(steps[k]) < 1e-4 else "is out of order after that"
        raise table.error(table.rows[k + 1], f"the time {fault} of line {table.rows[k].line}{advice(k, -1, usual)}")

    regular = np.isclose(steps, usual, rtol=0.05)
    long = steps > 1.5 * usual
    lone = long & np.append(True, regular[:-1]) & np.append(regular[1:], True)
    # Where the step changes for good, as from hours to days, most long steps have two like neighbours.
    padded = np.pad(steps, 1)
    settled = np.isclose(padded[:-2], steps) & np.isclose(padded[2:], steps)
    odd = long & ~np.convolve(np.pad(settled, 1), np.ones(3), "valid").astype(bool)
    gaps = np.flatnonzero(odd if regular.mean() >= 0.5 else []).tolist()
    refused = [k for k in gaps if (lone[k] and regular.mean() >= 0.8) or advice(k, 1, usual)]

    def describe(k: int) -> str:
        return f"there is a gap of {steps[k]:g} h after line {table.rows[k].line}, where the step is {usual:g} h"

    if refused and not allow_gaps:
        k = refused[0]
        remedy = f"fill it, or bridge it with --allow-gaps{advice(k, 1, usual)}"
        raise table.error(table.rows[k + 1], f"{describe(k)}; {remedy}")
    for k in gaps[:_MOST_NOTES]:
        table.note(table.rows[k + 1], f"{describe(k)}; it was bridged by a straight line{advice(k, 1, usual)}")
    if len(rest := gaps[_MOST_NOTES:]):
        table.note(table.rows[rest[0] + 1], f"{len(rest)} more gap(s), of up to {steps[rest].max():g} h, were bridged")


def _may_change_clocks(wall: float, step: float) -> bool:
    """Whether a step from this time takes in the small hours of a Sunday in spring or autumn."""
    times = [wall_time(wall + hour * HOUR) for hour in range(min(int(step), 24) + 1)]
    return any(time.weekday() == 6 and time.hour <= 3 and time.month in (3, 4, 9, 10, 11) for time in times)


def bridge(table: Table, column: Column, positions: Floats, values: Floats) -> Floats:
    """Missing values on the straight line between their neighbours."""
    missing = np.isnan(values)
    if not missing.any():
        return values
    values = np.where(missing, np.interp(positions, positions[~missing], values[~missing]), values)
    first, known = int(missing.argmax()), np.flatnonzero(~missing)
    count = f"{missing.sum()} missing value(s) in {column}, at most {np.diff(known).max() - 1} in a row,"
    table.note(table.rows[first], f"there is a gap: {count} were bridged by a straight line, here {values[first]:.6g}")
    return values
