from datetime import date
from decimal import Decimal as D

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from ledger.accounts import account_of
from ledger.catalogue.plans import subscribe
from ledger.models import Entry, NumberAssignment, Plan, RecurringItem
from ledger.posting.booking import top_up


def send(client, path, **typed):
    """Open a form and send it as a browser would: what it shows, with `typed` filled in."""
    context = client.get(path).context
    forms = [context["form"]]
    if "rules" in context:
        forms += [context["rules"].management_form, *context["rules"]]
    shown = {field.html_name: field.value() for form in forms for field in form}
    data = {name: value for name, value in (shown | typed).items() if value is not None and value is not False}
    return client.post(path, data, format="multipart"), data


@pytest.mark.parametrize(
    ("page", "typed", "balance"),
    [
        ("top-up", {"amount": "20"}, 20),
        ("adjust", {"amount": "-3", "reason": "Mistake"}, -3),
        ("charge", {"amount": "7", "description": "Set-up"}, -7),
    ],
)
def test_a_form_sent_twice_books_once(api, tenant, balances, page, typed, balance):
    path = f"/accounts/{tenant.pk}/{page}/"
    _, data = send(api, path, **typed)
    assert api.post(path, data, format="multipart").status_code == 302
    assert "already booked" in api.post(path, data | {"amount": "1"}, format="multipart", follow=True).text
    assert balances(tenant) == (balance, 0)


def test_the_refund_form_offers_what_is_left_and_refuses_more(api, tenant, charge, post, balances):
    post(charge(tenant, "1.00"))
    path = f"/accounts/entries/{Entry.objects.get().pk}/refund/"
    _, data = send(api, path, amount="0.40")
    api.post(path, data, format="multipart")
    assert "Only 0.6000 is left" in send(api, path, amount="0.61")[0].text
    send(api, path)
    assert (balances(tenant), Entry.objects.count()) == ((0, 0), 3)


def test_500_minutes_to_the_uk_are_set_up_on_one_page(api, tenant, charge, post, balances):
    rule = {"rules-0-cost_type": "call_pstn_outgoing", "rules-0-prefixes": "+441, 442 443;447"}
    send(api, "/plans/new/", name="UK 500", monthly_fee="9", monthly_tokens=500, **rule)
    plan = Plan.objects.get()
    send(api, f"/plans/{plan.pk}/", name="UK minutes")
    send(api, f"/accounts/{tenant.pk}/plan/", plan=plan.pk)
    post(charge(tenant, number="447700900000"), charge(tenant, number="448000000000"))
    assert balances(tenant) == (D("-9.10"), 499)
    assert "Outgoing call to 441, 442, 443, 447" in api.get("/plans/").text
    send(api, f"/plans/{plan.pk}/", **{"rules-0-cost_type": ""})
    assert not plan.rules.exists()


def test_prices_numbers_items_and_limits_are_set_from_pages(api, tenant, clock, balances):
    clock("2026-04-16 12:00")
    send(api, "/numbers/new/", tenant=tenant.pk, number="+44 20 7946 0000")
    assert "1 charge is waiting" in api.get("/prices/").text
    send(api, "/prices/USD/", number="5")
    send(api, f"/accounts/{tenant.pk}/recurring-items/new/", description="Seats", quantity=25, unit_price="12")
    assert balances(tenant) == (-155, 0)
    send(api, f"/accounts/recurring-items/{RecurringItem.objects.get().pk}/end/", ends_on="2026-04-25")
    send(api, f"/accounts/{tenant.pk}/limits/", billing_mode="prepaid", max_simultaneous_calls=4)
    api.post(f"/numbers/{NumberAssignment.objects.get().pk}/release/")
    assert (balances(tenant), account_of(tenant.pk).max_simultaneous_calls) == ((-105, 0), 4)
    assert not api.get("/numbers/").context["page"]
    assert "+442079460000" in api.get("/numbers/", {"show": "released", "q": "+44 20", "tenant": tenant.pk}).text


def test_a_statement_runs_the_balance_and_filters_by_the_tenants_days(make_tenant, client_as, charge, post, clock):
    tenant = make_tenant(timezone="Asia/Tokyo")
    clock("2026-03-01 10:00")
    top_up(tenant.pk, D(5), idempotency_key="a")
    post(charge(tenant, "0.25", at=clock("2026-03-01 15:00")))
    client = client_as("tenant", tenant=tenant)
    page = client.get("/accounts/", follow=True)
    assert [entry.balance for entry in page.context["page"]] == [D("4.75"), 5]
    for filters, kinds in [
        ({"since": date(2026, 3, 2)}, ["call"]),
        ({"until": date(2026, 3, 1)}, ["top_up"]),
        ({"until": "9999-12-31"}, []),
    ]:
        assert [entry.kind for entry in client.get(f"/accounts/{tenant.pk}/", filters).context["page"]] == kinds


def test_a_statement_links_each_entry_to_its_call(api, tenant, make_rate, make_call):
    make_rate(tenant)
    call = make_call(tenant)
    assert f'href="{reverse("explorer:call", args=[call.pk])}"' in api.get(f"/accounts/{tenant.pk}/").text


def test_a_tenant_sees_its_own_plan_and_no_other_account(client_as, tenant, other_tenant, make_plan):
    subscribe(tenant, make_plan("Basic"))
    client = client_as("tenant", tenant=tenant)
    assert "Basic" in client.get(f"/accounts/{tenant.pk}/terms/").text
    assert client.get("/numbers/").status_code == 200
    for tab in ("", "waiting/", "terms/"):
        assert client.get(f"/accounts/{other_tenant.pk}/{tab}").status_code == 404
    for path in (f"/accounts/{tenant.pk}/top-up/", "/plans/", "/prices/", "/paddle-events/"):
        assert client.get(path).status_code == 403


@pytest.mark.parametrize("path", ["/accounts/", "/accounts/{pk}/", "/api/ledger/entries"])
def test_lists_take_the_same_queries_for_many_rows(api, tenant, make_tenant, charge, post, path):
    def queries():
        with CaptureQueriesContext(connection) as captured:
            assert api.get(path.format(pk=tenant.pk)).status_code == 200
        return len(captured)

    post(charge(tenant))
    queries()
    few = queries()
    post(*(charge(each) for n in range(5) for each in (tenant, make_tenant(f"T{n}"))))
    assert queries() == few


def test_a_double_click_adds_one_recurring_item(api, tenant, clock, balances):
    clock("2026-04-16 12:00")
    path = f"/accounts/{tenant.pk}/recurring-items/new/"
    _, data = send(api, path, description="Seats", quantity=25, unit_price="12")
    assert api.post(path, data, format="multipart").status_code == 302
    assert "already added" in api.post(path, data | {"quantity": 1}, format="multipart", follow=True).text
    assert (RecurringItem.objects.count(), balances(tenant)) == (1, (-150, 0))
