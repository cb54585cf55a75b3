"""Short ways to make calls and bill them."""

from datetime import date, datetime
from decimal import Decimal
from uuid import uuid4

from django.utils import timezone
from procrastinate.contrib.django.models import ProcrastinateJob

from invoices.credit_notes.issuing import issue_credit_note
from invoices.documents.periods import Period
from invoices.documents.runs import run_billing
from invoices.models import Invoice
from invoices.receivables.payments import record_payment
from invoices.tasks import do_billing_step
from ledger.accounts import account_of
from ledger.models import Entry
from ledger.posting.nets import nets_of
from tests.cdrs.sample_calls import add_call

MARCH, APRIL, MAY = (Period.month(date(2026, month, 1)) for month in (3, 4, 5))


def utc(text):
    return datetime.fromisoformat(f"{text}+00:00")


def call(tenant, minutes=100, at="2026-03-10T09:00", *, seconds=None, to="+14085550199"):
    return add_call(tenant, duration_seconds=seconds or minutes * 60, started_at=utc(at), destination_number=to)


def bill(tenant, period=MARCH, issue=True):
    run = run_billing(period, tenant=tenant, issue=issue).run
    return Invoice.objects.filter(run=run, tenant=tenant).first()


def pay(tenant, amount, invoice=None, **more):
    return record_payment(tenant, Decimal(amount), invoice=invoice, idempotency_key=uuid4().hex, **more)


def credit(invoice, amount=None):
    return issue_credit_note(invoice, amount=amount and Decimal(amount), reason="Goodwill", idempotency_key=uuid4().hex)


def balance(tenant):
    return account_of(tenant.pk).balance


def figures(invoice):
    return tuple(f"{amount:.2f}" for amount in (invoice.subtotal, invoice.tax, invoice.total))


def printed(invoice):
    return [(line.description, line.earlier_month, Decimal(line.amount) / 10**6) for line in invoice.lines]


def clock_from_second_of_april(monkeypatch):
    """With March to bill. Returns the function that sets it."""

    def set_to(text):
        monkeypatch.setattr(timezone, "now", lambda: utc(text))

    set_to("2026-04-02T12:00")
    return set_to


def nets():
    return [Decimal(net.credit) / 10**6 for net in nets_of(Entry.objects.all())]


def do_queued_step():
    do_billing_step(**ProcrastinateJob.objects.filter(task_name__endswith="do_billing_step").latest("id").args)
