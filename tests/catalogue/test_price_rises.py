from datetime import date
from decimal import Decimal as D

import pytest

from billing_portal.errors import Refusal
from ledger.accounts import locked_account
from ledger.catalogue.periodic import charge_everything_due
from ledger.catalogue.price_rise_notices import send_due_notices
from ledger.catalogue.price_rises import withdraw_price_rise
from ledger.catalogue.recurring import add_recurring_item, change_recurring_item
from ledger.catalogue.rental_booking import ItemBooks
from ledger.models import PriceRise, Product
from tests.catalogue.reading import amounts
from tests.invoices.billing import APRIL, balance, bill

SINCE = date(2026, 4, 1)


@pytest.fixture
def seat(make_product, tenant, other_tenant, settings):
    settings.EMAIL_IS_CONFIGURED = True
    seat = make_product()
    add_recurring_item(tenant, product=seat, quantity=25, starts_on=SINCE)
    add_recurring_item(other_tenant, product=seat, unit_price=D("9.99"), starts_on=SINCE)
    return seat


def test_a_rise_is_previewed_notified_and_charged_from_its_day(api, seat, tenant, other_tenant, set_clock, mailoutbox):
    rise = {"product_id": seat.pk, "starts_on": "2026-04-16", "percent": "5", "notifies": True}
    items = api.post("/api/price-rises", rise | {"dry_run": True, "includes_own_prices": True}).json()["data"]["items"]
    assert sorted(each["new_price"] for each in items) == ["10.4900", "12.6000"]
    assert not PriceRise.objects.exists()
    made = api.post("/api/price-rises", rise).json()["data"]
    assert [(each["tenant_id"], each["more_a_term"]) for each in made["items"]] == [(tenant.pk, "15.0000")]
    assert api.post("/api/price-rises", rise).status_code == 409
    for _ in range(2):
        send_due_notices()
    (email,) = mailoutbox
    assert "Seat: from 12.00 to 12.60 a month each, from 16 Apr 2026. For your 25, that is 15.00 more" in email.body

    late = add_recurring_item(other_tenant, product=seat, description="Late", starts_on=SINCE)
    agreed = add_recurring_item(other_tenant, product=seat, description="Agreed", starts_on=SINCE)
    change_recurring_item(agreed, starts_on=SINCE, unit_price=D(10))
    set_clock("2026-05-02T12:00")
    assert amounts(bill(tenant, APRIL))[1] == ("Seat: price from 12.00 to 12.60, 16 to 30 April 2026", "7.50")
    charge_everything_due()
    assert balance(other_tenant) == -(D("9.99") * 2 + D("12.30") + D("12.60") + 20)
    late.refresh_from_db()
    assert late.unit_price == Product.objects.get().unit_price == D("12.60")
    with pytest.raises(Refusal, match="has begun"):
        withdraw_price_rise(PriceRise.objects.get())


def test_the_page_shows_whom_a_rise_touches_and_a_withdrawal_is_told(api, seat, tenant, set_clock, mailoutbox):
    path, asked = f"/products/{seat.pk}/price-rises/new/", {"starts_on": "2026-05-01", "notifies": "on"}
    assert "either an amount or a percentage" in api.post(path, asked, format="multipart").text
    preview = api.post(path, asked | {"amount": "1"}, format="multipart")
    assert "1 tenant pays 25.00 USD more a month" in preview.text and "1 item keeps its own price" in preview.text
    confirmed = asked | {"confirmed": preview.context["answer"]}
    assert api.post(path, confirmed | {"amount": "10"}, format="multipart").status_code == 200
    api.post(path, confirmed | {"amount": "1"}, format="multipart")
    send_due_notices()
    api.post(f"/products/price-rises/{PriceRise.objects.get().pk}/withdraw/", format="multipart")
    send_due_notices()
    assert [email.subject.partition(": ")[2] for email in mailoutbox] == [
        "The price of Seat is changing",
        "Price rise withdrawn",
    ]
    set_clock("2026-05-02T12:00")
    charge_everything_due()
    assert (balance(tenant), Product.objects.get().unit_price) == (-600, 12)


def test_a_rise_that_is_withdrawn_while_the_worker_reads_it_is_not_charged(api, seat, tenant, set_clock):
    api.post("/api/price-rises", {"product_id": seat.pk, "starts_on": "2026-05-01", "amount": "1"})
    set_clock("2026-05-01T00:00")
    item = tenant.recurring_items.prefetch_related("changes").get()
    withdraw_price_rise(PriceRise.objects.get())
    with locked_account(tenant.pk) as account:
        ItemBooks(account, item).catch_up()
    assert balance(tenant) == -2 * 25 * 12


def test_a_key_that_sees_no_cost_does_not_erase_it_by_sending_a_product_back(make_product, client_with_key):
    program, path = client_with_key("billing:read", "billing:write"), f"/api/products/{make_product(unit_cost=7).pk}"
    shown = program.get(path).json()["data"]
    assert (shown["unit_cost"], program.put(path, shown | {"name": "Desk"}).status_code) == (None, 200)
    assert Product.objects.values_list("name", "unit_cost").get() == ("Desk", 7)


def test_a_year_that_is_paid_for_keeps_its_price_until_it_renews(api, tenant, make_product, set_clock):
    support = make_product("Support", "100", term="year")
    add_recurring_item(tenant, product=support, starts_on=date(2026, 2, 10))
    rise = api.post("/api/price-rises", {"product_id": support.pk, "starts_on": "2026-06-01", "amount": "20"})
    assert rise.json()["data"]["items"][0]["starts_on"] == "2027-02-10"
    for now, owed in [("2027-02-09", 100), ("2027-02-10", 220)]:
        set_clock(f"{now}T12:00")
        charge_everything_due()
        assert balance(tenant) == -owed
