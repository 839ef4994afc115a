"""Dates and clock times in their common spellings."""

import re
from datetime import UTC, datetime, timedelta, timezone
from typing import Literal

DateOrder = Literal["dmy", "mdy", "ymd"]

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_MONTH = rf"(?P<name>{'|'.join(_MONTHS)})[a-z]*\.?"
_CLOCK = (
    r"(?P<hour>\d{1,2})(?:[:时点h.]?(?P<minute>\d\d)(?:[:分]?(?P<second>\d\d(?:[.,]\d+)?)秒?|分)?|[时点h])?"
    r" ?(?:(?P<half>[ap])\.?m\.?)? ?(?P<zone>z|utc|gmt|[+-]\d\d(?::?\d\d)?)?"
)
_STAMPS = [
    re.compile(rf"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?{date}(?:(?:{gap}){_CLOCK})?", re.IGNORECASE | re.ASCII)
    for date, gap in (
        (r"(?P<year>\d{4})[-/.年] ?(?P<month>\d\d?)[-/.月] ?(?P<day>\d\d?)日?", r"[t_, ]+|(?<=日)"),
        (r"(?P<first>\d\d?)(?P<mark>[-/.]) ?(?P<middle>\d\d?)[-/.] ?(?P<year>\d{4}|\d\d)", "[t_, ]+"),
        (rf"(?P<day>\d\d?)(?:st|nd|rd|th|\.)?[-/ ]?{_MONTH}[-/, ]*(?P<year>\d{{4}}|\d\d)", "[:, ]+"),
        (rf"{_MONTH}[- ](?P<day>\d\d?)(?:st|nd|rd|th)?[-, ]+(?P<year>\d{{4}})", "[, ]+(?:at )?"),
        (rf"(?P<year>\d{{4}})[- ]{_MONTH}[- ](?P<day>\d\d?)", "[, ]+"),
        (r"(?P<year>(?:18|19|20)\d\d)(?P<month>0\d|1[012])(?P<day>[0-3]\d)", "[t_ ]?"),
    )
]
_ELAPSED = re.compile(r"(\d+):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?( ?[ap]\.?m\.?)?", re.IGNORECASE | re.ASCII)


def _match(text: str) -> dict[str, str] | None:
    return next((found.groupdict() for pattern in _STAMPS if (found := pattern.fullmatch(text))), None)


def is_date(text: str) -> bool:
    return len(text) >= 6 and _match(text) is not None


def is_clock(text: str) -> bool:
    return _ELAPSED.fullmatch(text) is not None


def possible_orders(text: str) -> list[DateOrder]:
    """How a date may be meant. With dots, the day always comes first."""
    parts = _match(text) or {}
    if "first" not in parts or (parts["mark"] == "." and len(parts["year"]) == 4):
        return ["dmy"]
    return ["dmy", "mdy"] if len(parts["year"]) == 4 else ["dmy", "mdy", "ymd"]


def parse_clock(text: str) -> float | None:
    """Hours, from h:mm or h:mm:ss. They may exceed 24."""
    if not (found := _ELAPSED.fullmatch(text)):
        return None
    hour = int(found[1]) % 12 + 12 * ("p" in found[4].lower()) if found[4] else int(found[1])
    return hour + int(found[2]) / 60 + float(found[3] or 0) / 3600


def parse_date(text: str, order: DateOrder) -> datetime | None:
    """A date with an optional time, or None. 24:00 is the next midnight.

    >>> print(parse_date("01Feb2017 24:00", "dmy"), parse_date("2/1/2017 1:30 PM", "mdy"))
    2017-02-02 00:00:00 2017-02-01 13:30:00
    """
    if not (parts := _match(text)):
        return None
    if "first" in parts:
        fields = dict(zip(order, (parts["first"], parts["middle"], parts["year"])))
        parts |= {"day": fields["d"], "month": fields["m"], "year": fields["y"]}
    year = int(parts["year"])
    year += 0 if len(parts["year"]) == 4 else 2000 if year < 69 else 1900
    month = _MONTHS.index(parts["name"].lower()) + 1 if "name" in parts else int(parts["month"])
    hour, minute = int(parts["hour"] or 0), int(parts["minute"] or 0)
    second = float((parts["second"] or "0").replace(",", "."))
    if minute > 59 or second >= 61 or hour + minute / 60 > (12.99 if parts["half"] else 24):
        return None
    hour = hour % 12 + 12 * (parts["half"].lower() == "p") if parts["half"] else hour
    try:
        day = datetime(year, month, int(parts["day"]), tzinfo=_zone(parts["zone"]))
        return day + timedelta(hours=hour, minutes=minute, seconds=round(second))
    except (ValueError, OverflowError):
        return None


def _zone(text: str | None) -> timezone | None:
    if not text or text[0] not in "+-":
        return UTC if text else None
    offset = timedelta(hours=int(text[1:3]), minutes=int(text[3:].lstrip(":") or 0))
    return timezone(offset if text[0] == "+" else -offset)
