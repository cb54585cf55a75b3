"""Disputes, exemptions and promises to pay. They hold back the plain reminders as they do the ladder."""

from datetime import date, timedelta
from decimal import Decimal

from django.db.models import Q, QuerySet, Subquery, Sum

from billing_portal.errors import Refusal
from billing_portal.money import from_micros
from invoices.documents.periods import today
from invoices.models import Invoice
from invoices.receivables.restoring_service import lift_suspension_for_debt
from ledger.accounts import locked_account
from ledger.models import Entry, Kind
from payments.collecting.in_progress import invoices_not_to_chase
from payments.models import DunningHold, DunningPolicy, DunningStep, HoldKind, PlannedCharge, StepKind
from tenants.models import SuspensionReason, Tenant

LONGEST_PROMISE_DAYS = 90


def place_hold(
    kind: str,
    *,
    tenant: Tenant | None = None,
    invoice: Invoice | None = None,
    until: date | None = None,
    note: str = "",
) -> DunningHold:
    """It takes the place of one of the same kind on the same invoice or tenant."""
    _check(kind, tenant, invoice, until)
    if (tenant := invoice.tenant if invoice else tenant) is None:
        raise Refusal("Say which tenant this is for.", field="tenant_id")
    with locked_account(tenant.pk):
        hold, _ = DunningHold.objects.update_or_create(
            tenant=tenant, kind=kind, invoice=invoice, defaults={"until": until, "note": note}
        )
        if invoice:  # Once it is released, automatic payment gives a new notice.
            PlannedCharge.objects.filter(invoice=invoice, charge_on__isnull=False).delete()
        lift_suspension_for_debt(tenant.pk)
    return hold


def invoices_without_plain_reminders() -> QuerySet[Invoice]:
    return Invoice.objects.unpaid().filter(
        Q(pk__in=invoices_not_to_chase().values("pk"))
        | Q(dunning_hold__isnull=False)
        | Q(tenant__in=DunningHold.objects.standing().filter(invoice=None).values("tenant_id"))
        | Q(issuer__in=DunningPolicy.objects.filter(is_on=True).values("seller_id"))
    )


def owes_enough_to_stay_suspended(tenant: Tenant) -> bool:
    """More than the least amount is overdue and undisputed. A pending debit, a promise or a write-off is no money."""
    if tenant.dunning_holds.filter(kind=HoldKind.EXEMPT).exists():
        return False
    step = DunningStep.objects.filter(seller=tenant.seller_id, kind=StepKind.SUSPEND).first()
    least = step.amount_in(tenant.currency) if step else None
    overdue = Invoice.objects.overdue().filter(tenant=tenant, dunning_hold=None)
    unpaid = overdue.aggregate(sum=Sum("amount_due", default=Decimal(0)))["sum"]
    return bool(unpaid + _written_off_while_suspended(tenant) > (least or 0))


def _written_off_while_suspended(tenant: Tenant) -> Decimal:
    """What was given up before is not held against a customer that was let back in."""
    since = tenant.suspensions.filter(reason=SuspensionReason.DEBT).order_by("created_at").values("created_at")[:1]
    write_offs = Entry.objects.filter(tenant_id=tenant.pk, kind=Kind.WRITE_OFF, started_at__gte=Subquery(since))
    return from_micros(max(0, write_offs.aggregate(sum=Sum("credit", default=0))["sum"]))


def _check(kind: str, tenant: Tenant | None, invoice: Invoice | None, until: date | None) -> None:
    if (kind == HoldKind.DISPUTE) != (invoice is not None):
        raise Refusal("A dispute names an invoice, and the other holds a tenant.", field="invoice_id")
    if invoice and tenant and invoice.tenant_id != tenant.pk:
        raise Refusal(f"{invoice} is not one of {tenant}. Name only the invoice.", field="invoice_id")
    if invoice and not invoice.amount_due:
        raise Refusal(f"Nothing is due on {invoice}, so there is nothing to hold back.")
    if kind != HoldKind.PROMISE:
        if until:
            raise Refusal("Only a promise to pay has a day. Leave it out.", field="until")
    elif not until or not today() <= until <= today() + timedelta(days=LONGEST_PROMISE_DAYS):
        raise Refusal(f"Give the day that was promised: today, or within {LONGEST_PROMISE_DAYS} days.", field="until")
