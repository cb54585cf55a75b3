"""Charging for a number: its purchase, and a renewal on the same day of each month."""

from collections.abc import Collection
from datetime import datetime, tzinfo
from decimal import Decimal
from typing import Any

from django.db.models import F, Q, QuerySet
from django.utils import timezone

from ledger.accounts import account_of, locked_account
from ledger.catalogue.ahead import is_billed_ahead, just_before
from ledger.catalogue.prices import charge_or_wait, list_price
from ledger.catalogue.resold_numbers import charge_description
from ledger.models import Account, CostType, Entry, Kind, NumberAssignment
from ledger.months import DAY, add_months, start_of_day
from ledger.posting import steps
from tenants.isolation.contexts import acting_for

NUMBERS_IN_A_STEP = 15
_GOES_ON = Q(ends_at=None) | Q(renews_at__lt=F("ends_at"))


def set_first_renewal(assignment: NumberAssignment, is_paid_up: bool) -> None:
    assignment.renews_at = _renewal(assignment, 1)
    while is_paid_up and assignment.renews_at <= timezone.now():
        _advance(assignment)


def charge_purchase(account: Account, assignment: NumberAssignment, price: Decimal | None) -> None:
    _charge(account, assignment, Kind.NUMBER, CostType.NUMBER, price, assignment.starts_at)


def due_for_renewal() -> Q:
    return Q(renews_at__lte=timezone.now()) & _GOES_ON


def renewing_this_month(zone: tzinfo, now: datetime | None = None) -> Q:
    """What may be due, for a tenant in that zone that is billed ahead."""
    next_month = add_months(timezone.localdate(now, zone).replace(day=1), 1)
    return Q(renews_at__lt=start_of_day(next_month, zone)) & _GOES_ON


def renew_numbers_in_steps(tenant_id: int) -> None:
    with acting_for(tenant_id):
        due = NumberAssignment.objects.filter(_may_be_due(account_of(tenant_id)), tenant_id=tenant_id)
        ids = list(due.order_by("renews_at", "pk").values_list("pk", flat=True))
    for batch in steps.batches(ids, NUMBERS_IN_A_STEP):
        with steps.step(), locked_account(tenant_id) as account:
            renew_numbers(account, batch)


def renew_numbers(account: Account, assignment_ids: Collection[int] | None = None) -> None:
    if is_billed_ahead(account):
        renew_numbers_ahead(account, timezone.now(), assignment_ids)
        return
    due = _numbers_of(account, assignment_ids).filter(due_for_renewal())
    while assignments := list(due.all()):
        for assignment in assignments:
            _renew(account, assignment, is_ahead=False)


def renew_numbers_ahead(account: Account, now: datetime, assignment_ids: Collection[int] | None = None) -> None:
    """Each renewal up to the end of the month of `now`, for the invoice before its own month's."""
    due = _numbers_of(account, assignment_ids).filter(renewing_this_month(account.tenant.zone, now))
    waiting: list[int] = []
    while assignments := list(due.exclude(pk__in=waiting)):
        for assignment in assignments:
            is_ahead = _was_known_before_its_month(assignment)
            if is_ahead or assignment.renews_at <= now:
                _renew(account, assignment, is_ahead=is_ahead)
            else:
                waiting.append(assignment.pk)


def _may_be_due(account: Account) -> Q:
    return renewing_this_month(account.tenant.zone) if is_billed_ahead(account) else due_for_renewal()


def _numbers_of(account: Account, assignment_ids: Collection[int] | None) -> QuerySet[NumberAssignment]:
    numbers = NumberAssignment.objects.filter(tenant_id=account.tenant_id).select_related("tenant")
    return (numbers if assignment_ids is None else numbers.filter(pk__in=assignment_ids)).order_by("renews_at", "pk")


def _was_known_before_its_month(assignment: NumberAssignment) -> bool:
    """Or a customer who moves in during April, with numbers that are paid up, would get an invoice for March."""
    zone = assignment.tenant.zone
    month = timezone.localdate(assignment.renews_at, zone).replace(day=1)
    last_charge = Entry.objects.filter(tenant_id=assignment.tenant_id, idempotency_key=_key(assignment))
    return assignment.created_at < start_of_day(month, zone) or last_charge.exists()


def _renew(account: Account, assignment: NumberAssignment, *, is_ahead: bool) -> None:
    at = assignment.renews_at
    _advance(assignment)
    _charge(account, assignment, Kind.NUMBER_RENEWAL, CostType.NUMBER_RENEW, assignment.monthly_price, at, is_ahead)
    NumberAssignment.objects.filter(pk=assignment.pk).update(
        renewals_charged=assignment.renewals_charged, renews_at=assignment.renews_at
    )


def _key(assignment: NumberAssignment) -> str:
    return f"number:{assignment.pk}:{assignment.renewals_charged}"


def _renewal(assignment: NumberAssignment, count: int) -> datetime:
    # Counted from the purchase, not from the last renewal, so that February does not pull the 31st back for good.
    zone = assignment.tenant.zone
    return start_of_day(add_months(assignment.starts_at.astimezone(zone).date(), count), zone)


def _advance(assignment: NumberAssignment) -> None:
    assignment.renewals_charged += 1
    assignment.renews_at = _renewal(assignment, assignment.renewals_charged + 1)


def _charge(
    account: Account,
    assignment: NumberAssignment,
    kind: Kind,
    cost_type: str,
    price: Decimal | None,
    at: datetime,
    is_ahead: bool = False,
) -> None:
    zone, name = assignment.tenant.zone, charge_description(assignment, at)
    first_day, last_day = timezone.localdate(at, zone), timezone.localdate(assignment.renews_at, zone) - DAY
    days = {"first_day": first_day.isoformat(), "last_day": last_day.isoformat()}
    facts: dict[str, Any] = {"line": kind.value, "cost_type": str(cost_type), "name": name, **days}
    if is_ahead:
        facts["is_ahead"], at = True, just_before(first_day.replace(day=1), zone)
    charge_or_wait(
        account,
        list_price(cost_type, assignment.tenant.currency, assignment.tenant.seller_id) if price is None else price,
        kind=kind,
        cost_type=str(cost_type),
        units=1,
        started_at=at,
        ended_at=assignment.renews_at,
        description=name,
        facts=facts,
        source_id=assignment.pk,
        idempotency_key=_key(assignment),
    )
