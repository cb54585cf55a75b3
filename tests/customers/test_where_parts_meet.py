"""Closing and changes of plan, beside billing ahead, annual terms, numbers and moving in."""

import io
from datetime import date
from decimal import Decimal

import pytest
from django.urls import reverse

from cdrs.intake.accounts.importing import import_accounts
from invoices.closing import verify
from invoices.closing.final_invoice import draft_final_invoices
from invoices.closing.last_day import close_tenant, reopen_tenant
from invoices.documents.issuing import issue_invoice
from invoices.models import Closing
from invoices.receivables.write_offs import write_off
from ledger.catalogue import ending
from ledger.catalogue.ahead import set_billing_ahead
from ledger.catalogue.assignments import assign_number, release_number
from ledger.catalogue.discounts.agreements import add_discount
from ledger.catalogue.plans import save_plan, subscribe
from ledger.catalogue.prices import set_prices
from ledger.catalogue.recurring import add_recurring_item
from ledger.models import NumberAssignment, Plan
from tenants.models import Tenant
from tests.catalogue.reading import amounts, read
from tests.invoices.billing import APRIL, MARCH, MAY, balance, bill, call, pay, utc

NUMBER = "+12025550143"


def plan(name, fee, **more):
    return save_plan(Plan(name=name, monthly_fee=Decimal(fee), **more))


def finish(tenant):
    final = tenant.invoices.drafts().get()
    issue_invoice(final)
    draft_final_invoices()
    return final


def test_a_last_day_that_is_brought_forward_leaves_nothing_for_later(tenant, make_product, set_clock, faults):
    licence = make_product("Licence", "365", term="year", minimum_term_months=12, leaving_percent=50)
    add_recurring_item(tenant, product=licence, starts_on=MARCH.first_day)
    bill(tenant)
    close_tenant(tenant, date(2026, 8, 31))
    reopen_tenant(tenant)
    close_tenant(tenant, date(2026, 4, 1), wait_days=0)
    # It had 32 days at 1.00. The other 333 come back, and half of them is charged for leaving.
    assert finish(tenant).total == Decimal("-166.50")

    call(tenant, 10, at="2026-04-01T09:00")
    set_clock("2026-06-02T12:00")
    assert bill(tenant, MAY).total == 1
    assert faults() == []


def test_a_closing_in_several_steps_books_what_it_previews(tenant, make_product, monkeypatch, set_clock, faults):
    monkeypatch.setattr(ending, "SERVICES_IN_A_STEP", 1)
    add_recurring_item(tenant, product=make_product("Licence", "365", term="year"), starts_on=MARCH.first_day)
    add_recurring_item(tenant, product=make_product("Seat", "30"), starts_on=MARCH.first_day)
    add_discount(tenant, description="Welcome", percent=Decimal(10), starts_on=MARCH.first_day)
    assert bill(tenant).total == Decimal("355.50")
    preview = close_tenant(tenant, date(2026, 4, 10), dry_run=True)
    assert (balance(tenant), tenant.recurring_items.filter(ends_on=None).count()) == (Decimal("-385.50"), 2)
    assert close_tenant(tenant, date(2026, 4, 10))[1:] == preview[1:]
    set_clock("2026-04-14T12:00")
    draft_final_invoices()
    # It had 41 days of each at 1.00, but March's 31 of the seat for 30.00: 81.00, less 10%.
    assert (balance(tenant), faults()) == (Decimal("-72.90"), [])
    assert (
        "Welcome, March 2026",
        "10% of 71.00 in charges, counting rental days up to 10 April 2026. That makes 7.10, and earlier documents "
        "had 39.50, so the difference is taken back",
        "32.40",
    ) in read(tenant.invoices.drafts().get())


def test_closing_a_debtor_lowers_its_write_off_by_the_discounted_rent(tenant, make_product, vat, faults):
    add_recurring_item(tenant, product=make_product("Seat", "310"), starts_on=MARCH.first_day)
    add_discount(tenant, description="Welcome", percent=Decimal(10), starts_on=MARCH.first_day)
    march = bill(tenant)
    write_off(march, reason="Insolvent", idempotency_key="gone")
    close_tenant(tenant, date(2026, 3, 10), wait_days=0)
    finish(tenant)
    march.refresh_from_db()
    # Ten days at 10.00, less 10%, with tax.
    assert (march.written_off, march.amount_due, balance(tenant), faults()) == (108, 0, 0, [])


def test_a_change_of_plan_that_is_billed_ahead_stays_together(tenant, set_clock, faults):
    set_billing_ahead(tenant.seller_id, True)
    subscribe(tenant, plan("Small", 30), starts_on=MARCH.first_day)
    subscribe(tenant, plan("Large", 60), starts_on=date(2026, 4, 16))
    subscribe(tenant, plan("Huge", 90))
    assert amounts(bill(tenant)) == [("Small, March 2026", "30.00"), ("Small, April 2026", "30.00")]
    set_clock("2026-05-02T12:00")
    assert amounts(bill(tenant, APRIL)) == [
        ("Small at 30.00 a month, unused 16 to 30 April 2026 (15 of 30 days)", "-15.00"),
        ("Large at 60.00 a month, 16 to 30 April 2026 (15 of 30 days)", "30.00"),
        ("Huge, May 2026", "90.00"),
    ]
    assert faults() == []


def test_a_renewal_after_the_last_day_does_not_wait_for_a_price(tenant, faults):
    assign_number(tenant, NUMBER, starts_at=utc("2026-01-05T09:00"))
    close_tenant(tenant, date(2026, 2, 20), wait_days=0)
    set_prices("USD", {"number": Decimal(5), "number_renew": Decimal(3)})
    draft_final_invoices()
    assert read(tenant.invoices.drafts().get()) == [
        (f"Number renewal {NUMBER}", "For 5 February to 4 March 2026", "3.00"),
        (f"Number {NUMBER} from January 2026", "Purchase, which covers 5 January to 4 February 2026", "5.00"),
    ]
    assert (balance(tenant), faults()) == (-8, [])


def test_the_books_check_finds_what_outlasts_a_last_day(tenant):
    add_recurring_item(tenant, description="Seat", unit_price=Decimal(12), starts_on=MARCH.first_day)
    subscribe(tenant, plan("Small", 30), starts_on=MARCH.first_day)
    assign_number(tenant, NUMBER, starts_at=utc("2026-04-01T09:00"), purchase_price=Decimal(5))
    assert list(verify.find_faults()) == []
    Tenant.objects.update(last_day=MARCH.last_day, closes_at=utc("2026-04-01T00:00"))
    found = " ".join(verify.find_faults())
    assert [found.count(text) for text in ("no final invoice", "goes on after", "still charges")] == [1, 3, 3]


@pytest.mark.parametrize(("free_credit", "paid", "left"), [(0, 30, "20.00"), (50, 5, "5.00")])
def test_what_was_paid_too_much_is_paid_back(api, tenant, free_credit, paid, left):
    subscribe(tenant, plan("Small", 31, free_credit=Decimal(free_credit)), starts_on=MARCH.first_day)
    pay(tenant, paid)
    close_tenant(tenant, date(2026, 3, 10), wait_days=0)
    finish(tenant)
    assert Closing.objects.get().finished_at
    assert f"Acme has left, with {left} USD of credit" in api.get("/").text
    url = reverse("invoices:payments", args=[tenant.pk]) + "?pay_back"
    assert url in api.get(reverse("console:closing", args=[tenant.pk])).text
    form = api.get(url).context["form"]
    api.post(url, {field.name: field.value() or "" for field in form}, format="multipart")
    assert tenant.payments.latest("pk").amount == -Decimal(left)
    assert "Acme has left" not in api.get("/").text


def test_the_picker_offers_a_closed_tenant_only_when_it_is_asked_for(api, tenant, make_tenant):
    make_tenant("Big Acme")
    close_tenant(tenant, MARCH.last_day)
    url = reverse("console:tenant-options")
    offered = [[each.name for each in api.get(url, {"q": text}).context["options"]] for text in ("", "ac", "acme")]
    assert offered == [["Big Acme"], ["Big Acme"], ["Acme", "Big Acme"]]


def test_loading_the_file_again_brings_no_released_number_back(db, set_clock):
    def load():
        text = f"name,numbers,number_price\nStays,{NUMBER},3\nLeaves,+12025550144,3\n"
        return import_accounts(io.BytesIO(text.encode()), "accounts.csv").refused

    assert load() == []
    release_number(NumberAssignment.objects.get(tenant__name="Stays"))
    close_tenant(Tenant.objects.get(name="Leaves"), date(2026, 4, 10))
    set_clock("2026-05-02T12:00")
    assert (load(), NumberAssignment.objects.count()) == ([], 2)
