"""The shared deck, and the prepaid tenants whose calls are sent."""

from decimal import Decimal
from typing import TYPE_CHECKING
from uuid import uuid4

from django.db import connection

if TYPE_CHECKING:
    from rating.models import Deck

PREFIXES = range(100_000, 130_000)


def create_deck(price: str = "0.0125", **owner: int) -> "Deck":
    from rating.models import Deck, Rate

    deck = Deck.objects.create(name="Shared", **owner)
    Rate.objects.bulk_create(
        Rate(deck=deck, prefix=str(prefix), destination="Somewhere, mobile", cost_per_minute=Decimal(price))
        for prefix in PREFIXES
    )
    return deck


def prepaid_tenants(count: int, *, with_plan: bool = False) -> list[int]:
    from ledger.authorisation.limits import set_limits
    from ledger.catalogue.plans import save_plan, subscribe
    from ledger.models import Plan
    from ledger.posting.booking import top_up
    from rating.models import Deck, TenantDeck
    from tenants.models import Tenant

    plan = save_plan(Plan(name=str(uuid4()), monthly_tokens=500), [{"cost_type": "call_pstn_outgoing"}])
    tenants = [Tenant.objects.create(name=f"Tenant {uuid4()}") for _ in range(count)]
    for tenant in tenants:
        TenantDeck.objects.create(tenant=tenant, deck=Deck.objects.get(name="Shared"), markup_percent=Decimal(20))
        set_limits(tenant, billing_mode="prepaid")
        top_up(tenant.pk, Decimal(1_000_000), idempotency_key="first")
        if with_plan:
            subscribe(tenant, plan)
    return [tenant.pk for tenant in tenants]


def release_holds() -> None:
    """As if their time had run out, and autovacuum had come by."""
    with connection.cursor() as cursor:
        cursor.execute("UPDATE ledger_entry SET status = 'end', credit = 0, tokens = 0 WHERE status = 'progressing'")
        cursor.execute("VACUUM ANALYZE ledger_entry, ledger_account")
