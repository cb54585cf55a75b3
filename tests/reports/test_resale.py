"""A call of 10 minutes costs the customer 0.30, its reseller 0.10, and the operator 0.04."""

from decimal import Decimal as D

import pytest
from django.utils import timezone

from console.verify.checking import check_books
from ledger.catalogue.prices import record_usage, set_price
from ledger.posting.booking import top_up
from ledger.posting.corrections import refund
from rating.engine.tables import load_tables
from reports.replay.candidates import Trial
from reports.replay.replaying import replay
from reports.replay.traffic import calls_by_prefix
from reports.rollups.upkeep import catch_up
from tests.cdrs.sample_calls import add_call, add_supplier
from tests.resale import add_customer, add_reseller


@pytest.fixture
def seller(db):
    return add_reseller()


@pytest.fixture
def call(seller):
    customer, supplier = add_customer(seller), add_supplier(price="0.004")
    return add_call(customer, duration_seconds=600, started_at=timezone.now(), supplier=supplier)


@pytest.fixture
def reseller(seller, client_as):
    return client_as("seller_admin", seller=seller)


def test_each_sees_its_own_revenue_cost_and_margin(seller, call, api, reseller):
    customer = call.tenant
    set_price("sms", "USD", D(1))
    set_price("sms", "USD", D(3), seller.pk)
    record_usage(customer, "sms", idempotency_key="a")
    top_up(customer.pk, D(50), idempotency_key="b")
    catch_up()
    refund(customer.entries.call_charges().get(), idempotency_key="c", amount=D("0.07"))
    refund(seller.wholesale_tenant.entries.call_charges().get(), idempotency_key="c", amount=D("0.02"))

    def overview(client):
        figures = client.get("/").context["trends"].priced
        return figures.revenue, figures.buy_cost, figures.margin, figures.received

    def listed(client, **filters):
        shown = client.get("/calls/", filters).context
        (row,), (sums,) = shown["page"], shown["totals"].by_currency
        assert (row.charged, row.own_margin) == (sums["revenue"], sums["margin"])
        return sums["revenue"], sums["buy_cost"], sums["margin"]

    assert overview(api) == (D("1.08"), D("0.04"), D("0.06"), 0)
    assert overview(reseller) == (D("3.23"), D("0.10"), D("0.20"), 50)
    assert [each.text for each in reseller.get("/").context["money_headlines"]] == ["3.23 USD", "1.08 USD", "2.15 USD"]
    ours, theirs = (D("0.08"), D("0.04"), D("0.06")), (D("0.23"), D("0.10"), D("0.20"))
    assert listed(api) == listed(api, tenant=seller.wholesale_tenant_id, destination="USA wholesale") == ours
    assert listed(reseller) == listed(api, tenant=customer.pk) == theirs
    ((line, _),) = reseller.get("/reports/margin/").context["lines"]
    assert (line.name, line.figures.margin) == ("Bakery", D("0.20"))
    assert check_books().faults == []


def test_each_level_sees_no_price_below_its_own(call, api, reseller, client_as):
    def shown(client):
        pages = (f"/calls/{call.pk}/", "/calls/", "/exports/calls.csv", f"/api/cdrs/{call.pk}")
        answers = [client.get(page) for page in pages]
        assert {answer.status_code for answer in answers} == {200}
        text = b"".join(answer.getvalue() for answer in answers).decode()
        return [each in text for each in ("0.3000", "0.1000", "0.0400", "Carrier One")]

    assert reseller.get(f"/api/cdrs/{call.pk}").json()["data"]["wholesale_net_cost"] == "0.1000"
    assert shown(api) == [True, True, True, True]
    assert shown(reseller) == [True, True, False, False]
    assert shown(client_as("tenant", tenant=call.tenant)) == [True, False, False, False]


def test_a_trial_of_wholesale_prices_replays_the_resold_calls(seller, call):
    wholesale = seller.wholesale_tenant
    assert calls_by_prefix(wholesale, call.started_at) == {"1": 1}
    for owner, revenue, cost in ((wholesale, "0.10", "0.04"), (call.tenant, "0.30", "0.10")):
        (total,) = replay(Trial("As they are", owner, load_tables([owner.pk]).by_tenant[owner.pk])).totals
        figures = total.figures
        assert (figures.revenue_before, figures.revenue_after, figures.cost_before) == (D(revenue), D(revenue), D(cost))
