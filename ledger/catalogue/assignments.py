"""Assigning a number to a tenant, and releasing it."""

from datetime import datetime
from decimal import Decimal
from typing import Any

from django.db import connection, transaction
from django.db.models import F, Q
from django.utils import timezone

from billing_portal.errors import Conflict, Refusal
from ledger.accounts import lock_accounts
from ledger.catalogue.number_charges import charge_purchase, renew_numbers, set_first_renewal
from ledger.catalogue.number_reading import read_number
from ledger.catalogue.number_refunds import give_back_renewals_ahead
from ledger.catalogue.resold_numbers import refuse_release_while_resold, wholesale_assignment_for
from ledger.catalogue.stock import refuse_while_resting
from ledger.models import NumberAssignment
from tenants.isolation.contexts import acting_for
from tenants.models import Tenant
from tenants.wholesale import wholesale_tenant_of, with_wholesale_tenants

CHANGEABLE_FIELDS = ("monthly_price", "is_chargeable", "is_virtual")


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
            assignment.wholesale = wholesale_assignment_for(assignment, wholesale, is_required=from_stock_only)
            if assignment.wholesale is None:
                bought = NumberAssignment(tenant=wholesale, is_for_one_customer=True, **shared)
                _start(bought, is_paid_up)
                assignment.wholesale = bought
                purchases.append((bought, None))
        _start(assignment, is_paid_up)
        refuse_while_resting(assignment)
        for each, price in purchases if accounts else ():
            charge_purchase(accounts[each.tenant_id], each, price)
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


def _start(assignment: NumberAssignment, is_paid_up: bool) -> None:
    set_first_renewal(assignment, is_paid_up)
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
