"""Where a grid's data lie, between its titles and its footnotes, and what each column holds."""

import itertools
import re
from collections import Counter
from pathlib import Path
from typing import NamedTuple

from .cells import Grid, Kind, Row, common_kind, is_blank, is_value, kind_of
from .text import fill_aligned


class Layout(NamedTuple):
    above: list[Row]
    data: list[Row]
    below: list[Row]
    kinds: list[Kind]


def sample(rows: list[Row]) -> list[Row]:
    """The first hundred rows, and a few hundred from all over the rest."""
    return rows[:100] + rows[100 :: 1 + len(rows) // 300]


def find_layout(path: Path, grid: Grid) -> Layout:
    rows, typical = grid.rows, _with_values(grid.rows)
    if len(typical) < 2:
        raise ValueError(f"{path} holds no table with at least two rows of numbers")
    width = _width(typical, grid.delimiter)
    if grid.delimiter == " ":
        rows = fill_aligned(rows, [row for row in typical if len(row.cells) == width][-200:])
        typical = _with_values(rows)
    kinds = [_kind(rows, typical, index) for index in range(width)]
    if set(kinds) == {"text"}:
        raise ValueError(f"{path} holds no column of numbers")

    first = next((k for k in range(len(rows)) if _starts_data(rows[k : k + 2], kinds)), len(rows))
    last = next((k for k in reversed(range(len(rows))) if _is_data(rows[k], kinds)), 0)
    if last <= first:
        raise ValueError(f"{path} holds no table with at least two rows of numbers")
    page_headers = {tuple(row.cells) for row in rows[:first]}
    data = [row for row in rows[first : last + 1] if tuple(row.cells) not in page_headers]
    return Layout(grid.rows[:first], data, grid.rows[last + 1 :], kinds)


def _with_values(rows: list[Row]) -> list[Row]:
    return [row for row in sample(rows) if any(map(is_value, row.cells))]


def _width(rows: list[Row], delimiter: str) -> int:
    """The usual number of cells. In aligned text, the rows that leave out their date are short."""
    if delimiter == " ":
        timed = [row for row in rows if "clock" in map(kind_of, row.cells)]
        dated = [row for row in timed if "date" in map(kind_of, row.cells[:2])]
        rows = dated if dated and len(timed) > len(rows) / 2 else rows
    return Counter(len(row.cells) for row in reversed(rows)).most_common(1)[0][0]


def _kind(rows: list[Row], typical: list[Row], index: int) -> Kind:
    cells = [row.cell(index) for row in typical]
    if all(map(is_blank, cells)):  # a series that fills little of a long record
        digits = (cell for row in rows if (cell := row.cell(index))[:1].isdigit())
        cells = list(itertools.islice(digits, 100))
    return common_kind(cells)


def _lead(kinds: list[Kind]) -> int:
    """The column that tells a row of data from a remark: the dates, or else the first with values."""
    return kinds.index("date") if "date" in kinds else next(k for k, kind in enumerate(kinds) if kind != "text")


def _fitting(row: Row, kinds: list[Kind]) -> list[int]:
    """The columns in which the row has a value. Among dates, a plain number is none."""
    found = {k: kind_of(row.cell(k)) for k, kind in enumerate(kinds) if kind != "text"}
    return [k for k, kind in found.items() if kind != "text" and (kinds[k], kind) != ("date", "number")]


def _is_data(row: Row, kinds: list[Kind]) -> bool:
    lead, fitting = _lead(kinds), _fitting(row, kinds)
    if fitting == [lead]:
        return len(re.findall(r"[^\W\d]{2,}", " ".join(row.cells))) < 3  # more words make a numbered footnote
    return lead in fitting or (bool(fitting) and (is_blank(row.cell(lead)) or row.cell(lead)[0].isdigit()))


def _starts_data(rows: list[Row], kinds: list[Kind]) -> bool:
    """Whether the first of two rows is data, and not a title that is just a year or a date."""
    if not _is_data(rows[0], kinds):
        return False
    return len(_fitting(rows[0], kinds)) > 1 or _is_data(rows[-1], kinds)
