"""What a reseller pays, as one price list: its wholesale tenant's own rates and decks, with their markups.

It is read in the public context, and holds nothing that the reseller's own price list does not show.
"""

from collections.abc import Collection, Iterable, Iterator
from datetime import datetime
from decimal import Decimal
from typing import Any, NamedTuple

from rating.deckfiles import DeckRow
from rating.decks.call_costs import typical_cost
from rating.decks.sharing import as_charged
from rating.decks.stacks import stack_of
from rating.decks.timelines import PriceTimeline, Steps, dated_rows, rows_from
from rating.models import Owner, Rate, TenantDeck
from rating.scopes import INBOUND, OUTBOUND, SHORT_CODE, service_of
from tenants.isolation.contexts import public_context
from tenants.models import Tenant

_AS_SERVICE: dict[str, dict[str, Any]] = {
    OUTBOUND: {"direction": OUTBOUND, "is_short_code": False},
    INBOUND: {"direction": INBOUND, "is_short_code": False},
    SHORT_CODE: {"direction": OUTBOUND, "is_short_code": True},
}
_UNCONDITIONAL: dict[str, Any] = {
    **dict.fromkeys(("effective_from", "effective_to")),
    "origin_prefixes": (),
    "time_band": "",
    "pinned": False,
}


@public_context()
def is_bought_by_lrn(owner: Owner) -> bool:
    return TenantDeck.objects.filter(tenant__reseller=owner.seller_id, deck__uses_lrn=True).exists()


class _Layer(NamedTuple):
    """One list of the stack. A price for some callers or hours leaves the other calls to the lists below."""

    dearest: PriceTimeline
    for_every_call: PriceTimeline

    @classmethod
    def of(cls, rows: Iterable[DeckRow], service: str, since: datetime) -> "_Layer":
        own = [row for row in rows if service_of(row.direction, row.is_short_code) == service]
        if service != OUTBOUND:  # A timeline takes no others.
            own = [row._replace(**_AS_SERVICE[OUTBOUND]) for row in own]
        plain = [row for row in own if not row.origin_prefixes and not row.time_band]
        dearest = PriceTimeline(own, max, since)
        return cls(dearest, dearest if len(plain) == len(own) else PriceTimeline(plain, max, since))


class WholesalePrices:
    @public_context()
    def __init__(self, tenant: Tenant, since: datetime, around: str = "") -> None:
        self.since = since
        self._lists = [rows_from(tenant, since, around)]
        self._lists += (
            [as_charged(row, used) for row in rows_from(used.deck, since, around)] for used in stack_of(tenant)
        )

    def steps(self, split_at: Collection[str] = ()) -> Iterator[Steps[DeckRow | None]]:
        """For each prefix, its cost from each moment on. Those in `split_at` get outbound rows of their own."""
        for service, fields in _AS_SERVICE.items():
            layers = [_Layer.of(rows, service, self.since) for rows in self._lists]
            wanted = split_at if service == OUTBOUND else ()
            for prefix in sorted({*wanted, *(prefix for layer in layers for prefix in layer.dearest.prefixes)}):
                moments = sorted(set().union(*(timeline.moments(prefix) for layer in layers for timeline in layer)))
                costs = ((at, _cost(prefix, at, layers, is_wanted=prefix in wanted)) for at in moments)
                yield [(at, cost and cost._replace(prefix=prefix, **fields, **_UNCONDITIONAL)) for at, cost in costs]

    def rows(self) -> list[DeckRow]:
        return [row for steps in self.steps() for row in dated_rows(steps, self.since)]


def _cost(prefix: str, at: datetime, layers: list[_Layer], *, is_wanted: bool) -> DeckRow | None:
    """The dearest that a call could meet: a customer's clock and callers are not its reseller's."""
    met: list[DeckRow] = []
    for layer in layers:
        plain = layer.for_every_call.match(prefix, at)
        met += filter(None, (layer.dearest.match(prefix, at), plain))
        if plain:
            break
    if not met or not (is_wanted or any(row.prefix == prefix for row in met)):
        return None
    offers = list(dict.fromkeys(row for row in met if row.status == Rate.ACTIVE))
    if not offers:
        return DeckRow(prefix, met[0].destination, Decimal(0), 60, status=Rate.BLOCKED)
    return offers[0] if len(offers) == 1 else max(offers, key=typical_cost)
