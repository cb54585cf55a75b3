"""The little that the checks need to know of a call, and the ways in which they read it."""

from collections.abc import Iterable, Iterator
from datetime import datetime, timedelta
from decimal import Decimal
from typing import NamedTuple

from django.db.models import F, Q, QuerySet

from cdrs.models import Cdr
from cdrs.models.call_queries import CONVERTED_BUY_COST, WHOLESALE_NET_COST
from rating.dialling.numbers import bare_number, is_short

# Digits enough to tell one number from another, however each is spelt.
_ENDING_DIGITS = 7
_SPANS_IN_A_QUERY = 200


class Call(NamedTuple):
    id: int
    tenant_id: int
    source_id: int | None
    call_import_id: int | None
    extension_id: int | None
    uuid: str
    caller_number: str
    destination_number: str
    number: str
    direction: str
    kind: str
    route: str | None
    trunk: str | None
    started_at: datetime
    duration_seconds: int
    ring_seconds: int | None
    net_cost: Decimal | None
    buy_cost: Decimal | None
    rate_prefix: str | None
    correction: Decimal
    converted_buy_cost: Decimal | None
    channels: str | None
    corrected_seconds: int | None
    wholesale_price: Decimal | None = None

    @property
    def is_charged(self) -> bool:
        """At either level."""
        return bool(self.net_cost or self.wholesale_price)

    @property
    def is_from_first_release(self) -> bool:
        return self.route is None

    @property
    def if_given_back(self) -> Decimal | None:
        """The difference that it would make."""
        return -self.net_cost if self.net_cost else None

    @property
    def ended_at(self) -> datetime:
        return self.started_at + timedelta(seconds=self.duration_seconds)


class Suspect(NamedTuple):
    call: Call
    kind: str
    group: str = ""
    difference: Decimal | None = None  # what is at stake if pricing it again does not tell
    true_seconds: int | None = None
    other_id: int | None = None


def billable() -> QuerySet[Cdr]:
    return Cdr.objects.answered().filter(is_history=False)


def read_calls(calls: QuerySet[Cdr]) -> list[Call]:
    rows = calls.annotate(
        converted_buy_cost=CONVERTED_BUY_COST,
        corrected_seconds=F("corrected_talk__seconds"),
        wholesale_price=WHOLESALE_NET_COST,
    )
    return list(map(Call._make, rows.values_list(*Call._fields)))


def starting_near(moments: Iterable[datetime], within: timedelta, calls: QuerySet[Cdr]) -> Iterator[Call]:
    """By the index of start times, so the work follows the moments and not the table."""
    spans: list[list[datetime]] = []
    for moment in sorted(moments):
        if spans and moment - within <= spans[-1][1]:
            spans[-1][1] = moment + within
        else:
            spans.append([moment - within, moment + within])
    for first in range(0, len(spans), _SPANS_IN_A_QUERY):
        near = [Q(started_at__range=span) for span in spans[first : first + _SPANS_IN_A_QUERY]]
        yield from read_calls(calls.filter(Q(*near, _connector=Q.OR)))


def seconds_apart(one: datetime, other: datetime) -> float:
    return abs((one - other).total_seconds())


def full_number_ending(written: str) -> str:
    """Empty for an extension, a name or a withheld number."""
    bare = bare_number(written)
    return "" if is_short(bare) else bare[-_ENDING_DIGITS:]
