"""A month with a plan, rentals and corrections. Every expected figure is worked out in the fixture's comments."""

import csv
import io
from datetime import date
from decimal import Decimal as D

import pytest
from django.db import transaction
from django.db.models import F

from cdrs.models import Cdr, CdrAdjustment
from invoices.models import TaxRate
from ledger.accounts import lock_accounts
from ledger.catalogue.plans import save_plan, subscribe
from ledger.catalogue.recurring import add_recurring_item
from ledger.models import Entry, Plan
from ledger.posting.booking import charge_once
from ledger.posting.corrections import refund, reprice_calls, reverse_calls
from reports.models import OperatorRollup, RollupChange, TenantRollup
from reports.models.rollups import FoldedAccount
from reports.rollups import upkeep
from reports.rollups.verify import find_faults
from tests.invoices.billing import bill, credit, pay
from tests.invoices.conftest import set_clock as set_clock
from tests.reports.revenue import revenue_of

MARCH = {"from": "2026-03-01", "to": "2026-03-31"}


@pytest.fixture
def calls(tenant, sell, carrier, place_call, set_clock):
    """At 0.60 a minute, bought at 0.30. The plan costs 30.00, with 10 minutes and 3.00 of credit."""
    set_clock("2026-03-20T12:00")
    sell(tenant)
    plan = Plan(name="Office", monthly_fee=30, monthly_tokens=10, monthly_credit=3)
    subscribe(tenant, save_plan(plan, [{"cost_type": "call_pstn_outgoing"}]))
    made = [
        place_call(tenant, f"2026-03-1{day}T12:00:00Z", seconds=minutes * 60, supplier=carrier)
        for day, minutes in enumerate([10, 10, 20, 5])
    ]
    # Priced 6 + 6 + 12 + 3 = 27. Tokens pay the first and credit half the second; the last is refunded. 3 + 12 = 15.
    refund(Entry.objects.get(call_id=made[3].pk), idempotency_key="refund")
    add_recurring_item(tenant, description="Seats", quantity=4, unit_price=D(5), starts_on=date(2026, 3, 1))
    charge_once(tenant.pk, D(7), description="Set-up", idempotency_key="set-up")
    return made


def parts(figures):
    return figures.call_revenue, figures.rentals, figures.other_revenue, figures.revenue


def headlines(page):
    return {headline.label: headline.text for headline in page.context["money_headlines"]}


def test_revenue_is_what_the_invoice_charges_and_the_margin_is_on_all_of_it(api, tenant, calls, set_clock):
    set_clock("2026-04-02T12:00")
    assert bill(tenant).subtotal == 72
    for path in ("/", f"/tenants/{tenant.pk}/"):
        page = api.get(path, MARCH)
        assert parts(page.context["trends"].priced) == (15, 50, 7, 72)
        assert headlines(page) == {"Revenue": "72.00 USD", "Cost": "13.50 USD", "Margin": "58.50 USD"}
    assert api.get("/", MARCH).context["top_lists"][0].lines[0].figures.revenue == 72
    assert list(find_faults()) == []


def test_rentals_are_charted_by_month_but_not_by_day(api, calls):
    def charted(**period):
        chart = api.get("/", period).context["money_chart"]
        return chart.title, [sum(filter(None, series.values)) for series in chart.series]

    assert charted(**MARCH) == ("Call charges by day", [15, D("13.50"), D("1.50")])
    assert charted(**MARCH | {"from": "2025-10-01"}) == ("Revenue by month", [72, D("13.50"), D("58.50")])
    assert charted(**MARCH | {"to": "2026-03-05"})[0] == "Revenue by day"  # it has no call


def test_a_customers_spend_is_what_was_charged_on_every_page(client_as, tenant, calls):
    customer = client_as("tenant", tenant=tenant)
    assert headlines(customer.get("/", MARCH)) == {"Spend": "72.00 USD"}
    for by in ("destination", "extension", "direction", "hour"):
        assert [line.figures.revenue for line, _ in customer.get("/reports/", {"by": by}).context["lines"]] == [15]
    for path in ("/calls/", "/calls/totals/"):
        (sums,) = customer.get(path, MARCH).context["totals"].by_currency
        assert (sums["revenue"], sums["price"]) == (15, 27)
    listed = customer.get("/calls/").text
    assert [listed.count(f">{mark}<") for mark in ("In plan", "Part in plan", "Refunded")] == [1, 1, 1]
    rows = csv.DictReader(io.StringIO(customer.get("/exports/calls.csv").getvalue().decode("utf-8-sig")))
    assert [[D(row[name]) for name in ("cost", "included_in_plan", "refunded", "charged")] for row in rows] == [
        [6, 6, 0, 0],
        [6, 3, 0, 3],
        [12, 0, 0, 12],
        [3, 0, 3, 0],
    ]
    assert D(customer.get(f"/api/cdrs/{calls[0].pk}").json()["data"]["cost"]) == 6


def test_recurring_revenue_and_cash_against_invoiced(api, client_as, tenant, calls, set_clock):
    Plan.objects.update(monthly_fee=45)
    assert api.get("/").context["takings"]["recurring"] == 50
    set_clock("2026-04-02T12:00")
    TaxRate.objects.create(name="VAT", percent=20)
    invoice = bill(tenant)
    credit(invoice, "12")
    pay(tenant, "40", invoice)
    # 72 - 12 with VAT; and April's fee of 45 with the seats.
    expected = {"recurring": 65, "invoiced": 72, "received": 40, "currency": "USD"}
    assert api.get("/", {"period": "month"}).context["takings"] == expected
    assert headlines(api.get("/", MARCH))["Revenue"] == "60.00 USD"
    assert "takings" not in client_as("tenant", tenant=tenant).get("/").context
    assert list(find_faults()) == []


def test_a_tenant_with_fees_and_no_calls_has_revenue(api, tenant):
    subscribe(tenant, Plan.objects.create(name="Hosted", monthly_fee=330))
    assert headlines(api.get(f"/tenants/{tenant.pk}/")) == {
        "Revenue": "330.00 USD",
        "Cost": "–",
        "Margin": "330.00 USD",
    }


def test_a_months_fee_is_in_that_month_for_an_operator_further_west(api, make_tenant, set_clock):
    set_clock("2026-04-02T12:00")
    subscribe(make_tenant(timezone="Pacific/Auckland"), Plan.objects.create(name="Hosted", monthly_fee=330))
    assert api.get("/", MARCH).context["trends"].by_currency == []
    assert headlines(api.get("/", {"period": "month"}))["Revenue"] == "330.00 USD"


@pytest.mark.parametrize("batch", [1, 3, 10_000])
def test_books_that_were_never_folded_catch_up_in_any_batches(tenant, calls, monkeypatch, batch):
    monkeypatch.setattr(upkeep, "BATCH", batch)
    for step in upkeep._steps():
        step()
        assert list(find_faults()) == []
    assert parts(revenue_of(tenant)) == (15, 50, 7, 72)


@pytest.mark.parametrize("is_queue_first", [True, False])
def test_what_was_not_charged_leaves_with_a_voided_call(tenant, calls, is_queue_first):
    upkeep.catch_up()
    with transaction.atomic():
        reverse_calls(lock_accounts([tenant.pk]), [calls[1].pk], reason="Undone")
        Cdr.objects.filter(pk=calls[1].pk).update(voided_at=F("created_at"))
    if not is_queue_first:
        upkeep._fold_entries(upkeep._accounts_ahead())
        assert RollupChange.objects.exists()
    assert list(find_faults()) == []
    figures = revenue_of(tenant)
    assert (figures.price, figures.call_revenue, list(find_faults())) == (21, 12, [])


def test_re_rating_covered_and_refunded_calls_charges_only_what_the_ledger_does(api, tenant, calls):
    upkeep.catch_up()
    with transaction.atomic():
        for call in calls:
            CdrAdjustment.objects.create(tenant=tenant, cdr=call, amount=-call.cost / 3, bill_seconds=call.bill_seconds)
        reprice_calls(lock_accounts([tenant.pk]), {call.pk: call.cost * 2 / 3 for call in calls}, reason="A third off")
    # Priced 4 + 4 + 8 + 2. Tokens still pay the first, credit 3 of the second, and the last stays refunded.
    figures = revenue_of(tenant)
    assert (figures.price, figures.call_revenue, list(find_faults())) == (18, 9, [])
    assert [call.charged for call in api.get("/calls/").context["page"]] == [0, 8, 1, 0]


def test_a_new_zone_and_a_rebuild_keep_the_charges(tenant, calls):
    upkeep.catch_up()
    tenant.timezone = "America/Denver"
    tenant.save()
    assert (parts(revenue_of(tenant)), list(find_faults())) == ((15, 50, 7, 72), [])
    upkeep.rebuild()
    assert (parts(revenue_of(tenant)), list(find_faults())) == ((15, 50, 7, 72), [])


@pytest.mark.parametrize("measure", ["relief", "rentals", "other_revenue", "received"])
@pytest.mark.parametrize("table", [TenantRollup, OperatorRollup])
def test_verify_notices_a_figure_that_is_a_millionth_out(calls, table, measure):
    upkeep.catch_up()
    table.objects.filter(grain="total", day="2026-03-10").update(**{measure: F(measure) + D("0.000001")})
    (fault,) = find_faults()
    assert "2026-03-10" in fault


def test_verify_notices_entries_that_were_passed_over(tenant, calls):
    upkeep.catch_up()
    charge_once(tenant.pk, D(1), description="Cable", idempotency_key="cable")
    FoldedAccount.objects.update(sequence=F("sequence") + 1)
    assert len(list(find_faults())) == 2
