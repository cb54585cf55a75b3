"""A rate's scope: which calls it is for. Rates of one owner with the same scope are versions of one price.

A call's jurisdiction is no part of it. The scope picks the rate, and the jurisdiction one of that rate's prices.
"""

from collections.abc import Iterator

OUTBOUND = "outbound"
INBOUND = "inbound"
SHORT_CODE = "short_code"

# As both a stored rate and a deck file's row name them.
SCOPE_FIELDS = ("prefix", "origin_prefixes", "time_band", "direction", "is_short_code")
Scope = tuple[str, tuple[str, ...], str, str, bool]

# `service_of`, for a query of the rates table.
SERVICE_SQL = f"CASE WHEN is_short_code THEN '{SHORT_CODE}' ELSE direction END"


def service_of(direction: str, is_short_code: bool) -> str:
    """What a rate prices. Each is a list of its own, so the short code 118118 never prices a call to 1 181 18…"""
    return SHORT_CODE if is_short_code else direction


def plain_scope(prefix: str, direction: str = OUTBOUND, is_short_code: bool = False) -> Scope:
    """For every caller, at every hour."""
    return prefix, (), "", direction, is_short_code


def covering_scopes(scope: Scope) -> Iterator[Scope]:
    """The scope itself, then those that hold all of its calls and more, from the most specific."""
    prefix, origins, band, direction, is_short_code = scope
    for length in range(len(prefix), 0, -1):
        yield prefix[:length], origins, band, direction, is_short_code
        if origins or band:
            yield plain_scope(prefix[:length], direction, is_short_code)
