"""The three tables of a plan: inflow by time, storage by level, and outlet capacity by level."""

from datetime import datetime, timedelta
from typing import NamedTuple

import numpy as np

from ...parts.compiled import Floats
from ..request import Request
from .table import Column, Table
from .timeline import TIME, check_steps, read_times, time_columns
from .units import Unit, unit_in

_INFLOW = r"in ?flow|\bq ?in\b|入库|入庫|入流|来水|zufluss|afflu"
_FLOW = r"flow|discharge|\bq\b|流量|débit|caudal"
_OUTFLOW = r"out ?flow|release|spill|outlet|\bq ?out\b|出库|出庫|泄|abfluss"
_LEVEL = r"level|elev|stage|height|\b[zh]\b|水位|高程|wasserstand"
_STORAGE = r"stor|capacity|volume|content|\bv(ol)?\b|库容|庫容|蓄水|容积|inhalt"
_OTHER = r"rain|pre?ci?p|temp|area|ordinate|index|\b(id|no|row)\b|雨|面积|序号"


class Inflow(NamedTuple):
    """In m³/s and hours, oldest first."""

    hours: Floats
    values: Floats
    dates: list[datetime] | None
    unit: Unit
    reading: dict[str, str]

    def times(self, hours: Floats) -> list[datetime] | list[float]:
        """How to show any ``hours``, at or between the rows: as dates if the table has them."""
        if self.dates is None:
            return list(hours)
        return [self.dates[0] + timedelta(seconds=round(3600 * hour, 3)) for hour in hours]


class Curve(NamedTuple):
    """In metres and SI units, lowest first. ``ends`` names the lines of its first and last rows."""

    levels: Floats
    values: Floats
    level_unit: Unit
    unit: Unit
    reading: dict[str, str]
    ends: tuple[str, str]


def read_inflow(request: Request, notes: list[str]) -> Inflow:
    table = Table(request.inflow, "inflow", request.inflow_sheet, request.decimal_mark, notes)
    times = time_columns(table, request)
    if request.inflow_column is not None:
        column = table.named(request.inflow_column, "--inflow-column")
    else:
        free = [c for c in table.columns if c.kind == "number" and c not in times]
        named = [c for c in free if c.says(_INFLOW) and not c.says(r"\b(flag|quality|code|cumulative|volume)\b")]
        flows = [c for c in free if (c.says(_FLOW) or unit_in("flow", c.header)) and not c.says(_OUTFLOW)]
        unknown = [c for c in free if not c.says("|".join([TIME, _OUTFLOW, _LEVEL, _STORAGE, _OTHER]))]
        column = table.choose("inflow", "--inflow-column", named, flows, unknown)
    unit = table.unit(column, "flow", request.flow_unit)
    table.trim_to(column)
    values, (hours, dates, description) = table.numbers(column), read_times(table, times, request)
    if np.median(np.diff(hours)) < 0:
        table.rows, hours, values, dates = table.rows[::-1], hours[::-1], values[::-1], dates and dates[::-1]
        hours, description = hours - hours[0] * bool(dates), f"{description}, newest first"
    check_steps(table, hours, request.allow_gaps)
    if (negative := np.flatnonzero(values < 0)).size:
        place = table.place(table.rows[negative[0]])
        notes.append(
            f"{place}: {len(negative)} inflow(s) are negative, down to {values.min():g}, and are used as given"
        )
    reading = {"File": table.path.name, "Time": description, "Inflow": f"{column}, in {unit.label}"}
    return Inflow(hours, values * unit.size, dates, unit, reading)


def read_storage(request: Request, notes: list[str]) -> Curve:
    table = Table(request.storage, "storage", request.storage_sheet, request.decimal_mark, notes)
    numeric = [column for column in table.columns if column.kind == "number"]
    stored = [c for c in numeric if c.says(_STORAGE) and not (c.says(_FLOW) or c.says(_LEVEL) or c.says(_OUTFLOW))]
    by_unit = [c for c in numeric if unit_in("storage", c.header) and not unit_in("flow", c.header)]
    level = _level_column(table, request.level_column, "--level-column", request)
    if request.storage_column is not None:
        column = table.named(request.storage_column, "--storage-column")
    else:
        rest = [c for c in numeric if c != level and not c.says("|".join([_OTHER, _FLOW, _OUTFLOW]))]
        column = table.choose("storage", "--storage-column", stored, by_unit, rest)
    units = table.unit(level, "level", request.level_unit), table.unit(column, "storage", request.storage_unit)
    return _curve(table, level, column, *units, "Storage")


def read_outlet(request: Request, notes: list[str]) -> Curve:
    """The gates' capacity. A level that comes twice is a step."""
    return _read_rating(request, "outlet", notes)


def read_spillway(request: Request, notes: list[str]) -> Curve:
    """The flow that cannot be held back. A level that comes twice is a step."""
    return _read_rating(request, "spillway", notes)


def _read_rating(request: Request, role: str, notes: list[str]) -> Curve:
    """Its headers may state other units than the other tables do."""
    table = Table(getattr(request, role), role, getattr(request, f"{role}_sheet"), request.decimal_mark, notes)
    level = _level_column(table, getattr(request, f"{role}_level_column"), f"--{role}-level-column", request)
    if getattr(request, f"{role}_column") is not None:
        column = table.named(getattr(request, f"{role}_column"), f"--{role}-column")
    else:
        rest = [c for c in table.columns if c.kind == "number" and c != level]
        flows = [c for c in rest if c.says(f"{_FLOW}|{_OUTFLOW}") or unit_in("flow", c.header)]
        column = table.choose(f"{role} capacity", f"--{role}-column", flows, [c for c in rest if not c.header])
    level_unit = table.unit(level, "level", request.level_unit, must_agree=False)
    return _curve(table, level, column, level_unit, table.unit(column, "flow", request.flow_unit, must_agree=False))


def _level_column(table: Table, choice: str | None, flag: str, request: Request) -> Column:
    """Of two columns without a header, the first, if it lies the more closely round the initial level."""
    if choice is not None:
        return table.named(choice, flag)
    numeric, nameless = [column for column in table.columns if column.kind == "number"], []
    if len(numeric) == 2 and not any(column.header for column in numeric):
        first, second = (np.abs(table.numbers(column) - request.initial_level).max() for column in numeric)
        nameless = numeric[:1] if first < second else []
    by_unit = [c for c in numeric if unit_in("level", c.header) and not unit_in("storage", c.header)]
    return table.choose("level", flag, [c for c in numeric if c.says(_LEVEL)], by_unit, nameless)


def _curve(table: Table, level: Column, column: Column, level_unit: Unit, unit: Unit, what: str = "Capacity") -> Curve:
    if level == column:
        raise ValueError(f"{table.path}: {column} cannot be both the level and the {what.lower()}")
    table.trim_to(column)
    levels, values, rows = table.numbers(level), table.numbers(column), table.rows
    if np.median(np.diff(levels)) < 0:
        levels, values, rows = levels[::-1], values[::-1], rows[::-1]
    empty = max(int((values != values[0]).argmax()) - 1, 0) if what == "Storage" else 0  # rows below the bed
    levels, values, rows = levels[empty:], values[empty:], rows[empty:]
    for k in range(1, len(rows)):
        after = f"after line {rows[k - 1].line}"
        is_step = what == "Capacity" and levels[k] == levels[k - 1] and values[k] > values[k - 1]
        if levels[k] <= levels[k - 1] and not is_step:
            raise table.error(rows[k], f"the level {levels[k]:.10g} repeats or is out of order {after}")
        if what == "Storage" and values[k] <= values[k - 1]:
            fault = "falls" if values[k] < values[k - 1] else "stays"
            raise table.error(rows[k], f"storage {fault} at {values[k]:.10g} {after}, but it must rise with the level")
    if what == "Capacity" and values.min() < 0:
        raise table.error(rows[values.argmin()], f"the capacity {values.min():g} is negative")
    reading = {
        "File": table.path.name,
        "Level": f"{level}, in {level_unit.label}, from {levels[0]:.10g} to {levels[-1]:.10g} in {len(rows)} rows",
        what: f"{column}, in {unit.label}, from {values[0]:.10g} to {values[-1]:.10g}",
    }
    ends = table.place(rows[0]), table.place(rows[-1])
    return Curve(levels * level_unit.size, values * unit.size, level_unit, unit, reading, ends)
