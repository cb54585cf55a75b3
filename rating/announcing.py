"""The event that says whose rates changed. However many did, a transaction has one for each deck or tenant."""

from collections.abc import Sequence

from events.outbox import announce_once, event, tell_only_customers
from rating.models import Deck, Owner, TenantDeck
from tenants.capabilities import Can
from tenants.hooks import Announcer
from tenants.models import Tenant
from tenants.models.audit import Change

_CHANGED = "rates.changed"
_SAY_NOTHING_OF_PRICE = {"pinned", "import_id"}


def announce_rates(owner: Owner, import_id: int | None = None) -> None:
    """The tenants on a shared deck hear of it too, without learning of the deck."""
    if isinstance(owner, Tenant):
        details = {"deck_id": None, "import_id": import_id}
        announce_once(f"tenant {owner.pk}", event(_CHANGED, {}, tenant_id=owner.pk, staff_data=details))
    else:
        needs = Can.READ_BUY_SIDE if owner.kind == Deck.Kind.BUY else Can.READ_DECKS
        details = {"deck_id": owner.pk, "import_id": import_id}
        changed = event(_CHANGED, {}, seller_id=owner.seller_id, staff_data=details, needs=needs)
        if announce_once(f"deck {owner.pk}", changed):
            tell_only_customers(_CHANGED, TenantDeck.objects.filter(deck=owner).values_list("tenant_id", flat=True))


def _rates_changed(changes: Sequence[Change]) -> None:
    tenant_ids, deck_ids = set(), set()
    for before, after in changes:
        if not (before and after) or any(before[name] != after[name] for name in after.keys() - _SAY_NOTHING_OF_PRICE):
            for row in filter(None, (before, after)):
                tenant_ids.add(row["tenant_id"])
                deck_ids.add(row["deck_id"])
    for owners in (Tenant.objects.filter(pk__in=tenant_ids), Deck.objects.filter(pk__in=deck_ids)):
        for owner in owners.order_by("pk"):
            announce_rates(owner)


def _stacks_changed(changes: Sequence[Change]) -> None:
    tenant_ids = {row["tenant_id"] for change in changes for row in change if row}
    for tenant in Tenant.objects.filter(pk__in=tenant_ids).order_by("pk"):
        announce_rates(tenant)


ANNOUNCERS: dict[str, Announcer] = {"rating.Rate": _rates_changed, "rating.TenantDeck": _stacks_changed}
