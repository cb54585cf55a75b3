"""Rates, suppliers and calls for the tests of what reads calls."""

from datetime import UTC, datetime
from decimal import Decimal

from cdrs.models import Cdr
from rating.models import Deck, Rate, Supplier

NINE = datetime(2026, 4, 22, 9, tzinfo=UTC)


def add_rate(tenant, prefix="1", price="0.02", increment=6, destination="USA", **fields):
    return Rate.objects.create(
        tenant=tenant,
        prefix=prefix,
        destination=destination,
        cost_per_minute=Decimal(price),
        billing_increment=increment,
        **fields,
    )


def add_supplier(name="Carrier One", price="0.012", currency="USD"):
    """It charges by the second for numbers that start with 1."""
    deck = Deck.objects.create(name=name, kind=Deck.Kind.BUY, currency=currency)
    add_rate(None, price=price, increment=1, deck=deck)
    return Supplier.objects.create(name=name, deck=deck)


def add_call(tenant, **fields):
    """At the rate above, 125 s is billed as 126 s and costs 0.0420. The supplier above charges 0.0250."""
    usual = {
        "caller_number": "+14155550100",
        "destination_number": "+14085550199",
        "direction": "outbound",
        "disposition": "ANSWERED",
        "duration_seconds": 125,
        "started_at": NINE,
    }
    return Cdr.objects.create(tenant=tenant, **usual | fields)
