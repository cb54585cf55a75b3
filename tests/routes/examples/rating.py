from datetime import timedelta
from decimal import Decimal

from django.utils import timezone

from rating.editing.versions import change_price
from rating.models import Deck, Supplier
from tenants.models import Tenant
from tests.routes.example import Example


def _scheduled_change(rate):
    version = change_price(rate, timezone.now() + timedelta(days=7), cost_per_minute=Decimal("0.5"))
    return Example(parts={"pk": version.pk})


def _unused_supplier(side):
    supplier = Supplier.objects.create(name="Unused", deck=Deck.objects.create(name="Unused", kind=Deck.Kind.BUY))
    return Example(parts={"pk": supplier.pk})


def _upload(side):
    file = b"Prefix,Destination,Rate\n33,France,0.09\n"
    return Example(body={"tenant_id": side.tenant.pk, "file": file}, media_type="multipart/form-data")


EXAMPLES = {
    "POST api-area-codes-list": Example({"code": "998"}),
    "POST api-rates-cancel": lambda side: _scheduled_change(side.rate),
    "POST api-deck-rates-cancel": lambda side: _scheduled_change(side.world.deck_rate),
    "DELETE api-decks-detail": lambda side: Example(parts={"pk": Deck.objects.create(name="Unused").pk}),
    "POST api-decks-release": Example({"all": True}),
    "POST api-exchange-rates-list": Example({"from_currency": "GBP"}),
    "POST api-holidays-country": Example({"country": "IE", "first_year": 2027}),
    "POST api-rate-imports-list": _upload,
    "POST api-rate-imports-roll-back": Example(after="POST api-rate-imports-apply"),
    "DELETE api-suppliers-detail": _unused_supplier,
    "POST api-tenant-decks-list": lambda side: Example({"tenant_id": Tenant.objects.create(name="New").pk}),
}
