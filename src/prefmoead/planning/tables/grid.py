"""A text file or a spreadsheet as rows of cells."""

import csv
import datetime
import io
import itertools
import re
import unicodedata
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from ...common.decoding import decode, read_bytes
from .numbers import is_number
from .times import is_clock, is_date

MAX_ROWS = 50_000
MAX_COLUMNS = 500
_MAX_UNPACKED = 500 * 2**20
_COMMENT = re.compile(r"""\s*["']?(?:#(?![,;\t]|N/A)|//|%|!|sep=)""")


class Row(NamedTuple):
    line: int
    cells: list[str]
    text: str = ""  # the line as written, where its cells are set apart by spaces


class Grid(NamedTuple):
    rows: list[Row]  # neither empty ones nor comments
    comments: list[Row]
    delimiter: str  # "" for a spreadsheet


def is_value(cell: str) -> bool:
    return is_number(cell) or is_date(cell) or is_clock(cell)


def read_grid(path: Path, sheet: str | None, sheet_flag: str) -> Grid:
    content = read_bytes(path)
    if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        grid = Grid([row for row in _sheet_rows(path, content, sheet, sheet_flag) if any(row.cells)], [], "")
    else:
        grid = _text_grid(path, decode(path, content))
    _check_size(path, len(grid.rows), max((len(row.cells) for row in grid.rows), default=0))
    return grid


def _check_size(path: Path, rows: int, columns: int) -> None:
    if rows > MAX_ROWS or columns > MAX_COLUMNS:
        raise ValueError(f"{path} is beyond the limit of {MAX_ROWS:,} rows and {MAX_COLUMNS} columns")


def _clean(cell: str) -> str:
    if not cell.isascii():
        cell = re.sub("(?<=10)(?=[⁰¹²³⁴-⁹])", "^", cell).replace("−", "-").replace("\u200b", "")
        cell = unicodedata.normalize("NFKC", cell)
    cell = " ".join(cell.split())
    return cell.lstrip("=").strip("\"'").strip() if cell[:1] in "='\"" else cell


def _text_grid(path: Path, text: str) -> Grid:
    lines = re.split(r"\r\n|\r|\n", text.replace("，", ",").replace("；", ";"), maxsplit=4 * MAX_ROWS)
    body = ["" if _COMMENT.match(line) else line for line in lines]
    filled = [line for line in body if line.strip()]
    _check_size(path, len(filled), 0)
    if len(lines) > 4 * MAX_ROWS or max(map(len, filled), default=0) > 100_000:
        raise ValueError(f"{path} has more than {4 * MAX_ROWS:,} lines, or one longer than 100,000 characters")
    sample = filled[:: 1 + len(filled) // 200]
    try:
        delimiter = max("\t;|, ", key=lambda candidate: _fit(sample, candidate))
        if delimiter == "," and _is_one_column(filled):
            delimiter = ";"
        rows = [row for row in _split(body, delimiter) if any(row.cells)]
        remarks = [_COMMENT.sub("", line, count=1) if not kept else "" for line, kept in zip(lines[:200], body)]
        comments = [row for row in _split(remarks, delimiter) if any(row.cells)]
    except csv.Error as error:
        raise ValueError(f"{path} cannot be split into cells ({error}); look for an unclosed quote") from None
    return Grid(rows, comments, delimiter)


def _split(lines: list[str], delimiter: str) -> Iterator[Row]:
    if delimiter == " ":
        for number, line in enumerate(lines, start=1):
            yield Row(number, split_on_spaces(line), line)
        return
    reader, start = csv.reader((line + "\n" for line in lines), delimiter=delimiter, skipinitialspace=True), 1
    for cells in reader:
        yield Row(start, [_clean(cell) for cell in cells])
        start = reader.line_num + 1


def split_on_spaces(line: str) -> list[str]:
    """Quoted text, a date with a month's name, a unit in brackets and AM or PM stay with their cell."""
    cell = r""""[^"]*"|\d\d? [A-Za-z]{3,9} \d{4}|[A-Za-z]{3,9} \d\d?, \d{4}|[(\[][^)\]]*[)\]]"""
    cell += r"""|[^\s(\[]+(?: ?[(\[][^)\]]*[)\]]| [AaPp][Mm]\b)?"""
    return [_clean(found) for found in re.findall(cell, line)]


def _fit(lines: list[str], delimiter: str) -> float:
    """How well a delimiter cuts the lines into values: by their number, less the scraps that hold digits."""
    cells = [cell for line in lines for row in _split([line], delimiter) for cell in row.cells]
    values = sum(map(is_value, cells))
    present = sum(delimiter in line for line in lines) > len(lines) / 2
    scraps = sum(not is_value(cell) and any(c.isdigit() for c in cell) for cell in cells)
    if delimiter in "\t;|" and present and values:
        return 2.0  # these never stand inside a value
    return values / (values + scraps + 1e-9) - 0.001 * (delimiter == " ") - 0.002 * (not present)


def _is_one_column(lines: list[str]) -> bool:
    """A single header over numbers with decimal commas."""
    numbers = list(itertools.dropwhile(lambda line: not is_number(line.strip()), lines))
    titles = lines[: len(lines) - len(numbers)]
    return bool(titles and numbers) and "," not in titles[-1] and all(is_number(line.strip()) for line in numbers)


def _sheet_rows(path: Path, content: bytes, sheet: str | None, flag: str) -> list[Row]:
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        if content.startswith(b"PK"):
            with zipfile.ZipFile(io.BytesIO(content)) as archive:
                if sum(member.file_size for member in archive.infolist()) > _MAX_UNPACKED:
                    raise ValueError(f"{path} unpacks to more than the limit of {_MAX_UNPACKED // 2**20} MB")
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        if sheet is not None and sheet not in book.sheet_names:
            raise ValueError(f"{path} has no sheet {sheet!r}; {flag} can be one of {book.sheet_names}")
        tables = {}
        for name in [sheet] if sheet else book.sheet_names:
            page = book.get_sheet_by_name(name)
            _check_size(path, page.height, page.width)
            values = page.to_python(skip_empty_area=False)
            if sum(any(isinstance(value, int | float) for value in row) for row in values) > 1 or sheet:
                tables[name] = values
        tables = tables or {"": book.get_sheet_by_index(0).to_python(skip_empty_area=False)}
    except (CalamineError, zipfile.BadZipFile) as error:
        raise ValueError(f"{path} cannot be read as a spreadsheet: {error}") from None
    if len(tables) > 1:
        raise ValueError(f"{path} has several sheets with numbers, {list(tables)}; choose one with {flag}")
    return [Row(number, list(map(_as_text, row))) for number, row in enumerate(tables.popitem()[1], start=1)]


def _as_text(value: Any) -> str:
    """A spreadsheet's own numbers get a form that no decimal mark can misread."""
    if isinstance(value, float):
        return str(int(value)) if value.is_integer() else f"{value:.17e}"
    if isinstance(value, datetime.timedelta):
        seconds = round(value.total_seconds())
        return f"{seconds // 3600}:{seconds // 60 % 60:02}:{seconds % 60:02}"
    return _clean(str(value))
