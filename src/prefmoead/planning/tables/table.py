"""Finding the table in a grid: its header, its columns, and their numbers."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ...parts.compiled import Floats
from .grid import Grid, Row, is_value, read_grid
from .numbers import MISSING, decimal_mark, is_number, parse_number
from .times import is_clock, is_date
from .units import UNITS, Unit, states_foreign_unit, unit_in, unit_named, words


@dataclass(frozen=True)
class Column:
    number: int  # from 1
    header: str
    kind: str  # "number", "date", "clock" or "text"

    def __str__(self) -> str:
        return f"column {self.number}" + (f" ({self.header[:60]!r})" if self.header else "")

    def says(self, pattern: str) -> bool:
        return re.search(pattern, words(self.header)) is not None


def _kind(cells: Sequence[str]) -> str:
    def kind(cell: str) -> str:
        return "number" if is_number(cell) else "date" if is_date(cell) else "clock" if is_clock(cell) else "text"

    return Counter([kind(cell) for cell in cells if not MISSING.fullmatch(cell)] or ["text"]).most_common(1)[0][0]


class Table:
    """``role`` is the flag that names the file. ``notes`` collects what the reader should be told."""

    def __init__(self, path: Path, role: str, sheet: str | None, decimal: str | None, notes: list[str]) -> None:
        self.path, self.notes, self._decimal = path, notes, decimal
        grid = read_grid(path, sheet, f"--{role}-sheet")
        self._delimiter = grid.delimiter
        sample = [row.cells for row in grid.rows[:: 1 + len(grid.rows) // 300] if any(map(is_value, row.cells))]
        if len(sample) < 2:
            raise ValueError(f"{path} holds no table with at least two rows of numbers")
        width = Counter(map(len, reversed(sample))).most_common(1)[0][0]
        kinds = [_kind([cells[k] for cells in sample if k < len(cells)]) for k in range(width)]
        keys = [k for k, kind in enumerate(kinds) if kind != "text"]
        if not keys:
            raise ValueError(f"{path} holds no column of numbers")

        def is_data(row: Row) -> bool:
            found = [k < len(row.cells) and is_value(row.cells[k]) for k in keys]
            return found[0] or (any(found) and not re.match(r"[^\W\d]", row.cells[keys[0]]))

        data = [k for k, row in enumerate(grid.rows) if is_data(row)]
        while len(data) > 2 and data[1] > data[0] + 1 and sum(map(bool, grid.rows[data[0]].cells)) < len(keys):
            data.pop(0)  # a title that is just a year or a date
        self.rows = grid.rows[data[0] : data[-1] + 1]
        for row in grid.rows[data[-1] + 1 :][:3]:
            notes.append(f"{self.place(row)} holds no data and was left out: {' '.join(row.cells).strip()[:60]!r}")
        headers = _headers(grid, data[0], kinds)
        self.columns = [Column(k + 1, header, kind) for k, (header, kind) in enumerate(zip(headers, kinds))]
        self._check_widths(
            max(width, len(grid.rows[data[0] - 1].cells) if any(headers) and grid.delimiter != " " else 0)
        )
        names = grid.rows[data[0] - 1].cells
        self.rows = [row for row in self.rows if not (data[0] and row.cells == names)]  # a header on each page

    def _check_widths(self, width: int) -> None:
        for row in self.rows:
            if any(row.cells[width:]) and any(map(is_value, row.cells[width:])):
                raise self.error(row, f"has {len(row.cells)} cells, not {width}; quote numbers that hold the delimiter")
            if self._delimiter == " " and len(row.cells) < width and any(map(is_value, row.cells)):
                raise self.error(row, f"has {len(row.cells)} cells, not {width}: a value is missing")

    def place(self, row: Row) -> str:
        return f"{self.path}, line {row.line}"

    def error(self, row: Row, message: str) -> ValueError:
        return ValueError(f"{self.place(row)}: {message}")

    def cells(self, column: Column) -> list[str]:
        return [row.cells[column.number - 1] if column.number <= len(row.cells) else "" for row in self.rows]

    def named(self, choice: str, flag: str) -> Column:
        """The column that a flag names: by its header, the start of its header, or its number."""
        exact = [column for column in self.columns if words(column.header) == words(choice)]
        found = exact or [
            column for column in self.columns if f"{words(column.header)} ".startswith(f"{words(choice)} ")
        ]
        found = [column for column in self.columns if str(column.number) == choice] or found
        if len(found) != 1:
            raise ValueError(f"{flag} {choice!r} must name one of {self.path}'s {', '.join(map(str, self.columns))}")
        return found[0]

    def choose(self, what: str, flag: str, *shortlists: Sequence[Column]) -> Column:
        """The one column of the first shortlist that has any."""
        found = next(filter(None, shortlists), [])
        if len(found) != 1:
            among = ", ".join(f"{c}{' without plain numbers' * (c.kind == 'text')}" for c in found or self.columns)
            raise ValueError(f"{self.path}: cannot tell which column is the {what}, of {among}; name it with {flag}")
        return found[0]

    def unit(self, column: Column, kind: str, given: str | None, *, must_agree: bool = True) -> Unit:
        """The header's unit or the flag's. It is never guessed."""
        stated, flag = unit_in(kind, column.header), f"--{kind}-unit"
        choices = ", ".join(unit.name for unit in UNITS[kind])
        if stated and given and stated.name != given and must_agree:
            raise ValueError(f"{self.path}: {column} is in {stated.name}, but {flag} says {given}")
        if stated:
            return stated
        if states_foreign_unit(kind, column.header):
            raise ValueError(f"{self.path}: the unit of {column} is not one that {flag} knows ({choices}); convert it")
        if given is None:
            raise ValueError(f"{self.path}: {column} states no unit; give {flag} ({choices})")
        return unit_named(kind, given)

    def trim_to(self, column: Column) -> None:
        """Leave out the rows at either end where ``column`` has no value."""
        filled = [k for k, cell in enumerate(self.cells(column)) if not MISSING.fullmatch(cell)]
        if len(filled) < 2:
            raise ValueError(f"{self.path}: {column} holds fewer than two values")
        for ends in (self.rows[: filled[0]], self.rows[filled[-1] + 1 :]):
            if ends:
                self.notes.append(
                    f"{self.place(ends[0])}: {len(ends)} row(s) without a value in {column} were left out"
                )
        self.rows = self.rows[filled[0] : filled[-1] + 1]

    def numbers(self, column: Column) -> Floats:
        cells = self.cells(column)
        mark = self._decimal or decimal_mark(cells) or self._mark_elsewhere(cells)
        values = []
        for row, cell in zip(self.rows, cells):
            if MISSING.fullmatch(cell):
                raise self.error(row, f"there is a gap in {column}" + f": {cell!r} marks a missing value" * bool(cell))
            value = parse_number(cell, "." if not self._delimiter and "e" in cell else mark)
            if value is None or abs(value) > 1e15:
                raise self.error(
                    row, f"{cell[:40]!r} in {column} is not a usable number with the decimal mark {mark!r}"
                )
            values.append(value)
        return np.array(values)

    def _mark_elsewhere(self, cells: list[str]) -> str:
        """For a column whose numbers could all be read either way, such as 1,234."""
        if mark := decimal_mark(cell for c in self.columns if c.kind == "number" for cell in self.cells(c)):
            return mark
        for row, cell in zip(self.rows, cells):
            doubtful = self._delimiter == ";" or ("," in cell and self._delimiter != ",")
            if doubtful and parse_number(cell, ".") != parse_number(cell, ","):
                raise self.error(
                    row, f"{cell!r} may have decimals or thousands; give --decimal point or --decimal comma"
                )
        return "."


def _headers(grid: Grid, start: int, kinds: list[str]) -> list[str]:
    """Each column's name, with its entry in a units row. A comment can be the header if nothing else is."""
    above = [row for row in grid.rows[:start] if any(character.isalpha() for character in "".join(row.cells))]
    comments = [row for row in grid.comments if row.line < grid.rows[start].line]
    for rows in (above, comments):
        fitted = [_fit_header(row, kinds, grid.delimiter) for row in rows[-2:]]
        if len(fitted) == 2 and fitted[0] and _is_units_row(rows[-1]):
            units = fitted[1] or [""] * (len(kinds) - len(rows[-1].cells)) + rows[-1].cells
            return [f"{name} {unit}".strip() for name, unit in zip(fitted[0], units)]
        if fitted and fitted[-1] and (len(kinds) == 1 or sum(map(bool, fitted[-1])) > 1 or not fitted[-1][0]):
            return fitted[-1]
    return [""] * len(kinds)


def _fit_header(row: Row, kinds: list[str], delimiter: str) -> list[str] | None:
    if delimiter != " ":
        return (row.cells + [""] * len(kinds))[: len(kinds)]
    for cells in (re.split(r"\s{2,}", row.text.strip()), row.cells):
        if len(cells) == len(kinds) - 1 and "clock" in kinds:  # one name over a date and its time
            cells = [*cells[: kinds.index("clock")], "", *cells[kinds.index("clock") :]]
        if len(cells) == len(kinds):
            return cells
    return None


def _is_units_row(row: Row) -> bool:
    def is_unit(cell: str) -> bool:
        plain = any(re.fullmatch(unit.pattern, words(cell)) for units in UNITS.values() for unit in units)
        return plain or cell.startswith(("(", "["))

    return any(map(is_unit, row.cells)) and not any(
        re.search("flow|elev|level|stor|流量|水位", c.lower()) for c in row.cells
    )
