"""The demo's US deck, stacked over one tenant's A–Z, and calls that show each of its terms."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from decimal import Decimal
from typing import Any

from cdrs.record import ANSWERED, OUTBOUND, CallRecord
from rating.decks.stacks import stack_deck
from rating.demo.prices import MAIN_TRUNK
from rating.jurisdictions.area_codes import STATE_BY_AREA_CODE
from rating.jurisdictions.states import US_STATES
from rating.models import Deck, Rate
from tenants.demo import Customer

_USUAL = {
    "cost_per_minute": Decimal("0.0095"),
    "intrastate_cost_per_minute": Decimal("0.0125"),
    "indeterminate_cost_per_minute": Decimal("0.0140"),
    "billing_increment": 6,
    "grace_seconds": 2,
}
_BY_EXCHANGE: dict[str, dict[str, Any]] = {
    "1605475": {"destination": "South Dakota, rural", "cost_per_minute": Decimal("0.06"), "billing_increment": 6},
    "1907200": {
        "destination": "Alaska, remote",
        "cost_per_minute": Decimal("0.11"),
        "billing_increment": 6,
        "minimum_charge": Decimal("0.10"),
        "maximum_charge": Decimal(5),
    },
    "12125551212": {"destination": "Directory assistance", "cost_per_minute": Decimal("0.95"), "per_call": True},
}


def stack_us_deck(customer: Customer) -> None:
    deck = Deck.objects.create(name="US domestic", currency="USD", uses_lrn=True)
    rates = [
        Rate(deck=deck, prefix=f"1{code}", destination=f"United States, {US_STATES[state]}", **_USUAL)
        for code, state in STATE_BY_AREA_CODE.items()
    ]
    Rate.objects.bulk_create(
        rates + [Rate(deck=deck, prefix=prefix, **terms) for prefix, terms in _BY_EXCHANGE.items()]
    )
    stack_deck(customer.tenant, deck, 1, Decimal(10))


def us_calls(customer: Customer, until: datetime) -> Iterator[CallRecord]:
    own = customer.profile.number
    calls = [
        ("anonymous", "+13125550142", None, 184),
        (own, "+16055550117", "+16054750000", 312),
        (own, "+19072000108", None, 21),
        (own, "+12125551212", None, 95),
        (own, "+17185550163", None, 2),
    ]
    for index, (caller, number, lrn, seconds) in enumerate(calls):
        yield CallRecord(
            uuid=f"us-terms-{index}",
            caller_number=caller,
            destination_number=number,
            started_at=until - timedelta(minutes=90 - 10 * index),
            duration_seconds=seconds,
            disposition=ANSWERED,
            direction=OUTBOUND,
            extension_number="202",
            trunk=MAIN_TRUNK,
            lrn=lrn,
        )
