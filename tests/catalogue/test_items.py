from datetime import date
from decimal import Decimal as D

import pytest

from billing_portal.errors import Refusal
from invoices.documents.periods import Period
from invoices.exports.journal import journal_csv
from ledger.catalogue.ahead import set_billing_ahead
from ledger.catalogue.discounts.agreements import add_discount, add_minimum_spend
from ledger.catalogue.ending import end_all_services
from ledger.catalogue.periodic import charge_everything_due
from ledger.catalogue.plans import save_plan, subscribe
from ledger.catalogue.recurring import add_recurring_item, change_recurring_item, end_recurring_item
from ledger.catalogue.recurring_revenue import monthly_recurring_revenue
from ledger.models import Entry, Plan, RecurringItem
from tenants.models import Seller, Tenant
from tests.catalogue.reading import amounts, read
from tests.invoices.billing import APRIL, MARCH, MAY, balance, bill, call, credit

JUNE = Period.month(date(2026, 6, 1))


@pytest.mark.parametrize("timing", ["advance", "arrears"])
def test_five_more_seats_from_the_16th_are_one_line_of_30(client_as, tenant, set_clock, timing):
    set_clock("2026-04-20T12:00")
    api = client_as()
    product = {"name": "Seat", "currency": "USD", "unit_price": "12.00", "term": "month", "revenue_category": "PBX"}
    product_id = api.post("/api/products", product).json()["data"]["id"]
    item = {"tenant_id": tenant.pk, "product_id": product_id, "quantity": 25, "starts_on": "2026-04-01"}
    path = f"/api/recurring-items/{api.post('/api/recurring-items', item | {'timing': timing}).json()['data']['id']}"
    api.post(f"{path}/change", {"starts_on": "2026-04-02", "quantity": 99, "dry_run": True})
    for _ in range(2):
        changed = api.post(f"{path}/change", {"starts_on": "2026-04-16", "quantity": 30}).json()["data"]
    assert (changed["quantity"], len(changed["changes"])) == (30, 1)
    set_clock("2026-05-02T12:00")
    invoice = bill(tenant, APRIL)
    assert read(invoice) == [
        ("Seat, 1 to 30 April 2026", "25 × 12.00 a month", "300.00"),
        ("Seat: from 25 to 30, 16 to 30 April 2026", "5 more × 12.00 a month, for 15 of 30 days", "30.00"),
    ]
    line = api.get(f"/api/invoices/{invoice.pk}").json()["data"]["lines"][1]
    assert (line["section"], line["quantity"]) == ("plan", 5)
    figures = {"line": "rental_change", "unit_price": "12", "first_day": "2026-04-16", "revenue_category": "PBX"}
    assert line["facts"].items() >= figures.items()
    assert b"Revenue: PBX,,330.00" in b"".join(journal_csv(MAY))


def test_a_change_in_the_past_is_corrected_in_each_month_that_it_belongs_to(tenant, set_clock, make_product, faults):
    item = add_recurring_item(tenant, product=make_product(), quantity=25, starts_on=date(2026, 3, 1))
    bill(tenant, MARCH)
    set_clock("2026-05-02T12:00")
    change_recurring_item(item, starts_on=date(2026, 4, 21), unit_price=D(15))
    change_recurring_item(item, starts_on=date(2026, 3, 22), quantity=20)
    april = bill(tenant, APRIL)
    assert [line.earlier_month for line in april.lines] == ["", "", "", "", "2026-03"]
    assert amounts(april) == [
        ("Seat, 1 to 30 April 2026", "300.00"),
        ("Seat: from 25 to 20, 1 to 20 April 2026", "-40.00"),
        ("Seat: from 25 to 20, 21 to 30 April 2026", "-25.00"),
        ("Seat: price from 12.00 to 15.00, 21 to 30 April 2026", "25.00"),
        ("Seat: from 25 to 20, 22 to 31 March 2026", "-19.35"),  # 5 × 12 × 10 / 31
    ]
    assert (bill(tenant, MAY).subtotal, faults()) == (300, [])


def test_a_year_has_its_leap_day_its_set_up_fee_and_its_renewal(tenant, set_clock, make_product):
    set_clock("2027-03-20T12:00")
    support = make_product("Support", "366", term="year", setup_fee=D(10))
    item = add_recurring_item(tenant, product=support, quantity=2, starts_on=date(2027, 3, 15))
    add_recurring_item(tenant, product=make_product("Phone", "79", term="once"), quantity=3, starts_on=item.starts_on)
    assert read(bill(tenant, Period.month(item.starts_on))) == [
        ("Support, 15 March 2027 to 14 March 2028", "2 × 366.00 a year", "732.00"),
        ("Phone", "3 × 79.00", "237.00"),
        ("Support: set-up fee", "2 × 10.00", "20.00"),
    ]
    assert monthly_recurring_revenue(Tenant.objects.all(), "USD") == 61
    change_recurring_item(item, starts_on=date(2028, 2, 1), quantity=1)
    assert balance(tenant) == -989
    set_clock("2028-03-16T12:00")
    assert amounts(bill(tenant, Period.month(date(2028, 2, 1)))) == [
        ("Support: from 2 to 1, 1 February to 14 March 2028", "-43.00")
    ]
    assert bill(tenant, Period.month(date(2028, 3, 1))).subtotal == 366


def test_billing_ahead_on_and_off_bills_each_month_once(api, tenant, set_clock, make_product, faults):
    set_clock("2026-03-01T12:00")
    add_recurring_item(tenant, product=make_product(), starts_on=date(2026, 3, 1))
    subscribe(tenant, save_plan(Plan(name="Office", monthly_fee=D(9))))
    assert api.patch("/api/rental-settings/1", {"bills_ahead": True}).json()["data"]["bills_ahead"] is True
    call(tenant)
    set_clock("2026-04-02T12:00")
    assert [name for name, _ in amounts(bill(tenant, MARCH))] == [
        *("Office, March 2026", "Office, April 2026"),
        *("Seat, 1 to 31 March 2026", "Seat, 1 to 30 April 2026", "USA"),
    ]
    set_clock("2026-05-02T12:00")
    assert amounts(bill(tenant, APRIL)) == [("Office, May 2026", "9.00"), ("Seat, 1 to 31 May 2026", "12.00")]
    set_billing_ahead(1, False)
    set_clock("2026-07-02T12:00")
    assert bill(tenant, MAY) is None
    assert amounts(bill(tenant, JUNE)) == [("Office, June 2026", "9.00"), ("Seat, 1 to 30 June 2026", "12.00")]
    assert faults() == []


def test_leaving_early_is_shown_first_and_then_charged_once(api, tenant, make_product):
    seat = make_product(minimum_term_months=12, leaving_percent=D(50), leaving_fee=D(25))
    item = add_recurring_item(tenant, product=seat, quantity=10, starts_on=date(2026, 4, 1))
    path, asked = f"/accounts/recurring-items/{item.pk}/end/", {"ends_on": "2026-04-15"}
    preview = api.post(path, asked, format="multipart")
    assert ("End item and charge 655.00 USD" in preview.text, balance(tenant)) == (True, -120)
    for _ in range(2):
        api.post(path, asked | {"confirmed": preview.context["answer"]}, format="multipart")
    assert read(bill(tenant, APRIL))[1:] == [
        ("Seat: ended, refund for 16 to 30 April 2026", "10 × 12.00 a month, for 15 of 30 days", "-60.00"),
        (
            "Seat: ended before its minimum term, which ran to 31 March 2027",
            "50% of 1,380.00 (10 × 12.00 a month, 16 April 2026 to 31 March 2027), plus a fee of 25.00",
            "715.00",
        ),
    ]
    end_recurring_item(item, date(2026, 4, 10))
    assert balance(tenant) == -(40 + 700 + 25)


def test_an_end_gives_back_no_more_than_a_credit_note_has_left(tenant, make_product, faults):
    item = add_recurring_item(tenant, product=make_product(price="31"), starts_on=date(2026, 3, 1))
    credit(bill(tenant, MARCH), "25")
    end_recurring_item(item, date(2026, 3, 1))
    assert (balance(tenant), faults()) == (0, [])


def test_a_closing_ends_everything_and_cancels_what_has_not_begun(tenant, set_clock, make_product, faults):
    set_billing_ahead(1, True)
    seat, since = make_product(price="30", minimum_term_months=3), date(2026, 4, 1)
    add_recurring_item(tenant, product=seat, starts_on=since)
    add_recurring_item(tenant, product=make_product("Trunk", setup_fee=D(50)), starts_on=date(2026, 5, 20))
    add_discount(tenant, description="Offer", percent=D(10), starts_on=since)
    add_minimum_spend(tenant, amount=D(62), starts_on=date(2026, 5, 1))
    set_clock("2026-05-02T12:00")
    assert bill(tenant, APRIL).subtotal == D("58.19")  # 30 − 3, and 30 + 12 × 12 / 31 − 3.46
    end_all_services(tenant, date(2026, 5, 10))
    entries = Entry.objects.count()
    end_all_services(tenant, date(2026, 5, 10))
    assert Entry.objects.count() == entries
    set_clock("2026-07-02T12:00")
    charge_everything_due()
    final = bill(tenant, Period(date(2026, 5, 1), date(2026, 5, 10)))
    # April at 27; ten days of May made up to the minimum of 20; and 21 days of May, with June, for leaving early.
    assert D("58.19") + final.subtotal == 27 + 20 + D("50.32")
    assert (bill(tenant, JUNE), faults()) == (None, [])


def test_a_product_is_only_for_its_own_sellers_tenants_and_its_own_currency(api, tenant, make_product):
    theirs = make_product(seller=Seller.objects.create(name="Other"))
    for product, problem in [(theirs, "not sold by"), (make_product(currency="EUR"), "priced in EUR")]:
        with pytest.raises(Refusal, match=problem):
            add_recurring_item(tenant, product=product, starts_on=date(2026, 4, 1))
    bare = api.post("/api/recurring-items", {"tenant_id": tenant.pk, "starts_on": "2026-04-01"})
    assert (set(bare.json()["errors"]), RecurringItem.objects.count()) == ({"description", "unit_price"}, 0)


def test_a_new_item_is_answered_with_what_it_booked_and_a_repeat_with_nothing(api, tenant, make_product):
    item = {"tenant_id": tenant.pk, "product_id": make_product().pk, "starts_on": "2026-04-01", "idempotency_key": "a"}
    first, again = (api.post("/api/recurring-items", item | {"quantity": 3}).json()["data"] for _ in range(2))
    assert ([D(line["amount"]) for line in first["booked"]], again["booked"]) == ([3 * 12], [])


def test_verify_notices_a_month_that_was_skipped(tenant, make_product, faults):
    item = add_recurring_item(tenant, product=make_product(), starts_on=date(2026, 4, 1))
    RecurringItem.objects.update(uncharged_from=date(2026, 6, 1))
    assert faults() == [
        f"Tenant {tenant.pk}: recurring item {item.pk} counts 61 days as charged, but its entries cover 30."
    ]


@pytest.mark.parametrize(
    ("seats", "note", "amount"),
    [
        (1, "100% of 240.00 (10 × 12.00 a month, the quantity first agreed, 1 May to 30 June 2026)", "240.00"),
        (15, "100% of 360.00 (15 × 12.00 a month, 1 May to 30 June 2026)", "360.00"),
    ],
)
def test_leaving_early_costs_no_fewer_seats_than_were_agreed(tenant, make_product, seats, note, amount):
    seat = make_product(minimum_term_months=3, leaving_percent=D(100))
    item = add_recurring_item(tenant, product=seat, quantity=10, starts_on=date(2026, 4, 1))
    change_recurring_item(item, starts_on=date(2026, 4, 29), quantity=seats)
    end_recurring_item(item, date(2026, 4, 30))
    assert read(bill(tenant, APRIL))[-1][1:] == (note, amount)
