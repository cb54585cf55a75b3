import re
from datetime import date
from decimal import Decimal as D

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from billing_portal.errors import Conflict, Refusal
from cdrs.intake.bulk import Intake
from invoices.commissions import commission_statements, set_commission
from invoices.credit_notes.issuing import creditable, issue_credit_note
from invoices.models import BillingProfile, Invoice, TaxRate
from invoices.receivables.ageing import AGE_COLUMNS, receivables
from invoices.receivables.payments import record_payment, reverse_payment
from invoices.verify.documents import find_faults
from ledger.accounts import lock_accounts
from ledger.authorisation.limits import set_limits
from ledger.catalogue.plans import subscribe
from ledger.models import Entry, Kind, Plan
from ledger.posting.booking import post_entry, top_up
from ledger.posting.corrections import refund, reprice_calls
from ledger.posting.nets import nets_of
from tenants.models import Partner
from tests.cdrs.sample_imports import record
from tests.invoices.billing import APRIL, MARCH, MAY, balance, bill, call, credit, figures, pay, printed, utc


@pytest.fixture(autouse=True)
def _books_still_agree(db):
    yield
    assert list(find_faults()) == []


def dues():
    return [(each.status, each.amount_due) for each in Invoice.objects.filter(kind="invoice").order_by("serial")]


def test_several_rates_are_each_computed_on_the_total(tenant, vat):
    profile = BillingProfile.objects.create(tenant=tenant, tax_treatment="own_rates")
    profile.tax_rates.set(
        TaxRate.objects.create(name=name, percent=percent, is_standard=False)
        for name, percent in (("GST", 5), ("QST", D("9.975")))
    )
    call(tenant, 1400)
    invoice = bill(tenant)
    assert [(tax.name, tax.amount) for tax in invoice.taxes] == [("GST", 7), ("QST", D("13.97"))]  # 13.965
    assert invoice.total == D("160.97")


@pytest.mark.parametrize(("treatment", "note"), [("exempt", "Exempt"), ("reverse_charge", "Reverse charge")])
def test_an_untaxed_invoice_says_why(tenant, vat, treatment, note):
    BillingProfile.objects.create(tenant=tenant, tax_treatment=treatment)
    call(tenant)
    invoice = bill(tenant)
    assert invoice.tax == 0 and invoice.tax_note.startswith(note)


def test_what_paddle_taxed_is_not_taxed_again(tenant, vat):
    post_entry(tenant.pk, Kind.PADDLE_PURCHASE, key="paddle:1", credit=15_000_000, at=utc("2026-03-02T10:00"))
    call(tenant), call(tenant, at="2026-04-01T10:00")
    assert figures(bill(tenant)) == ("10.00", "0.00", "10.00")
    assert figures(bill(tenant, APRIL)) == ("10.00", "1.00", "11.00")
    assert dues() == [("paid", 0), ("issued", 6)]


def test_prepaid_money_is_taxed_once_at_top_up(tenant, vat):
    set_limits(tenant, billing_mode="prepaid")
    for _ in range(2):
        top_up(tenant.pk, D(50), idempotency_key="a", at=utc("2026-03-02T10:00"))
    receipt = Invoice.objects.get()
    assert (receipt.kind, figures(receipt), receipt.amount_due) == ("receipt", ("50.00", "10.00", "60.00"), 0)
    call(tenant, seconds=6004), call(tenant, seconds=6004, at="2026-04-01T10:00")  # 10.0067 each
    march = bill(tenant)
    assert (march.kind, figures(march), march.amount_due) == ("statement", ("10.01", "0.00", "10.01"), 0)
    assert march.balance_rows == [
        ["Opening balance", 0],
        ["Top-up, 2 Mar 2026", 50_000_000],
        ["Usage and charges", -10_010_000],
        ["Closing balance", 39_990_000],
    ]
    assert bill(tenant, APRIL).balance_rows == [
        ["Opening balance", 39_990_000],
        ["Usage and charges", -10_010_000],
        ["Rounding", 10_000],
        ["Closing balance", 29_990_000],
    ]
    assert balance(tenant) == D("29.9866")


def test_crediting_a_receipt_takes_the_top_up_back(tenant, vat):
    set_limits(tenant, billing_mode="prepaid")
    top_up(tenant.pk, D(50), idempotency_key="a")
    assert figures(credit(Invoice.objects.get(), "20")) == ("-20.00", "-4.00", "-24.00")
    assert balance(tenant) == 30


def test_a_payment_goes_to_its_invoice_and_other_money_to_the_oldest(tenant):
    call(tenant), call(tenant, at="2026-04-01T10:00")
    bill(tenant)
    april = bill(tenant, APRIL)
    bounced = pay(tenant, "4", april)
    pay(tenant, "3")
    assert dues() == [("issued", 7), ("issued", 6)]
    top_up(tenant.pk, D(8), idempotency_key="a")
    assert dues() == [("paid", 0), ("issued", 5)]
    reverse_payment(bounced), reverse_payment(bounced)
    assert (dues(), balance(tenant)) == ([("paid", 0), ("issued", 9)], -9)
    pay(tenant, "10", april), pay(tenant, "-1")
    assert (dues(), balance(tenant)) == ([("paid", 0), ("paid", 0)], 0)


def test_a_payment_sent_twice_is_booked_once(tenant):
    assert record_payment(tenant, D(5), idempotency_key="a") == record_payment(tenant, D(5), idempotency_key="a")
    with pytest.raises(Conflict):
        record_payment(tenant, D(6), idempotency_key="a")
    assert balance(tenant) == 5


@pytest.mark.parametrize(
    ("amount", "more", "message"),
    [
        ("0", {}, "other than 0"),
        ("1.005", {}, "2 decimal places"),
        ("-1", {}, "Only credit on account"),
        ("1", {"received_on": date(2026, 4, 3)}, "today or earlier"),
    ],
)
def test_a_wrong_payment_is_refused(tenant, amount, more, message):
    with pytest.raises(Refusal, match=message):
        pay(tenant, amount, **more)


def test_receivables_are_aged_by_due_date(tenant, set_clock):
    post_entry(tenant.pk, Kind.OPENING, key="a", credit=-3_000_000)
    call(tenant), call(tenant, 200, "2026-04-01T10:00")
    bill(tenant)  # due on 16 April
    set_clock("2026-05-03T12:00")
    bill(tenant, APRIL)  # due on 17 May
    set_clock("2026-05-17T12:00")
    row = receivables().get()
    assert ([getattr(row, column) for column in AGE_COLUMNS], row.other, row.owed) == ([20, 0, 10, 0, 0], 3, 33)
    assert dues() == [("overdue", 10), ("issued", 20)]


def test_partial_credit_notes_give_back_exactly_the_invoice_in_the_end(tenant, vat):
    call(tenant, seconds=604)  # 1.0067, billed as 1.01 and 0.20 of tax
    invoice = bill(tenant)
    notes = [credit(invoice, "0.33"), credit(invoice, "0.33"), credit(invoice)]
    assert [note.tax for note in notes] == [D("-0.07"), D("-0.06"), D("-0.07")]
    assert (dues(), balance(tenant), bill(tenant, APRIL)) == ([("credited", 0)], 0, None)
    with pytest.raises(Refusal, match="Nothing is left"):
        credit(invoice, "0.01")


def test_a_credit_note_sent_twice_is_issued_once(tenant):
    call(tenant)
    invoice = bill(tenant)
    assert len({issue_credit_note(invoice, amount=D(1), reason="x", idempotency_key="a").number for _ in "12"}) == 1
    with pytest.raises(Refusal, match=r"up to 9\.00 USD"):
        credit(invoice, "9.01")


def test_a_rerating_is_never_on_both_a_credit_note_and_the_next_invoice(tenant):
    made = call(tenant)
    invoice = bill(tenant)
    reprice_calls(lock_accounts([tenant.pk]), {made.pk: D(7)}, reason="Contract")
    assert credit(invoice).total == -7
    assert (printed(bill(tenant, APRIL)), balance(tenant)) == ([("Re-rating: Contract", "2026-03", -3)], 0)


def test_what_a_credit_note_gave_back_cannot_be_given_again(tenant):
    made = call(tenant)
    credit(bill(tenant))
    reprice_calls(lock_accounts([tenant.pk]), {made.pk: D(7)}, reason="Contract")
    with pytest.raises(Refusal, match="Nothing is left"):
        refund(Entry.objects.get(kind=Kind.CALL), idempotency_key="a")
    assert balance(tenant) == 0


def raise_price(made, cost):
    reprice_calls(lock_accounts([made.tenant_id]), {made.pk: D(cost)}, reason="Contract")


def refund_call(made, amount=None):
    refund(Entry.objects.get(kind=Kind.CALL, call_id=made.pk), amount=amount, idempotency_key="a")


def test_a_refunded_rise_in_price_is_not_credited_too(tenant):
    made = call(tenant)
    march = bill(tenant)
    raise_price(made, 30)
    april = bill(tenant, APRIL)
    refund_call(made, D(25))
    assert (april.subtotal, creditable(march), creditable(april)) == (20, 30 - 25, 30 - 25)
    credit(april)
    with pytest.raises(Refusal, match="Nothing is left"):
        credit(march)
    assert balance(tenant) == 0


def test_a_call_on_two_invoices_is_given_back_once(tenant):
    made = call(tenant)
    march = bill(tenant)
    raise_price(made, 30)
    credit(bill(tenant, APRIL))
    refund_call(made)
    with pytest.raises(Refusal, match="Nothing is left"):
        credit(march)
    assert balance(tenant) == 0


@pytest.mark.parametrize("order", [(0, 1), (1, 0)])
def test_a_credit_note_takes_from_a_call_only_what_its_own_invoice_billed(tenant, order):
    raised, _ = call(tenant), call(tenant)
    march = bill(tenant)
    raise_price(raised, 30)
    call(tenant, 50, "2026-04-01T10:00")
    invoices, totals = (march, bill(tenant, APRIL)), (10 + 10, 20 + 5)
    for place in order:
        assert credit(invoices[place]).total == -totals[place]
    assert [net.credit for net in nets_of(Entry.objects.all())] == [0, 0, 0]
    assert balance(tenant) == 0


def test_what_is_left_to_credit_is_found_without_setting_each_charge_against_each_rerating(tenant):
    count, at = 1000, utc("2026-03-10T09:00")
    ids = (
        Intake(tenant=tenant)
        .take_batch(
            [tenant] * count, [record(uuid=f"call-{each}", started_at=at, duration_seconds=60) for each in range(count)]
        )
        .ids
    )
    march = bill(tenant)
    with connection.cursor() as cursor:
        cursor.execute("ANALYZE ledger_entry")  # The planner now believes that no entry corrects another.
        reprice_calls(lock_accounts([tenant.pk]), dict.fromkeys(ids, D("0.07")), reason="Contract")
        with CaptureQueriesContext(connection) as queries:
            assert creditable(march) == count * D("0.07")
        for sql in [query["sql"] for query in queries if "ledger_entry" in query["sql"]]:
            cursor.execute(f"EXPLAIN ANALYZE {sql}")
            passed_over = re.findall(r"Rows Removed by Join Filter: (\d+)", str(cursor.fetchall()))
            assert sum(map(int, passed_over)) <= count


def test_a_credit_note_gives_back_money_and_not_the_allowance(tenant, vat):
    plan = Plan.objects.create(name="Office", currency="USD", monthly_fee=20, monthly_credit=15)
    subscribe(tenant, plan, first_month=date(2026, 3, 1))
    call(tenant), call(tenant), call(tenant)
    post_entry(tenant.pk, Kind.CREDIT_ADJUSTMENT, key="a", credit=-2_000_000, at=utc("2026-03-05T10:00"))
    assert figures(credit(bill(tenant))) == ("-37.00", "-7.40", "-44.40")
    assert balance(tenant) == -20 + 15  # April's fee and allowance


def test_commission_is_a_dated_share_of_net_usage(tenant, partner, vat, set_clock):
    tenant.partner = partner
    tenant.save()
    set_commission(partner, D("12.5"), date(2026, 1, 1)), set_commission(partner, D(20), date(2026, 4, 1))
    call(tenant, 1001)
    post_entry(tenant.pk, Kind.ONE_OFF, key="a", credit=-50_000_000, at=utc("2026-03-05T10:00"))
    credit(bill(tenant), "10")
    statements = [commission_statements(each.first_day, Partner.objects.all()) for each in (MARCH, APRIL, MAY)]
    assert [[(each.net_usage, each.commission) for each in month] for month in statements] == [
        [(D("100.10"), D("12.51"))],
        [(D("-6.67"), D("-1.33"))],  # 10 × 100.10 / 150.10 of the goodwill comes off the call
        [],
    ]


def test_an_allowance_cannot_be_paid_out(tenant):
    subscribe(tenant, Plan.objects.create(name="Office", currency="USD", monthly_fee=20, monthly_credit=15))
    pay(tenant, "24")  # 4 more than the fee
    with pytest.raises(Refusal, match=r"there is 4\.00 USD"):
        pay(tenant, "-4.01")
    pay(tenant, "-4")
    assert balance(tenant) == 15
