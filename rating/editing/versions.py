"""Changes to one rate that keep its history."""

from datetime import datetime
from typing import Any

from django.db import connection, transaction
from django.utils import timezone

from billing_portal.errors import Refusal
from rating.models import Deck, Owner, Rate
from rating.models.rates import RateQuerySet


def this_second() -> datetime:
    """Switches report whole seconds, so a call made just after a change must not seem to precede it."""
    return timezone.now().replace(microsecond=0)


def lock_rates(owner: Owner) -> None:
    """One change at a time to an owner's rates, until the transaction ends. Calls are not held up."""
    if isinstance(owner, Deck):
        Deck.objects.select_for_update(no_key=True).filter(pk=owner.pk).values_list("pk").first()
    else:
        # Not the tenant's row: an edit of the tenant would wait for that while it holds the account.
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_xact_lock(hashtextextended('rates of tenant', %s))", [owner.pk])


def versions_of(rate: Rate) -> RateQuerySet:
    """The rate itself, and the others that are for exactly the same calls."""
    return Rate.objects.of(rate.owner).in_scope_of(rate)


@transaction.atomic
def change_price(rate: Rate, effective_from: datetime | None = None, **terms: Any) -> Rate:
    """End `rate` at a moment, and continue it from there with other terms."""
    lock_rates(rate.owner)
    starts = effective_from or this_second()
    old, new = Rate.objects.get(pk=rate.pk), Rate.objects.get(pk=rate.pk)
    if old.effective_from and starts <= old.effective_from:
        raise Refusal(
            "The new price must start after this version does. Pick a later time, or correct the rate in place.",
            field="effective_from",
        )
    if old.effective_to and starts >= old.effective_to:
        raise Refusal(
            "This version has ended by then. Pick an earlier time, or change the version that follows it.",
            field="effective_from",
        )
    new.pk, new.import_id, new.effective_from, new._state.adding = None, None, starts, True
    for name, value in terms.items():
        setattr(new, name, value)
    new.save()
    old.effective_to = starts
    old.save()
    return new


def set_status(rates: RateQuerySet, status: str) -> int:
    """A block stays. Made inactive it would be lost, and made active it would open its numbers, usually for nothing."""
    return (
        Rate.objects.filter(pk__in=rates.values("pk"))
        .exclude(status=status)
        .exclude(status__iexact=Rate.BLOCKED)
        .update(status=status, updated_at=timezone.now())
    )
