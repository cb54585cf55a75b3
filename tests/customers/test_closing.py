import re
from datetime import UTC, date, datetime
from decimal import Decimal

import pytest
from django.urls import reverse

from billing_portal.errors import Refusal
from invoices.closing.final_invoice import draft_final_invoices
from invoices.closing.last_day import close_tenant
from invoices.documents.issuing import issue_invoice
from invoices.documents.periods import Period
from invoices.documents.presentation import present
from invoices.documents.runs import run_billing
from invoices.models import Closing
from ledger.catalogue.assignments import assign_number
from ledger.catalogue.periodic import charge_everything_due
from ledger.catalogue.plans import save_plan, subscribe
from ledger.catalogue.recurring import add_recurring_item
from ledger.models import Entry, NumberAssignment, Plan
from tests.cdrs.sample_calls import add_call
from tests.invoices.billing import utc
from tests.resale import add_customer, add_reseller, balances

MARCH, APRIL = Period.month(date(2026, 3, 1)), Period.month(date(2026, 4, 1))


def give_number(tenant):
    since = datetime(2026, 3, 1, tzinfo=UTC)
    return assign_number(tenant, "+12025550143", starts_at=since, purchase_price=Decimal(5), monthly_price=Decimal(3))


@pytest.fixture
def customer(tenant, make_product):
    """Since 1 March it has ten seats at 12, a plan at 30, and a number at 3 a month."""
    add_recurring_item(tenant, product=make_product(), quantity=10, starts_on=MARCH.first_day)
    subscribe(tenant, save_plan(Plan(name="Office", monthly_fee=Decimal(30))), starts_on=MARCH.first_day)
    give_number(tenant)
    return tenant


def close(client, tenant, last_day, **more):
    return client.post(f"/api/tenants/{tenant.pk}/close", {"last_day": last_day, **more})


def refusal(api, tenant, number="+14085550199"):
    asked = {"tenant_id": tenant.pk, "uuid": f"call-{Entry.objects.count()}", "destination_number": number}
    return api.post("/api/calls/authorize", asked).json()["data"]["reason"]


def listed(api, query=""):
    return [each["name"] for each in api.get(f"/api/tenants{query}").json()["data"]]


def test_a_customer_leaves_in_mid_month(api, customer, vat, set_clock, faults):
    run_billing(MARCH, issue=True)
    preview = close(api, customer, "2026-04-10", dry_run=True).json()["data"]
    assert sorted(Decimal(line["amount"]) for line in preview["booked"]) == [-80, -20]  # 20 of 30 days
    assert [each["name"] for each in preview["ended"]] == ["Office", "Seat", "+12025550143"]
    assert not Closing.objects.exists()
    assert customer.numbers.get().ends_at is None

    assert close(api, customer, "2026-04-10").json()["data"] == preview
    assert close(api, customer, "2026-04-10").json()["data"]["booked"] == []
    assert close(api, customer, "2026-04-11").status_code == 409
    item = {"tenant_id": customer.pk, "description": "More", "unit_price": "1", "starts_on": "2026-04-03"}
    assert "Reopen it" in api.post("/api/recurring-items", item).json()["message"]

    set_clock("2026-04-10T23:59")
    assert (refusal(api, customer), listed(api)) == (None, ["Acme"])
    set_clock("2026-04-11T00:00")
    assert (refusal(api, customer), listed(api), listed(api, "?closed=true")) == ("closed", [], ["Acme"])
    assert api.get(f"/api/tenants/{customer.pk}").json()["data"]["status"] == "closed"
    assert not api.get(reverse("tenants:list")).context["page"]
    assert api.get(reverse("tenants:list"), {"status": "closed"}).context["page"]

    set_clock("2026-04-13T23:59")
    add_call(customer, duration_seconds=600, started_at=datetime(2026, 4, 10, 9, tzinfo=UTC))
    draft_final_invoices()
    assert not customer.invoices.drafts().exists()
    set_clock("2026-04-14T00:20")
    draft_final_invoices()
    final = customer.invoices.drafts().get()
    assert (final.subtotal, final.total) == (40 + 10 + 3 + 1, Decimal("64.80"))
    assert present(final)["notes"] == ["Your account is closed. Its last day of service was 10 Apr 2026."]
    assert "The final invoice of Acme is ready to issue" in api.get("/").text

    issue_invoice(final)
    draft_final_invoices()
    state = api.get(f"/api/tenants/{customer.pk}/closing").json()["data"]
    assert (state["stage"], state["final_invoice_id"]) == ("finished", final.pk)
    set_clock("2026-07-02T12:00")
    assert run_billing(Period.month(date(2026, 6, 1))).drafted == 0
    assert faults() == []


def test_a_last_day_in_the_past_gives_back_what_was_charged_since(customer, faults):
    close_tenant(customer, date(2026, 3, 31), wait_days=0)
    assert customer.invoices.drafts().get().total == 120 + 30 + 5
    draft_final_invoices()
    assert balances(customer) == (-155,)
    assert faults() == []


def test_the_monthly_run_holds_a_final_invoice_while_late_calls_are_awaited(customer, set_clock):
    run_billing(MARCH, issue=True)
    close_tenant(customer, APRIL.last_day)
    set_clock("2026-05-01T13:00")
    assert run_billing(APRIL, issue=True, hold_warned=True).issued == 0
    add_call(customer, duration_seconds=600)
    set_clock("2026-05-04T00:20")
    draft_final_invoices()
    assert [(each.total, each.warnings) for each in customer.invoices.drafts()] == [(154, [])]


def test_an_earlier_draft_is_not_replaced(api, customer):
    run_billing(MARCH)
    assert close(api, customer, "2026-04-01", wait_days=0).json()["data"]["stage"] == "held"
    issue_invoice(customer.invoices.get(last_day=MARCH.last_day))
    draft_final_invoices()
    assert customer.invoices.drafts().get().total == 4 + 1 + 3


def test_a_reseller_closes_its_customer_and_stops_paying_for_the_number(client_as, api, tenant, set_clock):
    seller = add_reseller()
    bakery, own = add_customer(seller), client_as("seller_admin", seller=seller)
    give_number(bakery)
    assert "Bakery is still one" in close(api, seller.wholesale_tenant, "2026-04-30").json()["message"]
    assert close(own, tenant, "2026-04-01").status_code == 404
    assert close(own, bakery, "2026-04-01", wait_days=0).json()["data"]["stage"] == "drafted"
    assert [(each.issuer, each.total) for each in bakery.invoices.all()] == [(seller, 8)]
    ends = dict(NumberAssignment.objects.values_list("tenant", "ends_at"))
    assert ends == {bakery.pk: utc("2026-04-02T00:00"), seller.wholesale_tenant_id: utc("2026-04-02T12:00")}
    assert refusal(api, bakery) == "closed"
    assert "Review the final invoice" in own.get(reverse("console:closing", args=[bakery.pk])).text

    assert close(api, seller.wholesale_tenant, "2026-04-01").status_code == 200
    assert refusal(api, add_customer(seller, "Latecomer")) == "unavailable"
    booked = Entry.objects.count()
    set_clock("2026-06-02T12:00")
    charge_everything_due()
    assert Entry.objects.count() == booked


def test_the_page_previews_the_leaving_charge_closes_and_reopens(api, make_tenant, make_product):
    tenant = make_tenant(country="US")
    line = make_product("Line", "20", minimum_term_months=12, leaving_percent=50)
    add_recurring_item(tenant, product=line, starts_on=MARCH.first_day)
    url, asked = reverse("console:close", args=[tenant.pk]), {"last_day": "2026-03-31", "wait_days": 5}
    preview = api.post(url, asked, format="multipart")
    assert preview.context["preview"].total == 11 * 20 / 2 - 20
    answer = {"confirmed": re.search(r'name="confirmed" value="(\w+)"', preview.text)[1]}
    changed = api.post(url, asked | answer | {"waives_leaving_charge": "on"}, format="multipart")
    assert (changed.context["preview"].total, Closing.objects.count()) == (-20, 0)
    assert "Waiting for late calls" in api.post(url, asked | answer, format="multipart", follow=True).text
    assert (refusal(api, tenant), refusal(api, tenant, "911")) == ("closed", None)

    api.post(reverse("console:stop-waiting", args=[tenant.pk]), format="multipart")
    assert tenant.invoices.drafts().get().total == 20 + 110
    api.post(reverse("console:reopen", args=[tenant.pk]), format="multipart")
    assert (refusal(api, tenant), listed(api), tenant.invoices.count()) == ("no_rate", ["Acme"], 0)


def test_a_status_that_says_closed_changes_nothing_and_is_pointed_out(api, tenant):
    answer = api.patch(f"/api/tenants/{tenant.pk}", {"status": "Closed"}).json()
    assert "stops neither calls nor charges" in answer["warnings"][0]
    assert (refusal(api, tenant), listed(api)) == (None, ["Acme"])
    assert "1 tenant has a status such as “closed”" in api.get("/").text
    assert "Only a label" in api.get(reverse("tenants:list"), {"status": "marked_closed"}).text


@pytest.mark.parametrize("last_day", [date.min, date(2027, 4, 3), date.max])
def test_a_last_day_far_away_is_refused(tenant, last_day):
    with pytest.raises(Refusal, match="Check the year"):
        close_tenant(tenant, last_day)
