"""Reads the dates between which each price holds."""

import re
from datetime import UTC, datetime, timedelta, tzinfo
from functools import partial

from billing_portal.tables import DAY_FIRST, MONTH_FIRST, BadCell, date_order, needs_date_order, parse_moment, shown
from rating.deckfiles.answers import Questionnaire
from rating.deckfiles.grid import Column, Grid
from rating.deckfiles.headers import Role
from rating.deckfiles.notes import Prose, zone_in

_NO_DATE = re.compile(r"|-+|0|n/?a|none|null|now|immediate(?:ly)?|asap|current|never|open|0000-00-00.*", re.IGNORECASE)
# After a point these digits are a fraction, as of a spreadsheet's day 46023.3000, unless a day and a month come first.
_FAR_FUTURE = re.compile(r"(?:(?<![0-9.])|^[0-9]{1,2}\.[0-9]{1,2}\.)(?:9999|2999|3000)(?![0-9])|^99991231$")
_SHORT_ORDERS = {"dmy": DAY_FIRST, "day": DAY_FIRST, "mdy": MONTH_FIRST, "month": MONTH_FIRST}
_SERIAL = re.compile(r"[3-7][0-9]{4}(?:\.[0-9]+)?")
_SERIAL_ZERO = datetime(1899, 12, 30)  # noqa: DTZ001

Moments = list[datetime | None]


def read_periods(
    grid: Grid, start: Column | None, prose: Prose, questionnaire: Questionnaire, zone: tzinfo
) -> tuple[Moments, Moments]:
    end = next((column for column in grid.with_role(Role.END) if any(column.cells) and column is not start), None)
    columns = [column for column in (start, end) if column]
    starts: Moments = [None] * len(grid.lines)
    ends = starts
    if not columns:
        return starts, ends
    order = _choose_order(grid, columns, prose, questionnaire)
    zone = zone_in(" ".join(column.title for column in columns).upper()) or zone_in(prose.text) or zone
    if start:
        cells = start.cells
        for times in grid.with_role(Role.START_TIME)[:1]:
            cells = [f"{day} {time}" if day else "" for day, time in zip(cells, times.cells, strict=True)]
        starts = grid.read(cells, partial(_moment, order, zone, False), None, subject="date")
        questionnaire.reading.append(f"Prices start on the date in {start.label}, in {zone} unless it names a zone.")
    if end:
        ends = grid.read(end.cells, partial(_moment, order, zone, True), None, subject="end date")
        questionnaire.reading.append(f"Prices end as {end.label} says; a date without a time includes that day.")
        for index, (first, last) in enumerate(zip(starts, ends, strict=True)):
            if first and last and last <= first:
                grid.refuse(index, f"end date {shown(end.cells[index])} is not after the start date")
    return starts, ends


def _choose_order(grid: Grid, columns: list[Column], prose: Prose, questionnaire: Questionnaire) -> str | None:
    cells = {cell: column for column in columns for cell in dict.fromkeys(column.cells)}
    example = next(filter(needs_date_order, cells), None)
    if example is None:
        return None
    titles = " ".join(column.title for column in columns)
    order = date_order(cells, titles) or date_order(cells, titles + prose.text)
    if order is None:
        one, other = (_spelled_out(example, order) for order in (DAY_FIRST, MONTH_FIRST))
        text = f"The date {shown(example)} on line {grid.line_of(cells[example], example)} may be {one} or {other}."
        choices = [(DAY_FIRST, f"Day first ({one})"), (MONTH_FIRST, f"Month first ({other})")]
        answer = _SHORT_ORDERS.get((questionnaire.answer("date_order") or "").lower())
        order = answer or questionnaire.choose("date_order", text, choices) or DAY_FIRST
    elif (told := questionnaire.given("date_order")) and _SHORT_ORDERS.get(told.lower(), told) != order:
        questionnaire.warnings.append(f"The file shows that its dates are {order}, so {shown(told)} was not used.")
    questionnaire.reading.append(f"Dates are {order}.")
    return order


def _spelled_out(cell: str, order: str) -> str:
    try:
        moment = parse_moment(cell, order)
    except BadCell:
        return order
    return f"{moment.day} {moment:%B %Y}"


def _moment(order: str | None, zone: tzinfo, is_end: bool, cell: str) -> datetime | None:
    text = cell.strip()
    if _NO_DATE.fullmatch(text) or (is_end and _FAR_FUTURE.search(text)):
        return None
    if _SERIAL.fullmatch(text):  # a spreadsheet's count of days, shown when the cell has lost its format
        moment = _SERIAL_ZERO + timedelta(seconds=round(float(text) * 86400))
    else:
        moment = parse_moment(text, order)
    if is_end and ":" not in text and moment.time() == datetime.min.time():
        moment += timedelta(days=1)
    return (moment if moment.tzinfo else moment.replace(tzinfo=zone)).astimezone(UTC)
