"""Taking rates out. Where one was yet to start, the price before it carries on."""

from collections.abc import Iterable
from datetime import datetime
from typing import Any, NamedTuple

from django.db import transaction
from django.db.models import Min, Q
from django.utils import timezone

from billing_portal.errors import Conflict
from billing_portal.money import amount_text
from rating.announcing import announce_rates
from rating.editing.pins import note_hand_edits
from rating.editing.versions import lock_rates, versions_of
from rating.imports.recalls import recalling
from rating.models import Deck, Owner, Rate
from rating.models.rates import RateQuerySet
from rating.scopes import SCOPE_FIELDS
from tenants.models import AuditEntry, Tenant

MOST_RATES_LOGGED = 100
_IDENTITY = ("tenant_id", "deck_id", *SCOPE_FIELDS)


class _NewEnd(NamedTuple):
    rate_id: int
    ends: datetime | None
    overrules_import: bool  # as against undoing a change that was itself made by hand


def is_upcoming(rate: Rate) -> bool:
    return rate.effective_from is not None and rate.effective_from > timezone.now()


def next_change(rate: Rate) -> Rate | None:
    """The version that is to take over from this one."""
    if rate.effective_to is None or rate.effective_to <= timezone.now():
        return None
    return versions_of(rate).filter(effective_from=rate.effective_to).order_by("-id").first()


def predecessor_of(rate: Rate) -> Rate | None:
    earlier = versions_of(rate).filter(effective_to=rate.effective_from) if rate.effective_from else Rate.objects.none()
    return earlier.order_by("-id").first()


def is_to_end(rate: Rate) -> bool:
    """Whether it is in force, and scheduled to end with no version to follow it."""
    ends_later = rate.effective_to is not None and rate.effective_to > timezone.now()
    return ends_later and not is_upcoming(rate) and next_change(rate) is None


@transaction.atomic
def cancel_change(rate: Rate) -> Rate | None:
    """Cancels a version that is yet to start, or an end that nothing follows. Gives the version that carries on."""
    lock_rates(rate.owner)
    found = Rate.objects.filter(pk=rate.pk).first()
    if found is None:
        raise Conflict("This change has been cancelled already.")
    if is_upcoming(found):
        carries_on = predecessor_of(found)
        delete_rate(found)
        return carries_on and Rate.objects.get(pk=carries_on.pk)
    if not is_to_end(found):
        following = next_change(found)
        remedy = f"Cancel rate {following.pk}, which is to follow it." if following else "Change its price instead."
        raise Conflict(f"This version has started, so it cannot be cancelled. {remedy}")
    later = versions_of(found).filter(effective_from__gt=found.effective_to)
    with recalling(Rate.objects.filter(pk=found.pk), cancels_end=True):
        _run_on([_NewEnd(found.pk, later.aggregate(first=Min("effective_from"))["first"], True)], Rate.objects)
    return Rate.objects.get(pk=found.pk)


@transaction.atomic
def delete_rate(rate: Rate) -> None:
    lock_rates(rate.owner)
    new_ends = _ends_without(Rate.objects.filter(pk=rate.pk))
    with recalling(Rate.objects.filter(pk=rate.pk)):
        rate.delete()
        _run_on(new_ends, Rate.objects)


@transaction.atomic
def delete_rates(rates: RateQuerySet) -> int:
    """However many they are, the audit log gets one entry."""
    rates = Rate.objects.filter(pk__in=rates.values("pk"))
    owners = _owners_of(rates)
    for owner in owners:
        lock_rates(owner)
        announce_rates(owner)
    new_ends = _ends_without(rates)
    listed = [
        f"{rate} at {amount_text(rate.cost_per_minute)}, {rate.status}"
        for rate in rates.order_by("prefix", "id")[:MOST_RATES_LOGGED]
    ]
    # Clearing a deck out cancels nothing: there is no price to carry on.
    with recalling(rates if new_ends else rates.none()):
        count, _ = Rate._base_manager.filter(pk__in=rates.values("pk")).delete()
        _run_on(new_ends, Rate._base_manager)
    summary = {
        "name": f"{count:,} selected",
        "count": count,
        "of": ", ".join(map(str, owners[:MOST_RATES_LOGGED])),
        "rates": "; ".join(listed) + (f"; and {count - len(listed):,} more" if count > len(listed) else ""),
    }
    if count:
        tenant = owners[0] if len(owners) == 1 and isinstance(owners[0], Tenant) else None
        AuditEntry.record("deleted", Rate(tenant=tenant), before=summary)
    return count


def _owners_of(rates: RateQuerySet) -> list[Owner]:
    return [
        *Tenant.objects.filter(pk__in=rates.values("tenant_id")).order_by("pk"),
        *Deck.objects.filter(pk__in=rates.values("deck_id")).order_by("pk"),
    ]


def _ends_without(going: RateQuerySet) -> list[_NewEnd]:
    """For the rates that stay, and were to be followed by one that goes."""
    upcoming = going.filter(effective_from__gt=timezone.now())
    rows = upcoming.values_list(*_IDENTITY, "effective_from", "effective_to", "import_id")
    spans = {(_hashable(identity), starts): (ends, import_id) for *identity, starts, ends, import_id in rows}
    same_owner = Q(tenant__in=upcoming.values("tenant_id")) | Q(deck__in=upcoming.values("deck_id"))
    staying = Rate.objects.filter(same_owner, effective_to__in={starts for _, starts in spans})
    new_ends = []
    for pk, *identity, ends in staying.exclude(pk__in=going.values("pk")).values_list("pk", *_IDENTITY, "effective_to"):
        key, imports = _hashable(identity), []
        while (key, ends) in spans:
            ends, import_id = spans[key, ends]
            imports.append(import_id)
        if imports:
            new_ends.append(_NewEnd(pk, ends, any(imports)))
    return new_ends


def _hashable(values: Iterable[Any]) -> tuple[Any, ...]:
    return tuple(tuple(value) if isinstance(value, list) else value for value in values)


def _run_on(new_ends: list[_NewEnd], manager: Any) -> None:
    for ends in {each.ends for each in new_ends}:
        ids = [each.rate_id for each in new_ends if each.ends == ends]
        manager.filter(pk__in=ids).update(effective_to=ends, updated_at=timezone.now())
    note_hand_edits(Rate.objects.filter(pk__in=[each.rate_id for each in new_ends if each.overrules_import]))
