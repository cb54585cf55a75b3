"""Recording money received, and taking it back."""

from datetime import date, timedelta
from decimal import ROUND_DOWN, Decimal
from uuid import uuid4

from django.db.models import Sum
from django.utils import timezone

from billing_portal.errors import Conflict, Refusal
from billing_portal.money import MINOR_UNIT_PLACES, from_micros, to_micros
from billing_portal.ui.formats import money
from invoices.documents.periods import EARLIEST_DAY, today
from invoices.documents.rounding import checked_part
from invoices.documents.rounding import require_minor_units as require_minor_units
from invoices.models import DocumentKind, Invoice, Payment
from invoices.receivables.settling import owed_by
from invoices.receivables.write_offs import release_write_off
from ledger.accounts import account_of, locked_account
from ledger.models import Account, Entry, Kind, PlanMonth
from ledger.models.kinds import MONEY_KINDS
from ledger.months import start_of_day
from ledger.posting.booking import post_entry, request_key
from tenants.models import Tenant


def record_payment(
    tenant: Tenant,
    amount: Decimal,
    *,
    idempotency_key: str,
    invoice: Invoice | None = None,
    received_on: date | None = None,
    reference: str = "",
    even_if_prepaid: bool = False,
) -> Payment:
    """What is more than the invoice needs stays on account. A negative amount pays credit back to the customer.

    `even_if_prepaid` is for money that has already been taken and that no top-up can hold.
    """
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
        if amount > 0 and account.is_prepaid and not (invoice or even_if_prepaid):
            raise Refusal(f"{tenant.name} is prepaid. Book a top-up instead, so that it is taxed.")
        payment = Payment.objects.create(
            tenant=tenant,
            invoice=invoice,
            amount=amount,
            received_on=received_on or today(),
            reference=reference,
            idempotency_key=idempotency_key,
        )
        if invoice:
            release_write_off(invoice, amount, "Paid after all")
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


def reverse_payment(
    payment: Payment, *, amount: Decimal | None = None, reason: str = "", idempotency_key: str | None = None
) -> bool:
    """Take back `amount` of one that bounced or was typed wrongly, or all that is left. False for a repeat."""
    key = request_key(idempotency_key or uuid4().hex)
    with locked_account(payment.tenant_id):
        payment.refresh_from_db()
        if earlier := Entry.objects.filter(tenant_id=payment.tenant_id, idempotency_key=key).first():
            is_same = (earlier.kind, earlier.source_id) == (Kind.PAYMENT, payment.pk)
            if not is_same or amount not in (None, abs(earlier.amount)):
                raise Conflict("This idempotency key was used for something else. Send a new key.")
            return False
        if amount is None and not payment.left:
            return False
        taken = checked_part(amount, payment.left, payment.tenant.currency, "of this payment to reverse")
        taken = taken.copy_sign(payment.amount)
        payment.reversed_amount += taken
        payment.reversed_on = None if payment.left else today()
        payment.save()
        text = f"Reversal of payment {payment.reference or payment.pk}"
        post_entry(
            payment.tenant_id,
            Kind.PAYMENT,
            key=key,
            credit=-to_micros(taken),
            description=f"{text}: {reason}" if reason else text,
            source_id=payment.pk,
        )
        return True


def _check(account: Account, tenant: Tenant, amount: Decimal, invoice: Invoice | None) -> None:
    if invoice and (invoice.tenant_id != tenant.pk or invoice.is_draft or invoice.kind != DocumentKind.INVOICE):
        raise Refusal(f"{invoice} asks {tenant.name} for no money. Record the payment on account.")
    if amount < 0 and (invoice or -amount > _own_credit(account)):
        credit = money(_own_credit(account), tenant.currency)
        raise Refusal(f"Only credit on account can be paid back, and there is {credit}.", field="amount")


def credit_to_pay_back(tenant: Tenant) -> Decimal:
    """In whole minor units, and no more than the tenant has paid in: free credit and goodwill are not money."""
    money_in = Entry.objects.finished().filter(tenant=tenant, kind__in=MONEY_KINDS).exclude(kind=Kind.WRITE_OFF)
    paid = money_in.exclude(kind=Kind.OPENING, credit__lt=0).aggregate(sum=Sum("credit", default=0))["sum"]
    credit = max(Decimal(0), min(_own_credit(account_of(tenant.pk)), from_micros(paid)))
    return credit.quantize(Decimal(1).scaleb(-MINOR_UNIT_PLACES[tenant.currency]), ROUND_DOWN)


def _own_credit(account: Account) -> Decimal:
    """The balance without a plan's allowance, or refunds that may yet meet a write-off: neither was ever paid."""
    months = PlanMonth.objects.filter(tenant_id=account.tenant_id, is_expired=False)
    credit = from_micros(account.credit_balance - months.aggregate(left=Sum("credit_left", default=0))["left"])
    documents = Invoice.objects.filter(tenant_id=account.tenant_id)
    if written_off := documents.aggregate(sum=Sum("written_off", default=0))["sum"]:
        paid_too_much = -owed_by([account.tenant_id])[account.tenant_id]
        credit = min(credit, max(paid_too_much, credit - written_off))
    return max(Decimal(0), credit)
