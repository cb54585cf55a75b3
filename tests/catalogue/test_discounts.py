from datetime import date
from decimal import Decimal as D
from uuid import uuid4

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from billing_portal.errors import Refusal
from invoices.commissions import commission_statements, set_commission
from invoices.credit_notes.issuing import creditable, issue_credit_note
from invoices.documents.runs import run_billing
from ledger.authorisation.limits import set_limits
from ledger.catalogue.ahead import set_billing_ahead
from ledger.catalogue.discounts.agreements import add_discount, add_minimum_spend, cancel_agreement
from ledger.catalogue.discounts.settling import settle_finished_months
from ledger.catalogue.recurring import add_recurring_item, end_recurring_item
from ledger.models import Entry, RecurringItem, TallyRow
from ledger.posting.booking import charge_once
from ledger.posting.corrections import refund
from tenants.models import Partner
from tests.catalogue.reading import amounts, read
from tests.invoices.billing import APRIL, MARCH, balance, bill, call, credit, figures

SINCE = date(2026, 3, 1)


def give(tenant, description="Offer", **terms):
    return add_discount(tenant, description=description, **{"starts_on": SINCE} | terms)


def rent(tenant, price="100"):
    return add_recurring_item(tenant, description="Trunk", unit_price=D(price), starts_on=SINCE, ends_on=MARCH.last_day)


def note_for(invoice, **aim):
    return issue_credit_note(invoice, reason="Fault", idempotency_key=uuid4().hex, **aim)


def test_a_percentage_is_booked_taxed_and_given_on_late_calls_too(api, tenant, vat, set_clock, faults):
    rent(tenant)
    call(tenant, 500)
    discount = {"tenant_id": tenant.pk, "description": "Offer", "percent": "10", "starts_on": "2026-03-01"}
    shown = api.post("/api/discounts", discount | {"dry_run": True}).json()["data"]
    assert (shown["id"], shown["booked"][0]["amount"], balance(tenant)) == (None, "-15.0000", -150)
    assert [api.post("/api/discounts", discount).status_code for _ in range(2)] == [201, 409]
    invoice = bill(tenant)
    assert read(invoice)[-1] == ("Offer, March 2026", "10% of 150.00 in charges", "-15.00")
    assert (figures(invoice), invoice.net_usage) == (("135.00", "27.00", "162.00"), 45_000_000)
    call(tenant, 100)
    set_clock("2026-05-02T12:00")
    april = bill(tenant, APRIL)
    assert april.lines[-1].earlier_month == "2026-03"
    assert read(april)[-1] == (
        "Offer, March 2026",
        "10% of 160.00 in charges. That makes 16.00, and earlier documents had 15.00",
        "-1.00",
    )
    assert faults() == []
    TallyRow.objects.filter(role="discount").delete()
    assert "discounts and shortfalls are counted as 0.0000" in faults()[0]


def test_discounts_come_off_one_another_by_the_day_and_stop_at_zero(make_tenant, tenant):
    rent(tenant, "310")
    call(tenant, 100, "2026-03-10T09:00")
    call(tenant, 200, "2026-03-25T09:00")
    give(tenant, "Half", percent=D(50), starts_on=date(2026, 3, 22))
    give(tenant, "Calls", amount=D(500), applies_to="calls")
    assert read(bill(tenant))[-2:] == [
        ("Calls, March 2026", "500.00 a month off calls, limited to the 20.00 that was charged", "-20.00"),
        ("Half, March 2026", "50% of 120.00 in charges from 22 March 2026", "-60.00"),
    ]


def test_a_month_is_the_tenants_own_and_a_late_call_may_reach_the_next_tier(api, tenant, set_clock):
    tenant.timezone = "America/New_York"
    tenant.save()
    call(tenant, 900)
    call(tenant, 100, "2026-04-01T03:30")
    call(tenant, 100, "2026-04-01T04:30")
    tiers = {"from_1": "100", "percent_1": "5", "from_2": "105", "percent_2": "10"}
    path, form = f"/accounts/{tenant.pk}/volume-tiers/new/", {"description": "Volume", "starts_on": SINCE, **tiers}
    api.post(path, form | {"confirmed": api.post(path, form, format="multipart").context["answer"]}, format="multipart")
    assert read(bill(tenant))[-1][1:] == ("5% of 100.00 for calls, the rate from 100.00 a month", "-5.00")
    call(tenant, 50)
    set_clock("2026-05-02T12:00")
    april = bill(tenant, APRIL)
    assert (amounts(april)[-1], april.lines[-1].earlier_month) == (("Volume, March 2026", "-5.50"), "2026-03")


def test_a_shortfall_is_one_line_however_the_calls_arrive(tenant, set_clock, faults):
    give(tenant, percent=D(20))
    add_minimum_spend(tenant, amount=D(62), starts_on=date(2026, 3, 17))
    assert balance(tenant) == -30
    call(tenant, 100, "2026-03-20T09:00")
    assert read(bill(tenant))[-1] == (
        "Shortfall on the minimum spend, March 2026",
        "Minimum of 62.00 a month, for 15 of 31 days, less 8.00 spent after any discounts",
        "22.00",
    )
    call(tenant, 1000, "2026-03-21T09:00")
    set_clock("2026-05-02T12:00")
    assert (bill(tenant, APRIL).subtotal, faults()) == (80 - 22 + 62, [])


def test_a_prepaid_tenant_gets_its_discount_without_a_billing_run(tenant, set_clock):
    set_limits(tenant, billing_mode="prepaid")
    give(tenant, percent=D(10))
    call(tenant, 100, "2026-04-01T09:00")
    for now, expected in [("2026-04-30T23:50", -10), ("2026-05-01T00:00", -9), ("2026-05-02T00:00", -9)]:
        set_clock(now)
        settle_finished_months()
        assert balance(tenant) == expected


def test_a_credit_note_gives_back_what_was_paid_for_each_line_and_call(tenant, vat, set_clock, faults):
    rent(tenant)
    early, late = call(tenant, 400, "2026-03-10T09:00"), call(tenant, 600, "2026-03-20T09:00")
    give(tenant, "Calls", percent=D(50), applies_to="calls", starts_on=date(2026, 3, 15))
    give(tenant, "All", percent=D(10))
    invoice = bill(tenant)
    assert figures(invoice) == ("153.00", "30.60", "183.60")
    note = note_for(invoice, call_ids=[late.pk])
    assert amounts(note) == [("USA", "-60.00"), ("All, March 2026", "3.00"), ("Calls, March 2026", "30.00")]
    assert (figures(note), note.net_usage) == (("-27.00", "-5.40", "-32.40"), -27_000_000)
    assert note_for(invoice, call_ids=[early.pk]).subtotal == -36
    assert note_for(invoice, lines={1: D(50)}).subtotal == -45
    assert amounts(credit(invoice, "9")) == [(f"Part of {invoice.number}", "-10.00"), ("All, March 2026", "1.00")]
    assert note_for(invoice, lines={1: None}).subtotal == -36
    set_clock("2026-05-02T12:00")
    assert (bill(tenant, APRIL), balance(tenant), faults()) == (None, 0, [])


@pytest.mark.parametrize("terms", [{"percent": D(20)}, {"amount": D(20)}])
@pytest.mark.parametrize("steps", ["note refund", "refund note", "cancel note", "note note cancel", "whole"])
def test_whatever_goes_back_in_whatever_order_leaves_nothing_owed_either_way(tenant, set_clock, faults, terms, steps):
    charge = charge_once(tenant.pk, D(100), description="Visit", idempotency_key="a", charged_on=SINCE).entry
    discount = give(tenant, **terms)
    invoice = bill(tenant)
    acts = {
        "note": lambda: note_for(invoice, lines={1: None if steps == "cancel note" else D(50)}),
        "refund": lambda: refund(charge, amount=D(50), idempotency_key="b"),
        "cancel": lambda: cancel_agreement(discount),
        "whole": lambda: credit(invoice),
    }
    for step in steps.split():
        acts[step]()
    set_clock("2026-05-02T12:00")
    bill(tenant, APRIL)
    assert (balance(tenant), creditable(invoice), faults()) == (0, 0, [])


@pytest.mark.parametrize(
    ("days", "share"), [({"ends_on": date(2026, 3, 20)}, "100.00"), ({"starts_on": date(2026, 3, 16)}, "25.00")]
)
def test_a_credit_note_takes_back_the_discount_of_the_days_that_were_kept(tenant, set_clock, faults, days, share):
    """A trunk at 10.00 a day is charged for March and ended on the 20th. Half is off for 20 or for 5 of those days."""
    set_clock("2026-03-02T12:00")
    item = add_recurring_item(tenant, description="Trunk", unit_price=D(310), starts_on=SINCE)
    end_recurring_item(item, date(2026, 3, 20))
    give(tenant, percent=D(50), applies_to="rentals", **days)
    set_clock("2026-04-02T12:00")
    call(tenant)
    assert [amount for _, amount in amounts(note_for(bill(tenant), lines={1: None}))] == ["-200.00", share]
    set_clock("2026-05-02T12:00")
    assert (bill(tenant, APRIL), balance(tenant), faults()) == (None, -10, [])


@pytest.mark.parametrize(
    ("days", "share"), [({"ends_on": date(2026, 3, 20)}, 100), ({"starts_on": date(2026, 3, 16)}, 25)]
)
@pytest.mark.parametrize(
    "steps",
    [
        "bill end note note",
        "bill end april note note",
        "bill end refund april note",
        "bill end whole",
        "end refund bill note",
        "end bill refund refund",
        "end bill note",
        "bill end note",
        "bill end refund",
    ],
)
def test_what_goes_back_of_a_shortened_rental_lies_on_the_days_it_kept(tenant, set_clock, faults, days, share, steps):
    """The same trunk keeps 200.00 with `share` off. Each note or refund gives back half of that."""
    set_clock("2026-03-02T12:00")
    item = add_recurring_item(tenant, description="Trunk", unit_price=D(310), starts_on=SINCE)
    charge, documents = Entry.objects.get(tenant=tenant), []
    give(tenant, percent=D(50), applies_to="rentals", **days)
    set_clock("2026-04-02T12:00")

    def bill_april():
        set_clock("2026-05-02T12:00")
        bill(tenant, APRIL)

    acts = {
        "bill": lambda: documents.append(bill(tenant)),
        "end": lambda: end_recurring_item(RecurringItem.objects.get(pk=item.pk), date(2026, 3, 20)),
        "note": lambda: note_for(documents[0], lines={1: D(100)}),
        "refund": lambda: refund(charge, amount=D(100), idempotency_key=f"{Entry.objects.count()}"),
        "whole": lambda: credit(documents[0]),
        "april": bill_april,
    }
    for step in steps.split():
        acts[step]()
    set_clock("2026-06-02T12:00")
    settle_finished_months()
    halves_left = 0 if "whole" in steps else 2 - steps.count("note") - steps.count("refund")
    owed = D(200 - share) * halves_left / 2
    assert (balance(tenant), creditable(documents[0]), faults()) == (-owed, owed, [])


def test_a_note_after_a_note_and_a_shortening_gives_back_what_is_left_of_the_payment(tenant, set_clock, faults):
    set_clock("2026-03-02T12:00")
    item = add_recurring_item(tenant, description="Trunk", unit_price=D(310), starts_on=SINCE)
    give(tenant, percent=D(50), applies_to="rentals", ends_on=date(2026, 3, 20))
    set_clock("2026-04-02T12:00")
    invoice = bill(tenant)
    assert (invoice.subtotal, note_for(invoice, lines={1: D(155)}).subtotal) == (210, -105)
    end_recurring_item(RecurringItem.objects.get(pk=item.pk), date(2026, 3, 26))  # 50.00 back, of days at full price
    assert amounts(note_for(invoice, lines={1: None}))[1] == ("Offer, March 2026", "50.00")
    set_clock("2026-06-02T12:00")
    settle_finished_months()
    assert (balance(tenant), creditable(invoice), faults()) == (0, 0, [])


def test_a_line_that_was_free_cannot_be_credited(tenant):
    rent(tenant)
    call(tenant)
    give(tenant, percent=D(100), applies_to="calls")
    with pytest.raises(Refusal, match="nothing was paid"):
        note_for(bill(tenant), lines={2: None})


def test_a_run_makes_no_more_queries_for_more_discounted_tenants(make_tenant):
    counts = []
    for names in ("A", "B", "CDEFG"):
        for name in names:
            give(each := make_tenant(name), percent=D(10))
            charge_once(each.pk, D(100), description="Visit", idempotency_key="a", charged_on=SINCE)
        with CaptureQueriesContext(connection) as queries:
            run_billing(MARCH)
        counts.append(len(queries))
    assert Entry.objects.filter(kind="discount").count() == 7
    assert counts[2] == counts[1]


def test_a_rental_that_is_billed_ahead_takes_its_discount_along(tenant, set_clock):
    set_clock("2026-05-02T12:00")
    set_billing_ahead(1, True)
    add_recurring_item(tenant, description="Trunk", unit_price=D(100), starts_on=SINCE)
    call(tenant, 100, "2026-04-10T09:00")
    give(tenant, percent=D(10), starts_on=date(2026, 4, 1))
    assert amounts(bill(tenant))[2:] == [("Offer, April 2026", "-10.00")]
    assert amounts(bill(tenant, APRIL))[2:] == [("Offer, April 2026", "-1.00"), ("Offer, May 2026", "-10.00")]


def test_commission_is_on_what_was_paid_after_discounts(tenant, partner):
    tenant.partner = partner
    tenant.save()
    set_commission(partner, D(10), SINCE, includes_rentals=True)
    rent(tenant)
    call(tenant, 500)
    charge_once(tenant.pk, D(70), description="Visit", idempotency_key="a", charged_on=SINCE)
    give(tenant, percent=D(20))
    note_for(bill(tenant), lines={1: D(50)})
    months = (commission_statements(month, Partner.objects.all())[0] for month in (SINCE, APRIL.first_day))
    assert [statement.net_usage for statement in months] == [80 + 40, -40]
