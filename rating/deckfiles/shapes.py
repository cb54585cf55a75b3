"""What a cell looks like, before it is read."""

import re
from collections.abc import Callable, Sequence

from billing_portal.tables import BadCell, parse_moment, split_currency
from billing_portal.tables.dates import DAY_FIRST, MONTH_FIRST
from billing_portal.tables.numbers import possible_marks

USUAL_INCREMENTS = {"1", "6", "10", "12", "15", "18", "20", "24", "30", "45", "60", "90", "120", "180"}
_CODES = re.compile(r"""[\s'"=+(_^]*[0-9][-–0-9\s,;:/|+()]*(?:[.,]0+|[.,][0-9]+[eE]\+?[0-9]+)?[\s"*%xX.]*""")
_FRACTION = re.compile(r"[.,][0-9]|[0-9][eE]-")
_INCREMENTS = re.compile(r"\s*[0-9]{1,3}\s*[/+]\s*[0-9]{1,3}\s*")


def looks_like_codes(cell: str) -> bool:
    return cell.isdigit() or bool(_CODES.fullmatch(cell[:200]) and not cell.lstrip().startswith(("0,", "0.")))


def looks_like_amount(cell: str) -> bool:
    return len(cell) < 80 and bool(possible_marks(split_currency(cell)[0]))


def looks_like_price(cell: str) -> bool:
    """An amount that could not be a count or a code."""
    return looks_like_amount(cell) and bool(_FRACTION.search(cell) or split_currency(cell)[1])


def looks_like_increments(cell: str) -> bool:
    return _INCREMENTS.fullmatch(cell) is not None


def looks_like_date(cell: str) -> bool:
    for order in () if cell.isdigit() else (DAY_FIRST, MONTH_FIRST):
        try:
            parse_moment(cell, order)
        except BadCell:
            continue
        return True
    return False


def looks_like_words(cell: str) -> bool:
    return any(map(str.isalpha, cell[:80])) and not looks_like_amount(cell) and not looks_like_codes(cell)


def share(cells: Sequence[str], test: Callable[[str], object]) -> float:
    """The part of the filled cells that passes the test."""
    filled = [cell for cell in cells if cell.strip()]
    return sum(bool(test(cell)) for cell in filled) / len(filled) if filled else 0.0
