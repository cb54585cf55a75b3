"""Reads whether each price is for the calls that a tenant makes, or for those that come in."""

import re
from functools import partial

from billing_portal.tables import BadCell, normalise_header, shown
from rating.deckfiles.answers import Questionnaire
from rating.deckfiles.grid import Column, Grid
from rating.deckfiles.headers import Role
from rating.deckfiles.notes import Prose
from rating.scopes import INBOUND, OUTBOUND

DIRECTIONS = {
    **dict.fromkeys(("outbound", "out", "outgoing", "termination"), OUTBOUND),
    **dict.fromkeys(("inbound", "in", "incoming", "origination"), INBOUND),
}
_SAYS_INBOUND = re.compile(r"inbound|incoming|origination(?!based)|eingehend|entrant|inkomend|входящ")
_SAYS_OUTBOUND = re.compile(r"outbound|outgoing|termination")
_CHOICES = [(INBOUND, "Calls that come in to these numbers"), (OUTBOUND, "Calls that are made to these prefixes")]


def read_directions(
    grid: Grid, prices: list[Column], sheet: str | None, prose: Prose, questionnaire: Questionnaire
) -> list[str]:
    column = next(iter(grid.with_role(Role.DIRECTION)), None)
    usual = OUTBOUND
    if column is None or not all(map(normalise_header, set(column.cells))):
        usual = _choose_direction(_sign_of_inbound(prices, sheet, prose), questionnaire)
    if column is None:
        return [usual] * len(grid.lines)
    return grid.read(column.cells, partial(_parse, usual), usual, subject="direction")


def _parse(usual: str, cell: str) -> str:
    direction = DIRECTIONS.get(normalise_header(cell) or usual)
    if direction is None:
        raise BadCell(f"{shown(cell)} is neither outbound nor inbound")
    return direction


def _sign_of_inbound(prices: list[Column], sheet: str | None, prose: Prose) -> str | None:
    """Only a sign, since a carrier calls inbound the traffic that we send to it."""
    names = {column.title: f"The prices are in {column.label}" for column in prices}
    if sheet:
        names.setdefault(sheet, f"The sheet is named {shown(sheet)}")
    for name, sign in names.items():
        if _SAYS_INBOUND.search(normalise_header(name)):
            return sign
        if _SAYS_OUTBOUND.search(normalise_header(name)):
            return None
    return "A note speaks of inbound prices" if prose.mentions_inbound_prices() else None


def _choose_direction(sign: str | None, questionnaire: Questionnaire) -> str:
    question = "Which calls do they price?"
    if sign is None and questionnaire.is_remembered("direction"):
        # A carrier's lists for both directions may well have the same headers.
        if questionnaire.remembered("direction").lower() != OUTBOUND:
            text = f"The last file's prices were for inbound calls, but nothing says that these are. {question}"
            questionnaire.ask("direction", text, _CHOICES)
        return OUTBOUND
    if sign is None and not questionnaire.given("direction"):
        return OUTBOUND
    direction = questionnaire.choose("direction", f"{sign or 'The rows have no direction'}. {question}", _CHOICES)
    if direction:
        questionnaire.reading.append(f"Rows without a direction price {direction} calls.")
    return direction or OUTBOUND
