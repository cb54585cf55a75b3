"""Recording money received, and taking it back."""

from datetime import date, timedelta
from decimal import Decimal

from django.db.models import Sum
from django.utils import timezone

from billing_portal.errors import Conflict, Refusal
from billing_portal.money import MINOR_UNIT_PLACES, from_micros, round_to_minor_unit, to_micros
from billing_portal.ui.formats import money
from invoices.models import DocumentKind, Invoice, Payment
from invoices.periods import EARLIEST_DAY, today
from ledger.accounts import locked_account
from ledger.models import Account, Kind, PlanMonth
from ledger.months import start_of_day
from ledger.posting import post_entry
from tenants.models import Tenant


def record_payment(
    tenant: Tenant,
    amount: Decimal,
    *,
    idempotency_key: str,
    invoice: Invoice | None = None,
    received_on: date | None = None,
    reference: str = "",
) -> Payment:
    """What is more than the invoice needs stays on account. A negative amount pays credit back to the customer."""
    require_minor_units(amount, tenant.currency)
    if received_on and not EARLIEST_DAY <= received_on <= max(today(), timezone.localdate(timezone=tenant.zone)):
        raise Refusal("Give the day that the money came: today or earlier.", field="received_on")
    with locked_account(tenant.pk) as account:
        if earlier := Payment.objects.filter(tenant=tenant, idempotency_key=idempotency_key).first():
            if (earlier.amount, earlier.invoice, earlier.reference) != (amount, invoice, reference) or (
                received_on not in (None, earlier.received_on)
            ):
                raise Conflict("This idempotency key was used for another payment. Send a new key.")
            return earlier
        _check(account, tenant, amount, invoice)
        payment = Payment.objects.create(
            tenant=tenant,
            invoice=invoice,
            amount=amount,
            received_on=received_on or today(),
            reference=reference,
            idempotency_key=idempotency_key,
        )
        # Noon in the operator's zone is the same day for most tenants too.
        noon = start_of_day(payment.received_on, timezone.get_default_timezone()) + timedelta(hours=12)
        post_entry(
            tenant.pk,
            Kind.PAYMENT,
            key=f"payment:{payment.pk}",
            credit=to_micros(amount),
            description=", ".join(filter(None, (str(invoice or ""), reference))),
            at=min(noon, timezone.now()),
            source_id=payment.pk,
        )
        return payment


def reverse_payment(payment: Payment) -> None:
    """For one that bounced or was typed wrongly. Reversing it again changes nothing."""
    with locked_account(payment.tenant_id):
        payment.refresh_from_db()
        if payment.reversed_on is None:
            payment.reversed_on = today()
            payment.save()
            post_entry(
                payment.tenant_id,
                Kind.PAYMENT,
                key=f"payment:{payment.pk}:reversal",
                credit=-to_micros(payment.amount),
                description=f"Reversal of payment {payment.reference or payment.pk}",
                source_id=payment.pk,
            )


def require_minor_units(amount: Decimal, currency: str) -> None:
    if not amount:
        raise Refusal("Give an amount other than 0.", field="amount")
    if amount != round_to_minor_unit(amount, currency):
        places = MINOR_UNIT_PLACES[currency] or "no"
        raise Refusal(f"{currency} has {places} decimal places. Round the amount.", field="amount")


def _check(account: Account, tenant: Tenant, amount: Decimal, invoice: Invoice | None) -> None:
    if invoice and (invoice.tenant_id != tenant.pk or invoice.is_draft or invoice.kind != DocumentKind.INVOICE):
        raise Refusal(f"{invoice} asks {tenant.name} for no money. Record the payment on account.")
    if amount < 0 and (invoice or -amount > _own_credit(account)):
        credit = money(_own_credit(account), tenant.currency)
        raise Refusal(f"Only credit on account can be paid back, and there is {credit}.", field="amount")
    if amount > 0 and account.is_prepaid and not invoice:
        raise Refusal(f"{tenant.name} is prepaid. Book a top-up instead, so that it is taxed.")


def _own_credit(account: Account) -> Decimal:
    """The balance without what is left of a plan's allowance, which is no money of the tenant's."""
    months = PlanMonth.objects.filter(tenant_id=account.tenant_id, is_expired=False)
    return from_micros(max(0, account.credit_balance - months.aggregate(left=Sum("credit_left", default=0))["left"]))
