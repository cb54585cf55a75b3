"""Finds the currency that a bill states, and asks when it is not the supplier's."""

import re
from collections.abc import Iterator
from itertools import takewhile
from typing import IO

from billing_portal.errors import Refusal
from billing_portal.questions import NeedsAnswers, Question
from billing_portal.tables import each_table, normalise_header, split_currency
from billing_portal.tables.numbers import WRITTEN_WITH_A_DOLLAR, currency_of
from cdrs.intake.files.mappings import columns_by_field
from cdrs.readers.mapping import looks_like_call
from cdrs.readers.parts import Part, parts_of
from rating.deckfiles.headers import Role, currency_in, role_of
from rating.deckfiles.notes import Prose
from reports.models import Reconciliation

ANSWER = "assume_currency"

_IN_JSON = re.compile(r'"(?:price_?unit|currency)"\s*:\s*"([a-z]{3})"', re.IGNORECASE)
_HUNDREDTHS = {"p": "GBP", "c": None}


def settle_currency(check: Reconciliation, file: IO[bytes], columns: str) -> tuple[bool, list[str]]:
    """Whether the bill's prices can be compared with the agreed ones, and any warning. Nothing is converted."""
    ours = check.supplier.deck.currency
    stated = set(_stated(file, check.name, columns_by_field(columns)))
    foreign = sorted(stated - {ours} - ({"$"} if ours in WRITTEN_WITH_A_DOLLAR else set()))
    if not foreign:
        return True, []
    theirs, answer = " and ".join(foreign), check.options.get(ANSWER, "").upper()
    if answer == ours:
        return True, [f"The bill says {theirs}; its prices were taken as {ours}."]
    if answer in foreign:
        return False, [f"The bill is in {theirs}, so its prices were not checked. Amounts are at the agreed rates."]
    if answer:
        raise Refusal(f"The bill's currency is {ours} or {theirs}. Answer with one of those.", field=ANSWER)
    text = f"{check.name} is in {theirs}, but the rates of {check.supplier} are in {ours}. Which are its prices in?"
    choices = (
        (foreign[0], f"{theirs}: check the calls and their lengths, but not the prices"),
        (ours, f"{ours}: the bill is mislabelled"),
    )
    raise NeedsAnswers([Question(ANSWER, text, choices)])


def _stated(file: IO[bytes], name: str, mapping: dict[str, str]) -> Iterator[str]:
    file.seek(0)
    for table in each_table(file, name=name):
        for part in parts_of(table, 1):
            if not table.is_workbook and part.opening.lstrip()[:1] in ("{", "["):
                yield from (code.upper() for line in part.lines() for code in _IN_JSON.findall(line))
            else:
                yield from filter(None, _stated_in_table(part, mapping.get("cost") or mapping.get("cents")))


def _stated_in_table(part: Part, price_column: str | None) -> Iterator[str | None]:
    above = list(takewhile(lambda cells: not looks_like_call(cells), (cells for _, cells, _ in part.head)))
    header = max(reversed(above), key=lambda cells: sum(map(bool, cells)), default=[])
    yield Prose([" ".join(cells) for cells in above if cells is not header]).currency()
    keys = [normalise_header(title[:200]) for title in header]
    prices = [place for place, title in enumerate(header) if role_of(title) is Role.PRICE]
    if price_column and normalise_header(price_column) in keys:
        prices = [keys.index(normalise_header(price_column))]
    elif price_column and price_column.isdecimal():
        prices = [int(price_column) - 1]
    yield from (currency_in(header[place]) for place in prices if place < len(header))
    named = [place for place, key in enumerate(keys) if key == "priceunit" or role_of(header[place]) is Role.CURRENCY]
    if len(above) == len(part.head):  # a cover sheet
        return
    cells_seen = set()
    # A bill that names a currency on each row may change it further down.
    shows_signs = any(_sign(cells, place) for _, cells, _ in part.head for place in prices)
    for _, cells, _ in part.rows() if named or shows_signs else ():
        cells_seen |= {cells[place] for place in named if place < len(cells)}
        yield from (_sign(cells, place) for place in prices)
    yield from map(currency_of, cells_seen)


def _sign(cells: list[str], place: int) -> str | None:
    sign = split_currency(cells[place])[1] if place < len(cells) else None
    return _HUNDREDTHS.get(sign, sign) if sign else None
