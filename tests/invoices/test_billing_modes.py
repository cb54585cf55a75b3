"""Money bears tax once, whichever way a tenant's billing mode changes. VAT is 20%, and 100 minutes cost 10.00."""

from decimal import Decimal as D
from uuid import uuid4

import pytest

from invoices.documents.presentation import present
from invoices.models import Invoice, TaxRate
from invoices.receivables.payments import reverse_payment
from invoices.verify.documents import find_faults
from ledger.authorisation.limits import set_limits
from ledger.models import Kind
from ledger.posting.booking import post_entry, top_up
from tests.invoices.billing import APRIL, balance, bill, call, credit, figures, pay, utc

IN_MARCH, IN_APRIL = "2026-03-02T10:00", "2026-04-01T10:00"


@pytest.fixture(autouse=True)
def _books_still_agree(db):
    yield
    assert list(find_faults()) == []


def switch(tenant, mode):
    set_limits(tenant, billing_mode=mode)


def add(tenant, amount, at=IN_APRIL):
    top_up(tenant.pk, D(amount), idempotency_key=uuid4().hex, at=utc(at))


def receipts():
    return [figures(each) for each in Invoice.objects.filter(kind="receipt").order_by("serial")]


def due(invoice):
    return Invoice.objects.get(pk=invoice.pk).amount_due


@pytest.fixture
def unpaid(tenant, vat):
    """An invoice of 100.00 and 20.00 of tax, whose tenant is then made prepaid."""
    call(tenant, 1000)
    invoice = bill(tenant)
    switch(tenant, "prepaid")
    return invoice


def test_the_part_of_a_top_up_that_pays_an_invoice_is_not_taxed_again(tenant, unpaid):
    add(tenant, 200)
    assert (receipts(), due(unpaid), balance(tenant)) == ([("80.00", "16.00", "96.00")], 0, 80)
    assert "Another 120.00 USD of this top-up" in present(Invoice.objects.get(kind="receipt"))["notes"][-1]


def test_top_ups_bear_no_tax_until_the_invoice_is_paid(tenant, unpaid):
    pay(tenant, "30", unpaid)
    add(tenant, 50)
    assert (receipts(), due(unpaid)) == ([], 40)
    add(tenant, 50), add(tenant, 50)
    assert receipts() == [("10.00", "2.00", "12.00"), ("50.00", "10.00", "60.00")]
    assert balance(tenant) == 60
    assert "no tax receipt" not in " ".join(bill(tenant, APRIL, issue=False).warnings)


def test_what_was_credited_of_an_invoice_frees_no_top_up_of_tax(tenant, unpaid):
    credit(unpaid, "75")  # 90.00 with its tax
    add(tenant, 50)
    assert (receipts(), balance(tenant)) == ([("20.00", "4.00", "24.00")], 20)


def test_taxed_credit_that_covered_a_bounced_payment_is_replaced_free_of_tax(tenant, unpaid):
    payment = pay(tenant, "120", unpaid)
    add(tenant, 150)
    reverse_payment(payment)
    add(tenant, 130)
    assert (receipts(), balance(tenant)) == ([("150.00", "30.00", "180.00"), ("10.00", "2.00", "12.00")], 160)


@pytest.mark.parametrize(("mode_at_opening", "taxed"), [("postpaid", "20.00"), ("prepaid", "50.00")])
def test_a_debt_brought_over_bore_its_tax_only_if_it_was_invoiced(tenant, vat, mode_at_opening, taxed):
    switch(tenant, mode_at_opening)
    post_entry(tenant.pk, Kind.OPENING, key="opening", credit=-30_000_000)
    switch(tenant, "prepaid")
    add(tenant, 50)
    assert receipts()[0][0] == taxed


def test_a_top_up_that_fills_an_overdraft_is_taxed_and_reopens_no_paid_invoice(tenant, vat):
    call(tenant)
    invoice = bill(tenant)
    pay(tenant, "12")
    switch(tenant, "prepaid")
    call(tenant, at=IN_APRIL)
    bill(tenant, APRIL)
    assert (due(invoice), balance(tenant)) == (0, -10)
    add(tenant, 50)
    assert receipts() == [("50.00", "10.00", "60.00")]


def test_credit_that_was_paid_back_frees_no_top_up_of_tax(tenant):
    switch(tenant, "prepaid")
    add(tenant, 50), pay(tenant, "-50")
    TaxRate.objects.create(name="VAT", percent=20)
    add(tenant, 50)
    assert receipts() == [("50.00", "10.00", "60.00")]


def test_top_ups_from_before_there_was_a_tax_rate_do_not_use_up_a_taxed_one(tenant):
    switch(tenant, "prepaid")
    add(tenant, 50, IN_MARCH)
    call(tenant, 500)
    bill(tenant)
    TaxRate.objects.create(name="VAT", percent=20)
    add(tenant, 20)
    switch(tenant, "postpaid")
    call(tenant, 300, IN_APRIL)
    april = bill(tenant, APRIL)
    assert (figures(april), april.amount_due) == (("30.00", "2.00", "32.00"), 12)  # the top-up paid 20 of the 30


def test_prepaid_credit_from_another_system_is_not_taxed_on_the_first_invoice(tenant, vat):
    switch(tenant, "prepaid")
    post_entry(tenant.pk, Kind.OPENING, key="opening", credit=6_000_000, at=utc(IN_MARCH))
    switch(tenant, "postpaid")
    call(tenant)
    assert figures(bill(tenant)) == ("10.00", "0.80", "10.80")


def test_there_and_back_taxes_each_charge_once(tenant, unpaid):
    add(tenant, 200)
    credit(Invoice.objects.get(kind="receipt"), "30")
    switch(tenant, "postpaid")
    call(tenant, 700, IN_APRIL)
    assert figures(bill(tenant, APRIL)) == ("70.00", "4.00", "74.00")
    assert sum(each.tax for each in Invoice.objects.all()) == 34  # 20% of 100 + 70


def test_taxed_credit_left_from_prepaid_days_is_not_taxed_again(tenant, vat):
    set_limits(tenant, billing_mode="prepaid")
    top_up(tenant.pk, D(14), idempotency_key="a", at=utc("2026-03-02T10:00"))
    call(tenant), call(tenant, at="2026-04-01T10:00")
    bill(tenant)
    set_limits(tenant, billing_mode="postpaid")
    april = bill(tenant, APRIL)
    assert (april.tax, april.amount_due, balance(tenant)) == (D("1.20"), D("7.20"), D("-7.20"))


def test_a_statement_warns_of_top_ups_from_postpaid_days_which_bore_no_tax(tenant, vat):
    top_up(tenant.pk, D(30), idempotency_key="a", at=utc("2026-03-02T10:00"))
    set_limits(tenant, billing_mode="prepaid")
    top_up(tenant.pk, D(50), idempotency_key="b", at=utc("2026-03-03T10:00"))
    assert bill(tenant, issue=False).warnings == ["Top-ups of 30.00 USD have no tax receipt, and bear no tax."]


def test_prepaid_credit_from_another_system_does_not_use_up_a_taxed_top_up(tenant, vat):
    set_limits(tenant, billing_mode="prepaid")
    post_entry(tenant.pk, Kind.OPENING, key="opening", credit=10_000_000, at=utc("2026-03-01T10:00"))
    top_up(tenant.pk, D(6), idempotency_key="a", at=utc("2026-03-20T10:00"))
    call(tenant), call(tenant, at="2026-04-01T10:00")
    bill(tenant)
    set_limits(tenant, billing_mode="postpaid")
    assert figures(bill(tenant, APRIL)) == ("10.00", "0.80", "10.80")  # 6 of the 10 were taxed at the top-up
