"""Reads the terms that only some decks have: prices by US jurisdiction, limits on a call's charge, and grace."""

import re
from collections.abc import Sequence
from decimal import Decimal
from typing import Any

from billing_portal.tables import BadCell, normalise_header, shown
from rating.deckfiles.grid import Column, Grid
from rating.deckfiles.headers import Role, currency_in
from rating.deckfiles.increments import LONGEST_SECONDS
from rating.deckfiles.prices import Money

JURISDICTION = "jurisdiction"
INTERSTATE, INTRASTATE, INDETERMINATE = "cost_per_minute", "intrastate_cost_per_minute", "indeterminate_cost_per_minute"
MINIMUM, MAXIMUM, GRACE = "minimum_charge", "maximum_charge", "grace_seconds"
LABELS = {
    INTRASTATE: "intrastate price",
    INDETERMINATE: "indeterminate price",
    MINIMUM: "minimum charge",
    MAXIMUM: "maximum charge",
    GRACE: "grace time",
}

_JURISDICTIONS = {
    INTERSTATE: re.compile(r"inter(?!nat|nal|net|val|lata|conn)"),
    INTRASTATE: re.compile(r"intra(?!lata)"),
    INDETERMINATE: re.compile(r"indet|undet|nonjur|unknown|^(?:rate|new)?(?:ij|nj|npr|ind)(?:rate|price|cost|usd)*$"),
}
_PLAIN_PRICE = re.compile(r"(?:default)?(?:cost|rate|price)(?:default)?")
# "Min cost" and "Min price" are left out: they are as often the price of a minute.
_LIMITS = {
    MINIMUM: re.compile(r"(?:minimum(?:call)?(?:charge|cost|fee|amount)|min(?:call)?charge)(?:percall)?"),
    MAXIMUM: re.compile(r"max(?:imum)?(?:call)?(?:charge|cost|fee|amount)(?:percall)?"),
    GRACE: re.compile(r"grace(?:time|period)?(?:sec(?:ond)?s?)?"),
}
_BRACKETS_OR_CURRENCY = re.compile(r"\([^()]*\)|\b[A-Z]{3}$")
_NO_LIMIT = {"", "-", "–", "none", "-1"}


def prices_by_jurisdiction(candidates: Sequence[Column]) -> dict[str, Column]:
    """Empty unless one column each is named for interstate and intrastate calls."""
    named = {
        field: [column for column in candidates if pattern.search(normalise_header(column.title))]
        for field, pattern in _JURISDICTIONS.items()
    }
    # As our own API names it.
    named[INTERSTATE] = named[INTERSTATE] or [c for c in candidates if normalise_header(c.title) == "costperminute"]
    if len(named[INTERSTATE]) != 1 or len(named[INTRASTATE]) != 1 or len(named[INDETERMINATE]) > 1:
        return {}
    # Some switches call the indeterminate price just "Cost".
    plain = [column for column in candidates if _PLAIN_PRICE.fullmatch(normalise_header(column.title))]
    named[INDETERMINATE] = named[INDETERMINATE] or plain[:1]
    found = {field: columns[0] for field, columns in named.items() if columns}
    return found if len(set(found.values())) == len(found) else {}


def limit_columns(grid: Grid, *, is_ours: bool) -> dict[str, Column]:
    """Those that are plainly named. Any other stays a term that the operator is asked about."""
    found = {}
    for field, pattern in _LIMITS.items():
        columns = [
            column
            for column in grid.with_role(Role.UNMODELLED)
            if pattern.fullmatch(normalise_header(_BRACKETS_OR_CURRENCY.sub("", column.title)))
        ]
        if len(columns) == 1 and (is_ours or not _is_in_doubt(field, columns[0])):
            found[field] = columns[0]
    return found


def _is_in_doubt(field: str, column: Column) -> bool:
    if field == GRACE:
        return bool(re.search(r"\bms\b|milli|min", column.title, re.IGNORECASE))
    # A "minimum charge" of 60 is usually seconds, unless its header names a currency.
    amounts = [cell.strip() for cell in column.sample() if re.search("[1-9]", cell)]
    return field == MINIMUM and bool(amounts) and all(map(str.isdigit, amounts)) and not currency_in(column.title)


def read_further_terms(
    grid: Grid, columns: dict[str, Column], money: Money, excused: list[bool], *, is_ours: bool
) -> dict[str, Sequence[Any]]:
    fields: dict[str, Sequence[Any]] = {}
    for field, column in columns.items():
        subject = LABELS[field]
        if field == GRACE:
            fields[field] = grid.read(column.cells, _seconds, 0, subject=subject, excused=excused)
        elif field in (MINIMUM, MAXIMUM):
            limits = money.optional(column, excused, subject=subject, blanks=_NO_LIMIT, per_call=True)
            # Switches write 0 for no limit.
            fields[field] = limits if is_ours else [limit or None for limit in limits]
        else:
            blanks = {""} if is_ours or field == INDETERMINATE else set()
            fields[field] = money.optional(column, excused, subject=subject, blanks=blanks)
    if MINIMUM in fields and MAXIMUM in fields:
        _refuse_crossed_limits(grid, fields[MINIMUM], fields[MAXIMUM])
    return fields


def _seconds(cell: str) -> int:
    match = re.fullmatch(r"-?|([0-9]{1,5})(?:[.,]0+)?\s*(?:s|secs?|seconds?)?", cell.strip().lower())
    if match is None or int(match[1] or 0) > LONGEST_SECONDS:
        raise BadCell(f"{shown(cell)} is not a whole number of seconds up to {LONGEST_SECONDS:,}")
    return int(match[1] or 0)


def _refuse_crossed_limits(grid: Grid, minimums: Sequence[Decimal | None], maximums: Sequence[Decimal | None]) -> None:
    for index, (minimum, maximum) in enumerate(zip(minimums, maximums, strict=True)):
        if minimum is not None and maximum is not None and maximum < minimum:
            grid.refuse(index, f"the maximum charge {maximum:f} is below the minimum charge {minimum:f}")
