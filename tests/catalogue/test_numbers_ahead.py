"""Numbers' renewals, where a seller bills ahead. A number costs 5.00 to buy and 3.00 to renew."""

from datetime import date
from decimal import Decimal as D

import pytest

from invoices.closing.final_invoice import draft_final_invoices
from invoices.closing.last_day import close_tenant
from invoices.documents.periods import Period
from ledger.catalogue.ahead import set_billing_ahead
from ledger.catalogue.assignments import assign_number, release_number
from ledger.catalogue.discounts.agreements import add_discount
from ledger.catalogue.periodic import charge_everything_due
from ledger.catalogue.prices import set_prices
from ledger.models import Account, Entry
from tests.catalogue.reading import amounts, read
from tests.invoices.billing import APRIL, MARCH, MAY, balance, bill, call, credit, utc

NUMBER = "+12025550143"
RENEWAL = f"Number renewal {NUMBER}"
JUNE = Period.month(date(2026, 6, 1))


@pytest.fixture(autouse=True)
def prices(db):
    set_prices("USD", {"number": D(5), "number_renew": D(3)})


@pytest.fixture
def number(tenant, set_clock):
    """Bought on 15 March. It is now 2 April."""
    set_billing_ahead(1, True)
    set_clock("2026-03-15T12:00")
    assignment = assign_number(tenant, NUMBER)
    set_clock("2026-04-02T12:00")
    return assignment


def test_on_and_off_bills_each_month_once_with_its_dates(tenant, set_clock, faults):
    set_clock("2026-02-15T12:00")
    assign_number(tenant, NUMBER)
    call(tenant, at="2026-02-15T09:00")
    set_clock("2026-03-02T12:00")
    assert bill(tenant, Period.month(date(2026, 2, 1))).subtotal == 10 + 5
    set_clock("2026-03-20T12:00")
    charge_everything_due()
    set_billing_ahead(1, True)
    set_clock("2026-04-02T12:00")
    assert read(bill(tenant)) == [(RENEWAL, "For 15 March to 14 April 2026; For 15 April to 14 May 2026", "6.00")]
    set_clock("2026-05-02T12:00")
    call(tenant, at="2026-04-20T09:00")
    assert read(bill(tenant, APRIL)) == [(RENEWAL, "For 15 May to 14 June 2026", "3.00"), ("USA", "", "10.00")]
    set_billing_ahead(1, False)
    set_clock("2026-07-02T12:00")
    assert bill(tenant, MAY) is None
    assert read(bill(tenant, JUNE)) == [(RENEWAL, "For 15 June to 14 July 2026", "3.00")]
    assert (balance(tenant), faults()) == (-(20 + 5 + 4 * 3), [])


def test_the_month_is_the_tenants_own_and_a_prepaid_tenant_pays_on_the_day(make_tenant, set_clock):
    set_billing_ahead(1, True)
    set_clock("2026-03-15T12:00")
    east, west = make_tenant(timezone="Pacific/Auckland"), make_tenant("West", timezone="America/Denver")
    prepaid = make_tenant("Prepaid", timezone="Pacific/Auckland")
    for digit, each in enumerate((east, west, prepaid)):
        assign_number(each, f"+1202555014{digit}")
    Account.objects.filter(tenant=prepaid).update(billing_mode="prepaid")
    set_clock("2026-03-31T12:00")
    charge_everything_due()
    assert [balance(each) for each in (east, west, prepaid)] == [-8, -5, -5]


@pytest.mark.parametrize(
    ("ends_at", "is_given_back"), [("2026-04-02T12:00", True), ("2026-04-15T00:00", True), ("2026-04-15T00:01", False)]
)
def test_a_release_before_its_day_gives_the_renewal_back(tenant, number, set_clock, faults, ends_at, is_given_back):
    add_discount(tenant, description="Offer", percent=D(10), starts_on=MARCH.first_day)
    assert bill(tenant).subtotal == D("7.20")
    for _ in range(2):
        release_number(number, at=utc(ends_at))
    set_clock("2026-06-02T12:00")
    april = bill(tenant, APRIL)
    refund = f"Refund: {NUMBER} was released before its month from 15 April 2026"
    assert (april and amounts(april)) == ([("Offer, April 2026", "0.30"), (refund, "-3.00")] if is_given_back else None)
    assert (balance(tenant), faults()) == (D("-4.50") if is_given_back else D("-7.20"), [])


@pytest.mark.parametrize(("last_day", "owed"), [(14, 5), (15, 8)])
def test_closing_before_its_day_gives_the_renewal_back(tenant, number, set_clock, faults, last_day, owed):
    assert bill(tenant).subtotal == 8
    assert close_tenant(tenant, date(2026, 4, last_day)).total == owed - 8
    set_clock("2026-05-20T12:00")
    charge_everything_due()
    draft_final_invoices()
    assert (balance(tenant), faults()) == (-owed, [])


def test_what_a_credit_note_gave_back_is_not_given_again(tenant, number, faults):
    credit(bill(tenant))
    release_number(number)
    assert (balance(tenant), faults()) == (0, [])


def test_a_renewal_that_waits_for_a_price_is_dropped_with_its_number(tenant, number):
    set_prices("USD", {"number_renew": None})
    charge_everything_due()
    assert Entry.objects.awaiting_list_price().count() == 1
    release_number(number)
    set_prices("USD", {"number_renew": D(3)})
    assert balance(tenant) == -5


def test_a_number_that_moves_in_makes_no_invoice_for_the_month_before(tenant, set_clock):
    set_billing_ahead(1, True)
    assign_number(tenant, NUMBER, starts_at=utc("2025-01-20T09:00"), is_paid_up=True)
    assert (bill(tenant), balance(tenant)) == (None, 0)
    set_clock("2026-05-02T12:00")
    assert read(bill(tenant, APRIL)) == [(RENEWAL, "For 20 April to 19 May 2026; For 20 May to 19 June 2026", "6.00")]


@pytest.mark.parametrize(("is_operators", "leaves_by"), [(True, "release"), (True, "closing"), (False, "release")])
def test_each_level_follows_its_own_seller(northern, customer, its_admin, faults, is_operators, leaves_by):
    seller, wholesale = northern.seller, northern.seller.wholesale_tenant
    set_prices("USD", {"number": D(9), "number_renew": D(4)}, seller.pk)
    set_billing_ahead(1 if is_operators else seller.pk, True)
    assignment = assign_number(customer, NUMBER, starts_at=utc("2026-03-15T09:00"))
    assert (bill(wholesale).subtotal, bill(customer).subtotal) == ((8, 9) if is_operators else (5, 13))
    before = balance(wholesale), balance(customer)
    if leaves_by == "release":
        its_admin.post(f"/api/numbers/{assignment.pk}/release")
    else:
        its_admin.post(f"/api/tenants/{customer.pk}/close", {"last_day": "2026-04-10"})
    assert (balance(wholesale) - before[0], balance(customer) - before[1]) == ((3, 0) if is_operators else (0, 4))
    assert faults() == []


def test_a_backdated_release_takes_no_month_that_has_begun_from_the_operator(northern, customer, set_clock):
    set_prices("USD", {"number": D(9), "number_renew": D(4)}, northern.seller.pk)
    for seller_id in (1, northern.seller.pk):
        set_billing_ahead(seller_id, True)
    assignment = assign_number(customer, NUMBER, starts_at=utc("2026-03-15T09:00"))
    set_clock("2026-04-20T12:00")
    release_number(assignment, at=utc("2026-04-10T09:00"))
    assert (balance(northern.seller.wholesale_tenant), balance(customer)) == (-8, -9)
