"""Taking money from a saved method: invoices on their due date, and top-ups below a threshold."""

from collections.abc import Callable
from contextlib import suppress
from datetime import timedelta
from decimal import Decimal

from django.db import transaction
from django.db.models import F, QuerySet, Sum
from django.utils import timezone

from billing_portal.mail import MailDeferred, MailServerDown
from billing_portal.money import MICROS_PER_UNIT
from invoices.documents.periods import today
from invoices.models import Invoice, Numbering
from ledger.models import BillingMode
from ledger.months import start_of_day
from payments.collecting import notices
from payments.collecting.asking import TopUpPrices, bill_for
from payments.collecting.attempts import begin, begin_for_bill, order_of
from payments.collecting.following import catch_up
from payments.collecting.in_progress import tenants_with_a_surplus_coming
from payments.collecting.outcomes import move_to, record
from payments.collecting.turns import Busy, turn_of
from payments.gateways.interface import Failure, Rejected, State, TooSmall, Unavailable
from payments.models import UNFINISHED, Attempt, GatewayAccount, Payer, PlannedCharge, Purpose
from tenants.models import SuspensionReason

WAIT_AFTER_A_FAILED_TOP_UP = timedelta(hours=24)


def collect_invoices(account: GatewayAccount) -> None:
    if not _may_charge(account):
        return
    plans = PlannedCharge.objects.filter(payer__account=account)
    # If it is ever due again, as when a transfer bounces, that takes a new notice.
    plans.filter(invoice__amount_due=0).delete()
    soon = collectable(account).filter(planned_charge=None, due_on__lte=today() + timedelta(days=account.notice_days))
    with suppress(MailServerDown):
        _for_each(soon.order_by("serial"), lambda invoice: _announce(account, invoice))
    due = collectable(account).filter(planned_charge__payer__account=account, planned_charge__charge_on__lte=today())
    if due.exists():
        catch_up(account)
        _for_each(due.order_by("serial"), lambda invoice: _collect(account, invoice))


def top_up_low_balances(account: GatewayAccount) -> None:
    low = (
        _paying(account)
        .filter(tops_up=True, is_top_up_paused=False, tenant__account__billing_mode=BillingMode.PREPAID)
        .filter(tenant__account__credit_balance__lt=F("top_up_below") * MICROS_PER_UNIT)
        .exclude(tenant__suspensions__reason__in=[SuspensionReason.FRAUD, SuspensionReason.BY_HAND])
        .exclude(tenant__closes_at__lte=timezone.now())
    )
    if _may_charge(account) and low.exists():
        catch_up(account)
        _for_each(low.order_by("pk"), _top_up)


def collectable(account: GatewayAccount) -> QuerySet[Invoice]:
    """One that was paid online and is due again was refunded or disputed, so it is not taken a second time."""
    tenants = _paying(account).filter(pays_invoices=True).values("tenant_id")
    unpaid = Invoice.objects.unpaid().filter(tenant_id__in=tenants, dunning_hold=None).without_lines()
    untouched = unpaid.exclude(attempt_shares__attempt__state__in=[*UNFINISHED, State.SUCCEEDED])
    return untouched.exclude(tenant_id__in=tenants_with_a_surplus_coming())


def _paying(account: GatewayAccount) -> QuerySet[Payer]:
    return account.payers.filter(method__isnull=False, account__is_current=True, account__is_enabled=True)


def _may_charge(account: GatewayAccount) -> bool:
    """Restored books do not know what was paid since the backup."""
    return account.is_current and account.is_enabled and not Numbering.load(account.seller_id).is_paused


def _for_each(rows: QuerySet[Invoice] | QuerySet[Payer], act: Callable[..., None]) -> None:
    """Each row is read again in its tenant's turn, and left if it no longer qualifies."""
    for pk, tenant_id in list(rows.values_list("pk", "tenant_id")):
        with suppress(Busy, MailDeferred), turn_of(tenant_id, wait_seconds=0):
            if row := rows.filter(pk=pk).first():
                act(row)


def _announce(account: GatewayAccount, invoice: Invoice) -> None:
    if (bill := bill_for(invoice, account)).is_too_small:
        return
    payer = account.payers.get(tenant_id=invoice.tenant_id)
    charge_on = today() + timedelta(days=account.notice_days)
    with transaction.atomic():  # No notice, no charge.
        plan = payer.planned_charges.create(
            tenant_id=payer.tenant_id, invoice=invoice, amount=bill.amount, charge_on=charge_on
        )
        notices.tell_of_plan(plan)


def _collect(account: GatewayAccount, invoice: Invoice) -> None:
    plan, bill = invoice.planned_charge, bill_for(invoice, account)
    if bill.is_too_small or bill.amount > plan.amount:
        plan.delete()
    else:
        _charge(begin_for_bill(account, bill, is_automatic=True, method=plan.payer.method))


def _top_up(payer: Payer) -> None:
    assert payer.top_up_amount and payer.daily_cap is not None and payer.monthly_cap is not None
    tenant, now, own = payer.tenant, timezone.now(), payer.automatic_top_ups()
    failed = own.filter(state=State.FAILED, created_at__gt=now - WAIT_AFTER_A_FAILED_TOP_UP)
    if tenant.payment_attempts.filter(purpose=Purpose.TOP_UP).unfinished().exists():
        return
    if failed.filter(created_at__gte=payer.confirmed_at or now).exists():
        return
    step = payer.account.gateway.smallest_step(tenant.currency)
    total, day = TopUpPrices(tenant).chargeable(payer.top_up_amount, step).total, timezone.localdate(now, tenant.zone)
    caps = {f"{day:%Y-%m}": (day.replace(day=1), payer.monthly_cap), f"{day}": (day, payer.daily_cap)}
    for period, (first_day, cap) in caps.items():
        taken = own.filter(state=State.SUCCEEDED, created_at__gte=start_of_day(first_day, tenant.zone))
        if taken.aggregate(sum=Sum("amount", default=Decimal(0)))["sum"] + total > cap:
            if payer.told_of_cap != period:
                with suppress(MailServerDown):
                    notices.tell_of_cap(payer, cap)
                    Payer.objects.filter(pk=payer.pk).update(told_of_cap=period)
            return
    _charge(begin(payer.account, tenant, Purpose.TOP_UP, total, is_automatic=True, method=payer.method))


def _charge(attempt: Attempt) -> None:
    """With no answer, the attempt stays held until it has been looked up."""
    method = attempt.method
    assert method
    try:
        payment = attempt.account.gateway.charge(
            order_of(attempt),
            customer_id=method.payer.remote_id,
            method_id=method.remote_id,
            kind=method.kind,
            mandate_id=method.mandate_id,
        )
    except Unavailable:
        move_to(attempt, State.CANCELLED)
        raise
    except Rejected as error:
        Attempt.objects.filter(pk=attempt.pk).update(problem=error.message)
        move_to(attempt, State.FAILED, Failure.TOO_SMALL if isinstance(error, TooSmall) else Failure.DECLINED_FOR_GOOD)
    else:
        record(attempt, payment)
