from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal as D

import pytest
from django.core.management import call_command
from django.db import connection

from billing_portal.errors import Refusal
from invoices.documents import runs
from invoices.documents.issuing import issue_invoice
from invoices.documents.numbering import confirm_last_number, set_numbering
from invoices.documents.runs import run_billing
from invoices.models import Invoice, Numbering
from invoices.receivables.money_in import issue_waiting_receipts
from invoices.verify.documents import find_faults
from ledger.authorisation.limits import set_limits
from ledger.models import Kind
from ledger.posting.booking import post_entry, top_up
from tests.invoices.billing import APRIL, MARCH, balance, bill, call, utc


def pause_after_restore():
    Numbering.objects.update_or_create(pk=1, defaults={"is_paused": True})


def test_the_operator_sets_the_pattern_and_the_first_number(tenant):
    set_numbering(pattern="{year}/{month}-{number}", digits=4, first_serial=731)
    call(tenant)
    assert bill(tenant).number == "2026/04-0731"
    with pytest.raises(Refusal, match="gap"):
        set_numbering(pattern="{number}", digits=4, first_serial=900)


def test_after_a_restore_issuing_waits_for_the_last_number_sent(tenant):
    call(tenant), call(tenant, at="2026-04-01T10:00")
    bill(tenant)
    pause_after_restore()
    with pytest.raises(Refusal, match="paused after a restore"):
        issue_invoice(bill(tenant, APRIL, issue=False))
    for wrong, message in (("0", "already reach number 1"), ("R-7", "does not fit")):
        with pytest.raises(Refusal, match=message):
            confirm_last_number(wrong)
    call_command("confirm_invoice_number", "INV-00007")
    assert bill(tenant, APRIL).number == "INV-00008"
    assert list(find_faults()) == []


def test_a_top_up_during_the_pause_gets_its_receipt_afterwards(tenant, vat):
    set_limits(tenant, billing_mode="prepaid")
    pause_after_restore()
    top_up(tenant.pk, D(50), idempotency_key="a")
    assert (balance(tenant), Invoice.objects.get().number) == (50, None)
    confirm_last_number("0")
    issue_waiting_receipts()
    assert (balance(tenant), Invoice.objects.get().number) == (50, "INV-00001")


@pytest.mark.django_db(transaction=True)
def test_parallel_runs_leave_no_gap_and_bill_nothing_twice(make_tenant, vat, monkeypatch):
    monkeypatch.setattr(runs, "TENANTS_AT_ONCE", 3)
    tenants = [make_tenant(f"Tenant {number}") for number in range(12)]
    for each in tenants:
        post_entry(each.pk, Kind.ONE_OFF, key="a", credit=-10_000_000, at=utc("2026-03-05T10:00"))

    def run(tenant):
        try:
            return run_billing(MARCH, tenant=tenant, issue=True).issued
        finally:
            connection.close()

    with ThreadPoolExecutor(6) as pool:
        assert sum(pool.map(run, [None, None, None, *reversed(tenants)])) == 12
    assert sorted(Invoice.objects.values_list("serial", flat=True)) == list(range(1, 13))
    assert [balance(each) for each in tenants] == [-12] * 12
    assert list(find_faults()) == []
