from datetime import datetime
from decimal import Decimal

import pytest

from cdrs.models import Cdr
from rating.models import Deck, Rate, Supplier


@pytest.fixture
def sell():
    """Gives a tenant a rate, billed by the second."""

    def sell(tenant, prefix="44", price="0.60", destination="UK"):
        Rate.objects.create(
            tenant=tenant, prefix=prefix, destination=destination, cost_per_minute=Decimal(price), billing_increment=1
        )

    return sell


@pytest.fixture
def carrier(db):
    """Charges 0.30 a minute for the UK and 1.80 for Germany, in USD."""
    deck = Deck.objects.create(name="Carrier", kind=Deck.Kind.BUY)
    for prefix, price in (("44", "0.30"), ("49", "1.80")):
        Rate.objects.create(
            deck=deck, prefix=prefix, destination=prefix, cost_per_minute=Decimal(price), billing_increment=1
        )
    return Supplier.objects.create(name="Wholesale Ltd", deck=deck)


@pytest.fixture
def place_call():
    def place_call(tenant, at="2026-03-10T12:00:00Z", seconds=60, to="+442079460000", **fields):
        fields = {"caller_number": "201", "disposition": "ANSWERED" if seconds else "NO_ANSWER", **fields}
        return Cdr.objects.create(
            tenant=tenant,
            started_at=datetime.fromisoformat(at),
            duration_seconds=seconds,
            destination_number=to,
            **fields,
        )

    return place_call
