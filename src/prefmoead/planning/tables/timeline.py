"""The times of an inflow table: dates, elapsed time, or a fixed step."""

from datetime import datetime, timedelta
from typing import NamedTuple

import numpy as np

from ...parts.compiled import Floats
from ..request import Request
from .table import Column, Table
from .times import is_date, parse_clock, parse_date, possible_orders
from .units import unit_in

TIME = r"time|date|hour|elapsed|minute|\b(t|h|hrs?|min|days?|zeit|datum|stunden?|fecha|hora)\b"
TIME += "|时间|時間|日期|时刻|小时|历时"
_PARTS = (r"^(year|yr|yyyy|年)$", r"^(month|mo|mm|月)$", r"^(day|dd|日)$", r"^(hour|hr|hh|时)$", r"^(minute|min|分)$")


class Timeline(NamedTuple):
    hours: Floats
    dates: list[datetime] | None
    description: str


def time_columns(table: Table, request: Request) -> list[Column]:
    """None with a fixed step; one; a date and its clock time; or year, month, day and so on."""
    if request.step is not None:
        return []
    columns, flag = table.columns, "--time-column (or give --step HOURS if there is none)"
    if request.time_column is not None:
        first = table.named(request.time_column, "--time-column")
    else:
        parts = [next((column for column in columns if column.says(pattern)), None) for pattern in _PARTS]
        if all(parts[:3]):
            return [part for part in parts if part]
        dated = [c for c in columns if c.kind == "date" or (c.kind == "number" and is_date(table.cells(c)[0]))]
        numeric = [column for column in columns if column.kind == "number"]
        shortlists = (
            [column for column in dated if column.kind == "date" or column.says(TIME) or not column.header],
            [column for column in numeric if column.says("date|日期")],
            [column for column in columns if column.kind == "clock"],
            [column for column in numeric if column.says(TIME) and not unit_in("flow", column.header)],
            [column for column in columns if column.kind == "text" and column.says(TIME)],
            numeric[:1] if len(numeric) == 2 and not numeric[0].header else [],
        )
        first = table.choose("time", flag, *shortlists)
    if is_date(sample := table.cells(first)[0]) and is_date(f"{sample} 0:00"):
        others = [column for column in columns if column != first]
        clocks = [c for c in others if c.kind == "clock"] or [
            c for c in others if c.says(r"^(time|hour|hr|时间|时刻)\b")
        ]
        return [first, *clocks[:1]]
    return [first]


def read_times(table: Table, columns: list[Column], request: Request) -> Timeline:
    if request.step is not None:
        return Timeline(
            np.arange(len(table.rows), dtype=np.float64) * request.step, None, f"a fixed step of {request.step:g} h"
        )
    first, names = columns[0], " and ".join(map(str, columns))
    cells = [table.cells(column) for column in columns]
    if len(columns) > 2:
        texts = ["{}-{}-{} {}:{:0>2}".format(*parts, "0", "0") for parts in zip(*cells)]
    elif len(columns) == 2:
        military = any(len(cell) > 2 and cell.isdigit() for cell in cells[1])  # 100 is 01:00
        texts = [f"{day} {clock.zfill(4) if military else clock}" for day, clock in zip(*cells)]
    elif first.kind == "clock":
        hours = [parse_clock(cell) for cell in cells[0]]
        _refuse_unread(table, cells[0], hours)
        return Timeline(np.array(hours, dtype=float), None, f"{names}, as elapsed hours and minutes")
    elif first.kind == "number" and not is_date(cells[0][0]):
        values = table.numbers(first)
        if not (first.says("date|日期") and values.min() > 366 and values.max() < 1e5):
            unit = table.unit(first, "time", request.time_unit)
            return Timeline(values * unit.size, None, f"{names}, as elapsed time in {unit.label}")
        texts = [str(datetime(1899, 12, 30) + timedelta(minutes=round(1440 * day))) for day in values]  # Excel's days
    else:
        texts = cells[0]
    dates = _dates(table, texts, request)
    return Timeline(np.array([(date - dates[0]).total_seconds() / 3600 for date in dates]), dates, f"{names}, as dates")


def _dates(table: Table, texts: list[str], request: Request) -> list[datetime]:
    orders = [request.date_order] if request.date_order else possible_orders(texts[0])
    readings = [[parse_date(text, order) for text in texts] for order in orders]
    complete = list(dict.fromkeys(tuple(dates) for dates in readings if None not in dates))
    if not complete:
        _refuse_unread(table, texts, min(readings, key=lambda dates: dates.count(None)))
    if len(complete) > 1:
        choices = " or ".join(f"--date-order {order}" for order, dates in zip(orders, readings) if None not in dates)
        raise table.error(table.rows[0], f"in {texts[0]!r} the day or the month may come first; give {choices}")
    dates = [date for date in complete[0] if date]
    for row, date in zip(table.rows, dates):
        if (date.tzinfo is None) != (dates[0].tzinfo is None):
            raise table.error(row, "some times have a time zone and some have none")
    return dates


def _refuse_unread(table: Table, texts: list[str], values: list) -> None:
    if None in values:
        k = values.index(None)
        raise table.error(table.rows[k], f"cannot read {texts[k][:40]!r} as a time; 2024-07-24 14:00 always works")


def check_steps(table: Table, hours: Floats, allow_gaps: bool) -> None:
    """Times must rise. In an otherwise regular series, one longer step is a gap."""
    steps = np.diff(hours)
    for k in np.flatnonzero(steps < 1e-4)[:1]:
        fault = "repeats that" if abs(steps[k]) < 1e-4 else "is out of order after that"
        raise table.error(table.rows[k + 1], f"the time {fault} of line {table.rows[k].line}")
    usual = np.median(steps)
    regular = np.isclose(steps, usual, rtol=0.05)
    lone = (steps > 1.5 * usual) & np.append(True, regular[:-1]) & np.append(regular[1:], True)
    for k in np.flatnonzero(lone)[:3] if regular.mean() >= 0.8 else []:
        gap = f"there is a gap of {steps[k]:g} h after line {table.rows[k].line}, where the step is {usual:g} h"
        if not allow_gaps:
            raise table.error(table.rows[k + 1], f"{gap}; fill it, or bridge it with --allow-gaps")
        table.notes.append(f"{table.place(table.rows[k + 1])}: {gap}; it was bridged by a straight line")
