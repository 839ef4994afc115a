"""Checking the rows of a curve by level, which come lowest first. Each check returns the curve's points."""

import itertools

import numpy as np

from ...parts.compiled import Floats
from .table import Table

Points = tuple[Floats, Floats]


def storage_points(table: Table, levels: Floats, storages: Floats, used: tuple[float, float]) -> Points:
    """Storage must rise with the level. Rows with the same storage become one, at the middle of their levels.

    That takes rounding to explain them, unless they lie outside the ``used`` levels.
    """
    _check_order(table, levels, storages, allow_steps=False)
    for k in np.flatnonzero(np.diff(storages) < 0)[:1]:
        raise _refuse_storage(table, k, storages, "falls")
    edges = [0, *(np.flatnonzero(np.diff(storages)) + 1), len(storages)]
    runs = [(first, after - 1) for first, after in itertools.pairwise(edges)]
    if len(runs) < 2:
        raise _refuse_storage(table, 0, storages, "stays")
    merged = [(first, last) for first, last in runs[1:] if levels[first] < levels[last]]
    for first, last in merged:
        is_unused = levels[last] < used[0] or levels[first] > used[1]
        if not is_unused and not _is_rounding(levels, storages, first, last):
            raise _refuse_storage(table, first, storages, "stays")
    if merged:
        count = sum(last - first + 1 for first, last in merged)
        table.note(table.rows[merged[0][0]], f"{count} rows with equal storages were merged into {len(merged)}")

    middles = np.array([(levels[first] + levels[last]) / 2 for first, last in runs])
    bed = runs[0][1]  # the rows below it hold no more water
    middles[0] = levels[0] if levels[bed] > used[0] and _is_rounding(levels, storages, 0, bed) else levels[bed]
    if _is_rounding(levels, storages, *runs[-1]):
        middles[-1] = levels[-1]
    return middles, storages[edges[:-1]]


def _is_rounding(levels: Floats, storages: Floats, first: int, last: int) -> bool:
    """Whether, at the slope around them, equal rows would differ by no more than two units of the last digit."""
    below, above = max(first - 1, 0), min(last + 1, len(levels) - 1)
    sides = [(a, b) for a, b in ((below, first), (last, above)) if a != b]
    slope = min((storages[b] - storages[a]) / (levels[b] - levels[a]) for a, b in sides)
    around = storages[max(first - 5, 0) : last + 6]
    digits = 10.0 ** np.arange(12, -10, -1)
    digit = next((d for d in digits if np.allclose(np.round(around / d) * d, around, rtol=1e-12, atol=0)), 0)
    if min(storages[b] - storages[a] for a, b in sides) <= digit * (1 + 1e-9):
        return True  # the table is finer than its digits, so its slope from row to row says nothing
    return slope * (levels[last] - levels[first]) <= 2 * digit


def _refuse_storage(table: Table, k: int, storages: Floats, fault: str) -> ValueError:
    after = f"{storages[k + 1]:.10g} after line {table.rows[k].line}"
    return table.error(table.rows[k + 1], f"storage {fault} at {after}, but it must rise with the level")


def rating_points(table: Table, levels: Floats, flows: Floats, *, may_fall: bool) -> Points:
    """Flow by level. A level that comes again with a higher flow is a step, and keeps its first row and its last."""
    _check_order(table, levels, flows, allow_steps=True)
    if flows.min() < 0:
        raise table.error(table.rows[flows.argmin()], f"the capacity {flows.min():g} is negative")
    for k in [] if may_fall else np.flatnonzero(np.diff(flows) < 0)[:1]:
        fault = f"the flow falls to {flows[k + 1]:.10g} after line {table.rows[k].line}"
        raise table.error(table.rows[k + 1], f"{fault}, but a spillway passes more as the level rises")
    levels, flows = np.unique(np.column_stack([levels, flows]), axis=0).T
    if levels[0] == levels[-1]:
        raise table.error(table.rows[-1], f"every row has the level {levels[0]:.10g}, but a curve needs two")
    is_inside_step = np.append(False, np.diff(levels) == 0) & np.append(np.diff(levels) == 0, False)
    return levels[~is_inside_step], flows[~is_inside_step]


def _check_order(table: Table, levels: Floats, values: Floats, *, allow_steps: bool) -> None:
    """Levels must rise, but a row may come twice."""
    rises, gains = np.diff(levels), np.diff(values)
    may_repeat = gains >= 0 if allow_steps else gains == 0
    for k in np.flatnonzero((rises < 0) | ((rises == 0) & ~may_repeat))[:1]:
        fault = f"the level {levels[k + 1]:.10g} repeats or is out of order after line {table.rows[k].line}"
        raise table.error(
            table.rows[k + 1], fault + "; a step must go to a higher flow" * bool(allow_steps and not rises[k])
        )
