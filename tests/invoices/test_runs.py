import json
from datetime import date
from decimal import Decimal as D
from io import StringIO

import pytest
from django.core.management import call_command
from django.db import IntegrityError, connection, transaction
from django.test.utils import CaptureQueriesContext
from hypothesis import given
from hypothesis import strategies as st

from billing_portal.errors import Refusal
from invoices.documents import runs
from invoices.documents.issuing import issue_invoice
from invoices.documents.periods import Period
from invoices.documents.rounding import round_keeping_sum
from invoices.documents.runs import run_billing, run_on_schedule
from invoices.models import BillingProfile, Invoice, InvoiceSettings
from ledger.accounts import lock_accounts
from ledger.authorisation.limits import set_limits
from ledger.catalogue.plans import subscribe
from ledger.models import Kind, Plan, TokenRule
from ledger.posting.booking import post_entry
from ledger.posting.corrections import reprice_calls, reverse_calls
from tests.cdrs.sample_calls import add_rate
from tests.invoices.billing import APRIL, MARCH, balance, bill, call, figures, pay, printed, utc


def test_calls_are_billed_by_destination_with_count_and_time(tenant, vat):
    add_rate(tenant, "44", "0.03", 60, "United Kingdom")
    call(tenant, 10), call(tenant, seconds=95), call(tenant, seconds=61, to="+442079460000")
    invoice = bill(tenant)
    assert [tuple(line)[1:] for line in invoice.lines] == [
        ("United Kingdom", "", 1, 61, 60_000),
        ("USA", "", 2, 695, 1_160_000),  # 1.0000 + 0.1583
    ]
    assert (invoice.number, figures(invoice), invoice.due_on) == (
        "INV-00001",
        ("1.22", "0.24", "1.46"),
        date(2026, 4, 16),
    )
    assert balance(tenant) == D("-1.46")


def test_the_month_ends_by_the_tenants_own_clock(tenant):
    tenant.timezone = "America/New_York"
    tenant.save()
    call(tenant, 10, "2026-04-01T03:59:59"), call(tenant, 20, "2026-04-01T04:00"), call(tenant, 40, "2026-03-01T04:59")
    assert printed(bill(tenant)) == [("USA", "", 1), ("USA", "2026-02", 4)]
    assert printed(bill(tenant, APRIL)) == [("USA", "", 2)]


def test_a_late_call_goes_on_the_next_invoice_with_its_own_month(tenant):
    call(tenant, 10)
    march = bill(tenant)
    call(tenant, 20, "2026-03-31T23:00"), call(tenant, 40, "2026-04-01T10:00")
    assert bill(tenant) == march
    assert printed(bill(tenant, APRIL)) == [("USA", "", 4), ("USA", "2026-03", 2)]


def test_a_period_that_overlaps_the_last_one_starts_after_it(tenant):
    call(tenant, 10), call(tenant, 20, "2026-03-20T10:00")
    assert bill(tenant, Period(date(2026, 3, 1), date(2026, 3, 15))).total == 1
    rest = bill(tenant)
    assert (rest.first_day, rest.total) == (date(2026, 3, 16), 2)


def test_drafting_again_replaces_the_draft(tenant, other_tenant):
    call(tenant, 10)
    first = bill(tenant, issue=False)
    call(tenant, 10)
    run_billing(MARCH)
    assert list(Invoice.objects.values_list("pk", "total", "number")) == [(first.pk, 2, None)]


def test_a_run_with_nothing_to_bill_leaves_another_periods_draft(tenant):
    call(tenant, at="2026-04-01T10:00")
    april = bill(tenant, APRIL, issue=False)
    assert (bill(tenant), Invoice.objects.get()) == (None, april)


def test_corrections_are_netted_before_invoicing_and_shown_after(tenant):
    kept, undone = call(tenant, 10), call(tenant, 20)
    reprice_calls(lock_accounts([tenant.pk]), {kept.pk: D("0.80")}, reason="Contract price")
    reverse_calls(lock_accounts([tenant.pk]), [undone.pk], reason="Wrong tenant")
    assert [tuple(line)[1:] for line in bill(tenant).lines] == [("USA", "", 1, 600, 800_000)]
    reprice_calls(lock_accounts([tenant.pk]), {kept.pk: D("0.50")}, reason="Lower still")
    assert printed(bill(tenant, APRIL)) == [("Re-rating: Lower still", "2026-03", D("-0.30"))]


@pytest.mark.parametrize(
    ("allowance", "deduction"),
    [({"monthly_tokens": 30}, "Included in the plan"), ({"monthly_credit": 3}, "Monthly credit")],
)
def test_the_allowance_is_a_deduction(tenant, allowance, deduction):
    plan = Plan.objects.create(name="Office", currency="USD", monthly_fee=20, **allowance)
    TokenRule.objects.create(plan=plan, cost_type="call_pstn_outgoing", tokens_per_unit=1)
    subscribe(tenant, plan, first_month=date(2026, 3, 1))
    call(tenant, 100)
    invoice = bill(tenant)
    assert printed(invoice) == [("Office, March 2026", "", 20), ("USA", "", 10), (deduction, "", -3)]
    assert invoice.net_usage == 7_000_000


@pytest.mark.parametrize(("currency", "total"), [("JPY", "1235"), ("EUR", "1234.57"), ("KWD", "1234.568")])
def test_a_paid_up_tenant_stands_at_exactly_zero(make_tenant, currency, total):
    tenant = make_tenant(currency=currency)
    post_entry(tenant.pk, Kind.ONE_OFF, key="a", credit=-1_234_567_800, at=utc("2026-03-05T10:00"))
    invoice = bill(tenant)
    assert invoice.total == D(total)
    pay(tenant, total, invoice)
    assert balance(tenant) == 0


@given(st.lists(st.integers(-(10**8), 10**8), max_size=30))
def test_rounded_lines_add_up_to_the_sum_rounded_once(amounts):
    lines = round_keeping_sum(amounts, "EUR")
    assert abs(sum(lines)) == (abs(sum(amounts)) + 5000) // 10_000 * 10_000
    assert all(line % 10_000 == 0 and abs(line - exact) < 10_000 for line, exact in zip(lines, amounts, strict=True))


@pytest.mark.parametrize("change", ["late call", "tax", "mode", "total"])
def test_a_stale_draft_is_refused(tenant, vat, change):
    call(tenant)
    draft = bill(tenant, issue=False)
    if change == "late call":
        call(tenant)
    elif change == "tax":
        BillingProfile.objects.create(tenant=tenant, tax_treatment="exempt")
    elif change == "mode":
        set_limits(tenant, billing_mode="prepaid")
    with pytest.raises(Refusal, match=r"stale|has changed"):
        issue_invoice(draft, expected_total=D(11 if change == "total" else 12))
    assert not Invoice.objects.issued().exists()


def test_next_months_calls_and_payments_leave_a_draft_fresh(tenant):
    call(tenant)
    draft = bill(tenant, issue=False)
    call(tenant, at="2026-04-02T09:00"), pay(tenant, "4", received_on=date(2026, 3, 30))
    invoice = issue_invoice(draft)
    assert (invoice.total, invoice.amount_due, issue_invoice(invoice).number) == (10, 6, "INV-00001")


@pytest.mark.parametrize(
    "change", ["subtotal = 1, total = 1", "stored_lines = '[]'", "buyer = '{}'", "serial = NULL", None]
)
def test_the_database_keeps_an_issued_invoice_as_it_is(tenant, change):
    call(tenant)
    bill(tenant)
    with pytest.raises(IntegrityError, match="INV-00001 is issued"), transaction.atomic():
        connection.cursor().execute(
            f"UPDATE invoices_invoice SET {change}" if change else "DELETE FROM invoices_invoice"
        )


def test_a_draft_warns_of_unpriced_calls_and_an_unusual_total(tenant, set_clock):
    call(tenant)
    assert bill(tenant).warnings == []
    set_clock("2026-05-02T12:00")
    call(tenant, 151, "2026-04-10T09:00"), call(tenant, 1, "2026-04-10T09:00", to="+33142685300")
    call(tenant, 1, "2026-05-01T09:00", to="+33142685300")
    assert bill(tenant, APRIL, issue=False).warnings == [
        "Not billed: 1 call without a price.",
        "Far from the 10.00 USD of March 2026.",
    ]


def one_off_tenants(make_tenant, count):
    tenants = [make_tenant(f"Tenant {number}") for number in range(count)]
    for each in tenants:
        post_entry(each.pk, Kind.ONE_OFF, key="a", credit=-1_001_000, at=utc("2026-03-05T10:00"))
    return tenants


def test_a_run_killed_halfway_is_finished_by_running_it_again(make_tenant, vat, monkeypatch):
    tenants = one_off_tenants(make_tenant, 5)
    monkeypatch.setattr(runs, "TENANTS_AT_ONCE", 2)

    def die_in_the_second_batch(execute, sql, *rest):
        if "invoices_receivable" in sql and Invoice.objects.issued().count() == 4:
            raise KeyboardInterrupt
        return execute(sql, *rest)

    with pytest.raises(KeyboardInterrupt), connection.execute_wrapper(die_in_the_second_batch):
        run_billing(MARCH, issue=True)
    assert run_billing(MARCH, issue=True).issued == 3
    assert list(Invoice.objects.order_by("tenant_id").values_list("serial", flat=True)) == [1, 2, 3, 4, 5]
    assert [balance(each) for each in tenants] == [D("-1.20")] * 5


def test_a_runs_queries_do_not_grow_with_its_tenants(make_tenant):
    def queries(count):
        with transaction.atomic():
            one_off_tenants(make_tenant, count)
            with CaptureQueriesContext(connection) as captured:
                assert run_billing(MARCH, issue=True).issued == count
            transaction.set_rollback(True)
        return len(captured)

    assert queries(12) == queries(2)


def test_the_schedule_waits_for_the_last_zone_runs_once_and_holds_warned_drafts(tenant, make_tenant, set_clock):
    InvoiceSettings.objects.create(pk=1, billing_day=1, issues_on_schedule=True)
    one_off_tenants(make_tenant, 1)
    call(tenant), call(tenant, to="+33142685300")
    set_clock("2026-04-01T11:00")
    run_on_schedule()
    assert not Invoice.objects.exists()
    set_clock("2026-04-01T12:00")
    run_on_schedule()
    call(tenant)
    run_on_schedule()
    assert list(Invoice.objects.order_by("tenant_id").values_list("number", "total")) == [(None, 10), ("INV-00001", 1)]


def test_the_command_reports_as_json(tenant, vat):
    call(tenant)
    out = StringIO()
    call_command("run_billing", "--month", "2026-03", "--tenant", str(tenant.pk), "--issue", "--json", stdout=out)
    (invoice,) = json.loads(out.getvalue())["invoices"]
    wanted = {"number": "INV-00001", "status": "issued", "subtotal": "10.00", "tax": "2.00", "total": "12.00"}
    assert wanted.items() <= invoice.items()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("", "Name the period"),
        ("--month 2026-13", "not a month"),
        ("--month 2026-05", "ends after this month"),
        ("--from 2026-03-09 --to 2026-03-01", "ends before it starts"),
        ("--from 2026-03-09 --to 9999-12-31", "ends after this month"),
        (f"--month 2026-03 --tenant {10**30}", "no tenant"),
    ],
)
def test_the_command_refuses_bad_input(db, arguments, message):
    with pytest.raises(Refusal, match=message):
        call_command("run_billing", *arguments.split())
