from datetime import UTC, date, datetime
from decimal import Decimal as D

import pytest

from billing_portal.errors import Conflict, Refusal
from ledger.catalogue.assignments import assign_number, release_number
from ledger.catalogue.numbers import NumberDirectory
from ledger.catalogue.periodic import charge_everything_due
from ledger.catalogue.prices import record_usage, set_price
from ledger.catalogue.recurring import add_recurring_item, end_recurring_item
from ledger.models import Entry

NUMBER = "+44 20 7946 0000"


@pytest.fixture
def number_prices(db):
    set_price("number", "USD", D(5))
    set_price("number_renew", "USD", D(2))


def renewal_days():
    return [entry.started_at.date() for entry in Entry.objects.filter(kind="number_renewal").order_by("sequence")]


def test_a_number_from_31_january_renews_at_each_months_end_and_catches_up_once(tenant, clock, number_prices, balances):
    clock("2026-01-31 15:00")
    assign_number(tenant, NUMBER)
    clock("2026-02-27 23:59")
    charge_everything_due()
    assert balances(tenant) == (-5, 0)
    clock("2026-04-29 00:00")
    charge_everything_due()
    charge_everything_due()
    assert renewal_days() == [date(2026, 2, 28), date(2026, 3, 31)]
    assert balances(tenant) == (-9, 0)


def test_a_released_number_stops_renewing_but_pays_for_the_time_before(tenant, clock, number_prices):
    clock("2026-01-10 00:00")
    assignment = assign_number(tenant, NUMBER)
    clock("2026-02-15 00:00")
    release_number(assignment)
    clock("2026-06-01 00:00")
    charge_everything_due()
    assert renewal_days() == [date(2026, 2, 10)]


def test_a_number_brought_along_is_first_charged_at_its_next_renewal(tenant, clock, number_prices, balances):
    clock("2026-03-10 00:00")
    assign_number(tenant, NUMBER, starts_at=datetime(2020, 5, 20, tzinfo=UTC), monthly_price=D(1), is_paid_up=True)
    clock("2026-03-20 00:00")
    charge_everything_due()
    assert balances(tenant) == (-1, 0)


def test_a_number_has_one_tenant_at_a_time(tenant, other_tenant, clock):
    january = clock("2026-01-10 00:00")
    assignment = assign_number(tenant, NUMBER)
    february = clock("2026-02-01 00:00")
    release_number(assignment)
    with pytest.raises(Conflict, match="assigned to Acme"):
        assign_number(other_tenant, "00442079460000", starts_at=datetime(2026, 1, 31, tzinfo=UTC))
    assign_number(other_tenant, NUMBER)
    directory = NumberDirectory.load(["442079460000"])
    assert [directory.find("442079460000", at).tenant_id for at in (january, february)] == [tenant.pk, other_tenant.pk]
    assert directory.find("442079460000", datetime(2026, 1, 1, tzinfo=UTC)) is None


def test_a_national_number_is_not_guessed_at(tenant):
    with pytest.raises(Refusal, match="country code"):
        assign_number(tenant, "020 7946 0000")


def test_usage_without_a_price_waits_and_is_booked_when_it_gets_one(tenant, balances):
    waiting = record_usage(tenant, "sms", quantity=3, idempotency_key="a").entry
    set_price("sms", "EUR", D(9))
    assert (waiting.status, balances(tenant)) == ("pending", (0, 0))
    set_price("sms", "USD", D("0.01"))
    booked = record_usage(tenant, "sms", quantity=3, idempotency_key="a").entry
    assert (booked.pk, booked.status, balances(tenant)) == (waiting.pk, "finished", (D("-0.03"), 0))


def test_a_waiting_charge_that_no_account_can_hold_keeps_no_other_tenant_waiting(tenant, other_tenant, balances):
    record_usage(tenant, "sms", quantity=1_000_000, idempotency_key="a")
    record_usage(other_tenant, "sms", idempotency_key="a")
    set_price("sms", "USD", D(5_000_000))
    charge_everything_due()
    assert (balances(tenant), balances(other_tenant)) == ((0, 0), (-5_000_000, 0))
    assert Entry.objects.get(tenant=tenant).status == "pending"


def seats(tenant, **fields):
    usual = {"description": "Seats", "quantity": 25, "unit_price": D(12), "starts_on": date(2026, 4, 16)}
    return add_recurring_item(tenant, **usual | fields)


@pytest.mark.parametrize(("timing", "owed"), [("advance", [0, 150, 150, 450, 1050]), ("arrears", [0, 0, 0, 150, 750])])
def test_seats_from_the_16th_are_prorated(tenant, clock, balances, timing, owed):
    clock("2026-04-01 00:00")
    seats(tenant, timing=timing)
    for day, expected in zip(["04-15", "04-16", "04-30", "05-01", "07-02"], owed, strict=True):
        clock(f"2026-{day} 06:00")
        charge_everything_due()
        assert balances(tenant) == (-expected, 0)


@pytest.mark.parametrize("timing", ["advance", "arrears"])
def test_ending_an_item_leaves_only_its_days_charged(tenant, clock, balances, timing):
    clock("2026-07-10 00:00")
    item = seats(tenant, timing=timing)
    for last_day, owed in [(date(2026, 6, 20), 650), (date(2026, 6, 20), 650), (date(2026, 6, 10), 550)]:
        end_recurring_item(item, last_day)
        assert balances(tenant) == (-owed, 0)
    clock("2026-09-01 00:00")
    charge_everything_due()
    assert balances(tenant) == (-550, 0)


def test_an_item_can_be_ended_however_long_it_has_run(tenant, clock, balances):
    clock("2026-12-10 00:00")
    item = seats(tenant, quantity=1, unit_price=D(1), starts_on=date(2016, 1, 1))
    clock("2027-01-10 00:00")
    charge_everything_due()
    end_recurring_item(item, date(2026, 12, 31))
    assert balances(tenant) == (-11 * 12, 0)


@pytest.mark.parametrize(("places", "owed"), [(4, "154.8387"), (2, "154.84")])
def test_part_of_a_month_is_rounded_as_the_tenants_calls_are(make_tenant, clock, balances, places, owed):
    clock("2026-03-20 00:00")
    seats(tenant := make_tenant(rounding_places=places), starts_on=date(2026, 3, 16))
    assert balances(tenant) == (-D(owed), 0)
