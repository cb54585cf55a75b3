"""The classes of US call, and a deck's say in them. No database or Django."""

import re
from collections.abc import Mapping
from decimal import Decimal
from typing import Any, NamedTuple

from rating.dialling.addresses import unescaped
from rating.dialling.numbers import without_punctuation
from rating.jurisdictions.area_codes import STATE_BY_AREA_CODE

INTERSTATE = "interstate"
INTRASTATE = "intrastate"
INDETERMINATE = "indeterminate"
JURISDICTIONS = (INTERSTATE, INTRASTATE, INDETERMINATE)

HIGHER = "higher"

NOT_AN_LRN = "An LRN is a North American number of ten digits, such as 2025440000."
_ROUTING_NUMBER = re.compile(r"(?:\+?1)?([2-9][0-9]{9})")
_RN_PARAMETER = re.compile(r";rn=([^;@>?]*)", re.IGNORECASE)


def routing_number(lrn: str) -> str | None:
    """An LRN in international digits, with or without its 1. None for what is no North American number."""
    found = _ROUTING_NUMBER.fullmatch(without_punctuation(lrn))
    return "1" + found[1] if found else None


def lrn_in(destination: str) -> str:
    """From an address such as `sip:+12025331234;npdi;rn=+12025440000@example.com`. Empty if it has none."""
    found = _RN_PARAMETER.search(destination)
    return unescaped(found[1]) if found else ""


def has_jurisdictions(rate: Any) -> bool:
    """Of a stored rate, a file's row or a candidate."""
    return rate.intrastate_cost_per_minute is not None or rate.indeterminate_cost_per_minute is not None


class UsRules(NamedTuple):
    """A tenant's own rates go by the defaults."""

    uses_lrn: bool = False
    unplaced_caller_pays: str = INDETERMINATE
    states: Mapping[str, str] = STATE_BY_AREA_CODE

    def jurisdiction(self, caller: str, number: str) -> str:
        """Both in international digits."""
        origin, destination = self.state_of(caller), self.state_of(number)
        if not (origin and destination):
            return INDETERMINATE
        return INTRASTATE if origin == destination else INTERSTATE

    def state_of(self, number: str) -> str | None:
        # No exchange starts with 0 or 1, so such a number is made up.
        return self.states.get(number[1:4]) if len(number) == 11 and number[0] == "1" and number[4] > "1" else None

    def price(self, rate: Any, jurisdiction: str) -> tuple[Decimal, str]:
        """The rate's price a minute for such a call, and whose price that is."""
        interstate, intrastate = rate.cost_per_minute, rate.intrastate_cost_per_minute
        column = self.unplaced_caller_pays if jurisdiction == INDETERMINATE else jurisdiction
        if column == INDETERMINATE and rate.indeterminate_cost_per_minute is not None:
            return rate.indeterminate_cost_per_minute, INDETERMINATE
        if intrastate is None or column == INTERSTATE or (column != INTRASTATE and interstate > intrastate):
            return interstate, INTERSTATE
        return intrastate, INTRASTATE


USUAL_RULES = UsRules()
