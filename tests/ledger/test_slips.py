"""Slips of the hand that would become money: a page asks first, and the API says so in `warnings`."""

import re
from decimal import Decimal as D

import pytest

from billing_portal.errors import Refusal
from ledger.authorisation.limits import set_limits
from ledger.catalogue.number_reading import read_number
from ledger.models import Entry, NumberAssignment, Plan, RecurringItem


@pytest.fixture(autouse=True)
def _in_april(clock):
    clock("2026-04-16 12:00")


def send(api, path, data):
    return api.post(path, data, format="multipart", follow=True)


def answer(page):
    return {"confirmed": re.search(r'name="confirmed" value="(\w+)"', page.text)[1]}


def test_a_start_ten_years_ago_is_shown_and_asked_about(api, tenant, balances):
    path = f"/accounts/{tenant.pk}/recurring-items/new/"
    item = {"description": "Seats", "quantity": 2, "unit_price": 5, "timing": "advance", "idempotency_key": "a"}
    asked = send(api, path, item | {"starts_on": "2016-04-01"})
    assert "121 months at once: 1,210.00 USD" in asked.text
    assert "61 months at once" in send(api, path, item | {"starts_on": "2021-04-01"} | answer(asked)).text
    assert not RecurringItem.objects.exists() and not Entry.objects.exists()
    send(api, path, item | {"starts_on": "2016-04-01"} | answer(asked))
    assert balances(tenant) == (-1210, 0)


def test_a_number_from_long_ago_is_asked_about(api, tenant, balances):
    number = {"tenant": tenant.pk, "number": "+442079460004", "purchase_price": 3, "monthly_price": 1}
    assert "13 months at once: 15.00 USD" in send(api, "/numbers/new/", number | {"starts_at": "2025-04-01T00:00"}).text
    send(api, "/numbers/new/", number | {"starts_at": "2026-03-01T00:00"})
    assert balances(tenant) == (-4, 0)


def test_the_api_books_many_months_and_says_so(api, tenant, make_plan):
    item = {"tenant_id": tenant.pk, "description": "Seats", "unit_price": 5}
    assert "warnings" not in api.post("/api/recurring-items", item | {"starts_on": "2026-03-01"}).json()
    assert "4 months at once: 20.00" in api.post("/api/recurring-items", item | {"starts_on": "2026-01-01"}).text
    plan = {"tenant_id": tenant.pk, "plan_id": make_plan(monthly_fee=9).pk, "first_month": "2026-02-01"}
    assert "3 months at once: 27.00" in api.post("/api/subscriptions", plan).json()["warnings"][0]


@pytest.mark.parametrize(
    ("country", "typed", "digits", "is_doubted"),
    [
        ("GB", "2079460004", "442079460004", False),
        ("GB", "020 7946 0004", "442079460004", False),
        ("GB", "442079460004", "442079460004", False),
        ("GB", "+44 (0)20 7946 0004", "442079460004", False),
        ("GB", "0033 1 42 68 53 00", "33142685300", False),
        ("GB", "14085550199", "14085550199", False),
        ("US", "(408) 555-0199", "14085550199", False),
        ("US", "011 44 20 7946 0004", "442079460004", False),
        ("US", "00442079460004", "442079460004", False),
        ("IT", "06 6988 4857", "390669884857", False),
        ("US", "6463456789", "16463456789", True),  # also a number in New Zealand
        ("GB", "+2079460004", "2079460004", True),
        ("GB", "+44 020 7946 0004", "4402079460004", True),
        ("", "2079460004", "2079460004", True),
    ],
)
def test_a_number_is_read_by_the_tenants_country(country, typed, digits, is_doubted):
    read = read_number(typed, country)
    assert (read.digits, bool(read.doubts)) == (digits, is_doubted)


@pytest.mark.parametrize("typed", ["", "1234", "020 79", "call me", "0" * 50])
def test_what_is_no_number_is_refused(typed):
    with pytest.raises(Refusal, match="not an international number"):
        read_number(typed, "GB")


def test_an_impossible_number_is_questioned(api, tenant):
    number = {"tenant": tenant.pk, "number": "+2079460004"}
    asked = send(api, "/numbers/new/", number)
    assert "+2079460004 is no number" in asked.text and not NumberAssignment.objects.exists()
    assert "Assigned +2079460004" in send(api, "/numbers/new/", number | answer(asked)).text
    response = api.post("/api/numbers", {"tenant_id": tenant.pk, "number": "+2079460005"})
    assert response.status_code == 201 and "is no number" in response.json()["warnings"][0]


def test_deleting_a_plan_asks_first(api, make_plan):
    path = f"/plans/{make_plan(monthly_fee=9).pk}/delete/"
    assert "9.00 USD" in api.get(path).text and Plan.objects.exists()
    send(api, path, {})
    assert not Plan.objects.exists()


@pytest.mark.parametrize(("currency", "wrong", "right"), [("USD", "1.005", "1.050"), ("JPY", "1.5", "150")])
def test_money_received_has_only_its_currencys_places(api, make_tenant, balances, currency, wrong, right):
    tenant = make_tenant(currency=currency)
    for page in ("top-up", "pay"):
        path, data = f"/accounts/{tenant.pk}/{page}/", {"idempotency_key": page, "received_on": "2026-04-16"}
        assert "Round the amount" in send(api, path, data | {"amount": wrong}).text
        send(api, path, data | {"amount": right})
    assert balances(tenant) == (2 * D(right), 0)
    assert (
        "decimal places"
        in api.post("/api/ledger/top-ups", {"tenant_id": tenant.pk, "amount": wrong, "idempotency_key": "a"}).json()[
            "warnings"
        ][0]
    )


def test_a_one_off_charge_is_dated_by_the_tenants_clock(api, make_tenant):
    tenant = make_tenant(timezone="America/New_York")
    charge = {"tenant_id": tenant.pk, "amount": 5, "description": "Installation"}
    booked = api.post("/api/ledger/charges", charge | {"charged_on": "2026-03-31"}).json()["data"]
    assert booked["started_at"] == "2026-03-31T04:00:00Z"
    page = send(api, f"/accounts/{tenant.pk}/charge/", charge | {"charged_on": "2026-04-17", "idempotency_key": "a"})
    assert "has not come yet" in page.text


def test_the_adjustment_form_points_to_the_corrections(api, tenant):
    page = api.get(f"/accounts/{tenant.pk}/adjust/").text
    assert all(text in page for text in ("invoiced and taxed", "credit note", "Reverse the top-up", "Write off"))


def test_the_list_of_balances_offers_a_top_up_only_to_the_prepaid(api, make_tenant):
    postpaid, prepaid = make_tenant("Postpaid"), make_tenant("Prepaid")
    set_limits(prepaid, billing_mode="prepaid")
    offered = re.findall(r'"/accounts/(\d+)/(pay|top-up)/"', api.get("/accounts/").text)
    assert offered == [(str(postpaid.pk), "pay"), (str(prepaid.pk), "top-up")]
