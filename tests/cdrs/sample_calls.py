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


# Everything that a switch can report of the call above, as POST /api/cdrs takes it.
WHOLE_CALL = {
    "uuid": "leg-1",
    "caller_number": "+14155550100",
    "destination_number": "+14085550199",
    "direction": "outbound",
    "disposition": "ANSWERED",
    "duration_seconds": 125,
    "ring_seconds": 8,
    "started_at": "2026-04-22T09:00:00Z",
    "ended_at": "2026-04-22T09:02:05Z",
    "progress_at": "2026-04-22T08:59:53Z",
    "pdd": 1.25,
    "hangup_cause": "NORMAL_CLEARING",
    "hangup_source": "Callee",
    "hangup_disposition": "recv_bye",
    "failure_code": "200",
    "failure_reason": "OK",
    "read_codec": "G722",
    "write_codec": "OPUS",
    "mos": 4.3,
    "jitter": 2.5,
    "packet_loss": 0,
    "caller_name": "Front desk",
    "sip_call_id": "sip-1",
    "sip_user_agent": "Desk phone",
    "bridge_uuid": "leg-2",
    "context": "office",
    "network_address": "192.0.2.1",
    "carrier_address": "192.0.2.2",
    "customer_endpoint": "sip:desk@example.com",
    "terminated_to": "sip:far@example.com",
    "trunk": "main",
    "region": "eu-west",
    "origination_region": "dublin",
    "account_code": "sales",
    "campaign_id": "spring",
    "recording_url": "/recordings/leg-1.wav",
}
