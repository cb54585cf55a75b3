"""Checks each column's header against its content, and finds the columns of names and start dates."""

import re

from billing_portal.tables import normalise_header
from rating.deckfiles import shapes
from rating.deckfiles.answers import Questionnaire
from rating.deckfiles.directions import DIRECTIONS
from rating.deckfiles.grid import Column, Grid
from rating.deckfiles.headers import Role
from rating.deckfiles.picking import pick
from rating.deckfiles.shapes import share
from rating.deckfiles.statuses import is_marker
from rating.scopes import INBOUND, OUTBOUND

_DECIMAL_PLACES = {"2", "3", "4", "5"}
_TIME_OF_DAY = re.compile(r"\s*[0-2]?[0-9]:[0-5][0-9](?::[0-5][0-9])?\s*(?:[ap]m)?", re.IGNORECASE)


def check_roles_against_content(grid: Grid) -> None:
    """A header can mislead: "Country Code" may hold "GB", and "Destination" may hold the prefixes."""
    for column in grid.columns:
        cells = column.sample()
        is_words = share(cells, shapes.looks_like_words) > 0.5
        if column.role in (Role.PREFIX, Role.COUNTRY_CODE, Role.AREA_CODE, Role.RANGE_END):
            if not any(map(shapes.looks_like_codes, cells)) or share(cells, shapes.looks_like_words) > 0.9:
                column.role = Role.IGNORED
        elif column.role is Role.DIRECTION and not share(cells, lambda cell: normalise_header(cell) in DIRECTIONS):
            column.role = Role.NAME
        elif column.role is Role.TIME_BAND and normalise_header(column.title) in ("band", "rateband", "tariffband"):
            if not share(cells, re.compile(r"peak|weekend|evening|day|night", re.IGNORECASE).search):
                column.role = Role.IGNORED  # a charge band, which only groups destinations
        elif column.role is Role.INCREMENT and normalise_header(column.title) == "rounding":
            if all(cell.strip() in _DECIMAL_PLACES for cell in cells):
                column.role = Role.UNMODELLED
        elif column.role is Role.UNKNOWN:
            if share(cells, _TIME_OF_DAY.fullmatch) > 0.5:
                follows_date = column.position and grid.columns[column.position - 1].role is Role.START
                is_start = follows_date and normalise_header(column.title) in ("", "time", "starttime")
                column.role = Role.START_TIME if is_start else Role.UNMODELLED
            elif is_words and share(cells, lambda cell: normalise_header(cell) in (INBOUND, OUTBOUND)) == 1:
                column.role = Role.DIRECTION
            elif is_words and normalise_header(column.title) in ("unit", "units"):
                column.role = Role.PRICE_PER
            elif share(cells, shapes.looks_like_increments) > 0.5 and not grid.with_role(Role.INCREMENT):
                column.role = Role.INCREMENT
            elif is_words and share(cells, is_marker) > 0.8:
                column.role = Role.STATUS
    prices = grid.with_role(Role.PRICE)
    with_amounts = [column for column in prices if any(map(shapes.looks_like_amount, column.sample()))]
    for column in prices:
        if with_amounts and column not in with_amounts:
            column.role = Role.IGNORED


def choose_start_column(grid: Grid, questionnaire: Questionnaire) -> Column | None:
    named = [column for column in grid.with_role(Role.START) if any(column.cells)]
    effective = [column for column in named if normalise_header(column.title) != "date"]
    dated = [column for column in grid.with_role(Role.UNKNOWN) if share(column.sample(), shapes.looks_like_date) > 0.5]
    candidates = effective or named or dated
    # Under a header that we do not know, a date may be a start, an end, or neither.
    is_unsure = not named and any(column.title for column in dated)
    return pick(grid, questionnaire, "date_column", "the date on which a price starts", candidates, unsure=is_unsure)


def choose_name_column(grid: Grid) -> Column | None:
    """Of "Country" and "Description", the one that tells more rows apart."""
    for role in (Role.NAME, Role.UNKNOWN):
        samples = {column: column.sample() for column in grid.with_role(role)}
        worded = [column for column, cells in samples.items() if share(cells, shapes.looks_like_words) > 0.5]
        if role is Role.NAME and len(samples) == 1:
            return next(iter(samples))
        if worded:
            return max(worded, key=lambda column: sum(map(len, set(samples[column]))))
    return None
