"""Assigning a number to a tenant, renewing it each month and releasing it."""

from collections.abc import Collection
from datetime import datetime, tzinfo
from decimal import Decimal
from typing import Any

from django.db import connection, transaction
from django.db.models import F, Q, QuerySet
from django.utils import timezone

from billing_portal.errors import Conflict, Refusal
from ledger.accounts import account_of, lock_accounts, locked_account
from ledger.catalogue.ahead import is_billed_ahead, just_before
from ledger.catalogue.number_reading import international_digits as international_digits
from ledger.catalogue.number_reading import read_number
from ledger.catalogue.number_refunds import give_back_renewals_ahead
from ledger.catalogue.prices import charge_or_wait, list_price
from ledger.catalogue.rental_terms import DAY
from ledger.catalogue.resold_numbers import described, refuse_release_while_resold, stocked
from ledger.catalogue.stock import refuse_while_resting
from ledger.models import Account, CostType, Entry, Kind, NumberAssignment
from ledger.months import add_months, start_of_day
from ledger.posting import steps
from tenants.isolation.contexts import acting_for
from tenants.models import Tenant
from tenants.wholesale import wholesale_tenant_of, with_wholesale_tenants

CHANGEABLE_FIELDS = ("monthly_price", "is_chargeable", "is_virtual")
NUMBERS_IN_A_STEP = 15
_GOES_ON = Q(ends_at=None) | Q(renews_at__lt=F("ends_at"))


def assign_number(
    tenant: Tenant,
    number: str,
    *,
    starts_at: datetime | None = None,
    purchase_price: Decimal | None = None,
    monthly_price: Decimal | None = None,
    is_chargeable: bool = False,
    is_virtual: bool = False,
    is_paid_up: bool = False,
    from_stock_only: bool = False,
) -> NumberAssignment:
    """A price that is not given comes from the price list.

    A number brought from another system `is_paid_up`: it is first charged at its next renewal.
    A reseller's customer is given one that the reseller has. Unless `from_stock_only`, the reseller gets it if need be.
    """
    tenant.require_staying()
    shared = {
        "number": read_number(number, tenant.country).digits,
        "starts_at": starts_at or timezone.now(),
        "is_chargeable": is_chargeable,
        "is_virtual": is_virtual,
    }
    assignment = NumberAssignment(tenant=tenant, monthly_price=monthly_price, **shared)
    purchases = [(assignment, purchase_price)]
    with acting_for(tenant.pk), transaction.atomic():
        wholesale = wholesale_tenant_of(tenant)
        # With nothing to charge it needs no lock, which an account import would hold to its end.
        accounts = {} if is_paid_up else lock_accounts(each.pk for each in (tenant, wholesale) if each)
        _lock_number(assignment)
        if wholesale:
            assignment.wholesale = stocked(assignment, wholesale, is_required=from_stock_only)
            if assignment.wholesale is None:
                bought = NumberAssignment(tenant=wholesale, is_for_one_customer=True, **shared)
                _start(bought, is_paid_up)
                assignment.wholesale = bought
                purchases.append((bought, None))
        _start(assignment, is_paid_up)
        refuse_while_resting(assignment)
        for each, price in purchases if accounts else ():
            _charge(accounts[each.tenant_id], each, Kind.NUMBER, CostType.NUMBER, price, each.starts_at)
            renew_numbers(accounts[each.tenant_id], [each.pk])
    assignment.refresh_from_db()
    return assignment


def change_number(assignment: NumberAssignment, **changes: Any) -> NumberAssignment:
    """Set any of `CHANGEABLE_FIELDS`, for calls and renewals from now on."""
    for name in CHANGEABLE_FIELDS:
        setattr(assignment, name, changes.get(name, getattr(assignment, name)))
    assignment.save(update_fields=CHANGEABLE_FIELDS)
    return assignment


def release_number(assignment: NumberAssignment, *, at: datetime | None = None) -> NumberAssignment:
    """Renewals stop. One billed ahead for a later month is given back. Any other stays, and can be refunded."""
    return _release(assignment, at, keeps_months_begun=False)


def _release(assignment: NumberAssignment, at: datetime | None, *, keeps_months_begun: bool) -> NumberAssignment:
    with acting_for(assignment.tenant_id), transaction.atomic():
        accounts = lock_accounts(with_wholesale_tenants([assignment.tenant_id]))
        _lock_number(assignment)
        assignment.refresh_from_db()
        if assignment.ends_at is None:
            assignment.ends_at = at or max(timezone.now(), assignment.starts_at)
            if assignment.ends_at < assignment.starts_at:
                raise Refusal("This is before the number was assigned. Give a later time.", field="ends_at")
            refuse_release_while_resold(assignment)
            assignment.save(update_fields=["ends_at"])
            renew_numbers(accounts[assignment.tenant_id], [assignment.pk])
            since = max(assignment.ends_at, timezone.now()) if keeps_months_begun else assignment.ends_at
            give_back_renewals_ahead(accounts[assignment.tenant_id], assignment, since)
            if assignment.wholesale and assignment.wholesale.is_for_one_customer:
                # By backdating, a reseller must not take rent back from its provider.
                _release(assignment.wholesale, assignment.ends_at, keeps_months_begun=True)
        elif at not in (None, assignment.ends_at):
            raise Conflict(f"{assignment} is already released, from {assignment.ends_at:%Y-%m-%d}.", field="ends_at")
    return assignment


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
    for start in range(0, len(ids), NUMBERS_IN_A_STEP):
        with steps.step(), locked_account(tenant_id) as account:
            renew_numbers(account, ids[start : start + NUMBERS_IN_A_STEP])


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
    zone, name = assignment.tenant.zone, described(assignment, at)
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


def _start(assignment: NumberAssignment, is_paid_up: bool) -> None:
    assignment.renews_at = _renewal(assignment, 1)
    while is_paid_up and assignment.renews_at <= timezone.now():
        _advance(assignment)
    _refuse_overlap(assignment)
    assignment.save()


def _lock_number(assignment: NumberAssignment) -> None:
    with connection.cursor() as cursor:
        # Two tenants' account locks do not exclude each other.
        cursor.execute("SELECT pg_advisory_xact_lock(hashtextextended(%s, 0))", [f"number:{assignment.number}"])


def _refuse_overlap(assignment: NumberAssignment) -> None:
    same_number = NumberAssignment.objects.filter(number=assignment.number).exclude(ends_at=F("starts_at"))
    same_number = same_number.exclude(pk=assignment.wholesale_id or 0)
    if other := same_number.filter(Q(ends_at=None) | Q(ends_at__gt=assignment.starts_at)).first():
        raise Conflict(
            f"{assignment} is assigned to {other.tenant.name} at that time. Release it first, or start later.",
            field="number",
        )
