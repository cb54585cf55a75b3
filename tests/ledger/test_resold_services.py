from decimal import Decimal as D

import pytest
from django.urls import reverse

from billing_portal.errors import Conflict, Refusal
from console.verify.checking import check_books
from ledger.catalogue.assignments import assign_number, release_number
from ledger.catalogue.periodic import charge_everything_due
from ledger.catalogue.prices import record_usage, set_price, set_prices
from ledger.models import Entry, NumberAssignment
from tests.cdrs.sample_calls import add_call, add_rate
from tests.resale import add_customer, add_reseller, balances

NUMBER = "+14155550123"


@pytest.fixture
def seller(db, clock):
    clock("2026-03-10 12:00")
    seller = add_reseller()
    set_prices("USD", {"number": D(1), "number_renew": D("0.50")})
    set_prices("USD", {"number": D(5), "number_renew": D(2), "sms": D("0.05")}, seller.pk)
    return seller


def test_usage_is_charged_once_at_each_level_and_each_waits_for_its_own_price(seller):
    first, second, wholesale = add_customer(seller), add_customer(seller, "Garage"), seller.wholesale_tenant
    for tenant in (first, first, second):
        record_usage(tenant, "sms", quantity=10, idempotency_key="same")
    assert balances(first, second, wholesale) == (D("-0.50"), D("-0.50"), 0)
    set_price("sms", "USD", D("0.02"))
    assert balances(first, second, wholesale) == (D("-0.50"), D("-0.50"), D("-0.40"))
    assert set(wholesale.entries.values_list("customer_id", flat=True)) == {first.pk, second.pk}
    assert check_books().faults == []


def test_a_number_assigned_straight_to_a_customer_renews_and_ends_at_both_levels(seller, clock):
    customer, wholesale = add_customer(seller), seller.wholesale_tenant
    assignment = assign_number(customer, NUMBER)
    clock("2026-04-11 12:00")
    charge_everything_due()
    release_number(assignment)
    clock("2026-06-11 12:00")
    charge_everything_due()
    assert balances(customer, wholesale) == (-7, D("-1.50"))
    assert {each.description for each in wholesale.entries.all()} == {f"{NUMBER} for Bakery (#{customer.pk})"}
    assert check_books().faults == []


def test_a_reseller_assigns_only_its_own_numbers_and_pays_for_them_while_they_are_free(seller, clock):
    first, second, wholesale = add_customer(seller), add_customer(seller, "Garage"), seller.wholesale_tenant
    with pytest.raises(Refusal, match="not one of your numbers"):
        assign_number(first, NUMBER, from_stock_only=True)
    given = assign_number(wholesale, NUMBER)
    assignment = assign_number(first, NUMBER, from_stock_only=True)
    for taker in (second, add_customer(add_reseller("Rival"))):
        with pytest.raises(Conflict, match="Release it first"):
            assign_number(taker, NUMBER)
    with pytest.raises(Conflict, match="is with Bakery"):
        release_number(given)
    clock("2026-03-20 12:00")
    release_number(assignment)
    clock("2026-04-11 12:00")
    charge_everything_due()
    assign_number(second, NUMBER, from_stock_only=True)
    assert balances(first, second, wholesale) == (-5, -5, D("-1.50"))


def test_the_operator_decides_whether_calls_to_a_number_are_chargeable_at_wholesale(seller):
    customer, wholesale = add_customer(seller), seller.wholesale_tenant
    assign_number(wholesale, NUMBER, is_chargeable=True)
    assign_number(customer, NUMBER)
    call = add_call(customer, direction="", destination_number=NUMBER, duration_seconds=120)
    assert (call.direction, call.cost, call.wholesale_unrated_reason) == ("inbound", 0, "no_inbound_rate")
    add_rate(wholesale, "1415", "0.004", direction="inbound")
    call = add_call(customer, direction="", destination_number=NUMBER, duration_seconds=120)
    assert (call.cost, call.wholesale_cost) == (0, D("0.008"))


def test_verify_finds_a_number_or_usage_that_the_reseller_is_not_charged_for(seller):
    customer = add_customer(seller)
    assign_number(customer, NUMBER)
    entry = record_usage(customer, "sms", idempotency_key="a").entry
    Entry.objects.filter(customer_id=customer.pk).delete()
    NumberAssignment.objects.filter(wholesale=None).update(number="14155550124")
    assert check_books().faults == [
        f"Tenant {customer.pk}: the usage of entry {entry.pk} is not charged to its reseller.",
        f"Tenant {customer.pk}: it has {NUMBER} at a time for which its reseller is not charged.",
    ]


def test_a_reseller_cannot_take_a_number_by_the_page_or_the_api(seller, client_as):
    customer, reseller = add_customer(seller), client_as("seller_admin", seller=seller)
    page = reseller.post(reverse("ledger:assign-number"), {"tenant": customer.pk, "number": NUMBER}, format="multipart")
    assert b"is not one of your numbers" in page.content
    assert reseller.post("/api/numbers", {"tenant_id": customer.pk, "number": NUMBER}).status_code == 422
    assign_number(seller.wholesale_tenant, NUMBER)
    assert reseller.post("/api/numbers", {"tenant_id": customer.pk, "number": NUMBER}).status_code == 201
