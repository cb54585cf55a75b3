"""Giving back a number's months that begin after its release. A month that has begun stays charged."""

from collections.abc import Collection
from datetime import date, datetime, timedelta

from django.db.models import Q
from django.utils import timezone

from ledger.models import Account, Entry, Kind, NumberAssignment
from ledger.models.entries import EntryQuerySet
from ledger.months import DAY, start_of_day
from ledger.posting.corrections import credit_charges
from ledger.wording import days_text
from tenants.models import Tenant


def rent_of_numbers_after(tenant: Tenant, last_day: date) -> EntryQuerySet:
    keyed = Entry.objects.filter(tenant=tenant, idempotency_key__startswith="number:")
    is_later = Q(started_at__gte=start_of_day(last_day + DAY, tenant.zone)) | _is_ahead_for_after(last_day)
    return keyed.filter(is_later, kind__in=[Kind.NUMBER, Kind.NUMBER_RENEWAL])


def refund_rent(account: Account, tenant: Tenant, charge_ids: Collection[int]) -> None:
    """What is left of each, so repeating it does no harm."""
    for charge in Entry.objects.finished().filter(tenant=tenant, pk__in=charge_ids).order_by("sequence"):
        since = timezone.localdate(charge.started_at, tenant.zone)
        if charge.facts and "is_ahead" in charge.facts:
            since = date.fromisoformat(charge.facts["first_day"])
        reason = f"{charge.description} was released before its month from {days_text(since, since)}"
        credit_charges(account, {charge.pk: -charge.credit}, reason=reason, kind=Kind.REFUND)


def give_back_renewals_ahead(account: Account, assignment: NumberAssignment, since: datetime) -> None:
    """Those that were billed ahead for a month that begins at that moment or later."""
    tenant = assignment.tenant
    last_day = timezone.localdate(since - timedelta(microseconds=1), tenant.zone)
    keyed = Entry.objects.filter(tenant=tenant, idempotency_key__startswith=f"number:{assignment.pk}:")
    renewals = keyed.filter(_is_ahead_for_after(last_day), kind=Kind.NUMBER_RENEWAL)
    if ids := list(renewals.values_list("pk", flat=True)):
        renewals.awaiting_list_price().drop(timezone.now())
        refund_rent(account, tenant, ids)


def _is_ahead_for_after(last_day: date) -> Q:
    return Q(facts__has_key="is_ahead", facts__first_day__gt=last_day.isoformat())
