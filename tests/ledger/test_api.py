from decimal import Decimal as D

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from ledger.models import Entry
from tenants.models import AuditEntry


def test_a_top_up_books_once_for_its_key_and_is_audited(api, tenant, balances):
    body = {"tenant_id": tenant.pk, "amount": "25.50", "idempotency_key": "bank-1"}
    first, repeat = api.post("/api/ledger/top-ups", body), api.post("/api/ledger/top-ups", body | {"amount": "25.5"})
    assert (first.status_code, repeat.status_code, first.json()) == (201, 200, repeat.json())
    assert api.post("/api/ledger/top-ups", body | {"amount": "26"}).status_code == 409
    assert (first.json()["data"]["balance"], balances(tenant)) == ("25.5000", (D("25.5"), 0))
    assert AuditEntry.objects.get(action="booked").actor == api.user.email


@pytest.mark.parametrize(
    ("path", "body"),
    [
        *(("ledger/top-ups", {"amount": bad}) for bad in ("0", "-1", "NaN", "1e400", "0.0000001", "9" * 12, None)),
        ("ledger/top-ups", {"amount": "1", "idempotency_key": "a\0"}),
        ("ledger/top-ups", {"amount": "1", "tenant_id": 10**30}),
        ("ledger/adjustments", {"amount": "1"}),
        ("ledger/adjustments", {"amount": "1", "reason": " "}),
        ("ledger/adjustments", {"amount": "1", "tokens": 1, "reason": "Both"}),
        ("ledger/adjustments", {"tokens": -1, "reason": "More than there are"}),
        ("ledger/refunds", {"entry_id": 12345}),
        ("usage", {"cost_type": "number"}),
        ("usage", {"cost_type": "tts"}),
        ("usage", {"cost_type": "sms", "seconds": 5}),
        ("usage", {"cost_type": "sms", "started_at": "2099-01-01T00:00:00Z"}),
        ("numbers", {"number": "+442079460000", "starts_at": "9999-01-01T00:00:00Z"}),
        ("recurring-items", {"description": "Seats", "unit_price": "1", "starts_on": "9999-12-31"}),
        (
            "recurring-items",
            {"description": "S", "unit_price": "1", "starts_on": "2026-05-01", "ends_on": "2026-04-01"},
        ),
        ("plans", {"name": "P", "rules": [{"cost_type": "call_vn", "prefixes": ["4x"]}]}),
        ("plans", {"name": "P", "rules": [{"cost_type": "sms"}, {"cost_type": "sms"}]}),
        ("prices", {"cost_type": "sms", "currency": "XXX", "unit_price": "1"}),
    ],
)
def test_bad_input_is_refused_and_books_nothing(api, tenant, path, body):
    response = api.post(f"/api/{path}", {"tenant_id": tenant.pk, "idempotency_key": "k", **body})
    assert (response.status_code, Entry.objects.count()) == (422, 0)


@pytest.mark.parametrize("path", ["top-ups", "adjustments", "refunds", "charges"])
def test_only_an_admin_moves_money(client_as, client_with_key, tenant, path):
    clients = [client_as("viewer"), client_as("tenant", tenant=tenant), client_with_key("calls:write", "billing:read")]
    assert [client.post(f"/api/ledger/{path}", {}).status_code for client in clients] == [403, 403, 401]


def test_a_tenants_key_books_usage_at_the_operators_price_and_it_can_be_refunded(
    api, client_with_key, tenant, balances
):
    for price in ("0.50", "0.03"):
        api.post("/api/prices", {"cost_type": "recording", "currency": "USD", "unit_price": price})
    body = {"tenant_id": tenant.pk, "cost_type": "recording", "seconds": 61, "idempotency_key": "r"}
    entry = client_with_key("calls:write", tenant=tenant).post("/api/usage", body).json()["data"]
    assert (entry["units"], entry["amount"]) == (2, "-0.0600")
    api.post("/api/ledger/refunds", {"entry_id": entry["id"], "amount": "0.01", "idempotency_key": "back"})
    assert balances(tenant) == (D("-0.05"), 0)


def test_plans_numbers_and_items_are_managed_through_the_api(api, tenant, clock, balances):
    clock("2026-04-21 12:00")
    own = {"tenant_id": tenant.pk}
    plan = {"name": "UK", "monthly_fee": "10", "monthly_tokens": 500, "rules": [{"cost_type": "sms"}]}
    plan = api.post("/api/plans", plan).json()["data"]
    assert api.patch(f"/api/plans/{plan['id']}", {"monthly_fee": "20"}).json()["data"]["rules"] == plan["rules"]
    subscription = api.post("/api/subscriptions", own | {"plan_id": plan["id"]}).json()["data"]
    number = api.post("/api/numbers", own | {"number": "+442079460000", "purchase_price": "3"}).json()["data"]
    changed = api.patch(f"/api/numbers/{number['id']}", {"is_virtual": True, "number": "1"}).json()["data"]
    assert (changed["is_virtual"], changed["number"]) == (True, "442079460000")
    item = own | {"description": "Seat", "unit_price": "30", "starts_on": "2026-04-21"}
    item = api.post("/api/recurring-items", item).json()["data"]
    assert balances(tenant) == (-33, 500)

    assert api.post(f"/api/numbers/{number['id']}/release").json()["data"]["ends_at"] == "2026-04-21T12:00:00Z"
    api.post(f"/api/recurring-items/{item['id']}/end", {"ends_on": "2026-04-25"})
    assert api.delete(f"/api/subscriptions/{subscription['id']}").status_code == 200
    assert api.delete(f"/api/plans/{plan['id']}").status_code == 422
    account = api.patch(f"/api/ledger/accounts/{tenant.pk}", {"credit_limit": "50"}).json()["data"]
    assert (account["balance"], account["credit_limit"]) == ("-28.0000", "50.0000")


def test_a_tenant_reads_only_its_own_entries(client_as, tenant, other_tenant, charge, post):
    post(charge(tenant, "1"), charge(other_tenant, "2"))
    client = client_as("tenant", tenant=tenant)
    assert [entry["amount"] for entry in client.get("/api/ledger/entries").json()["data"]] == ["-1.0000"]
    assert client.get(f"/api/ledger/entries/{other_tenant.entries.get().pk}").status_code == 404
    assert client.get(f"/api/ledger/accounts/{other_tenant.pk}").status_code == 404


def test_only_a_top_up_requires_an_idempotency_key(api, tenant, balances):
    def post(path, **body):
        return api.post(f"/api/{path}", {"tenant_id": tenant.pk} | body)

    api.post("/api/prices", {"cost_type": "sms", "currency": "USD", "unit_price": "0.25"})
    assert post("ledger/top-ups", amount="5").status_code == 422
    post("ledger/adjustments", amount="5", reason="Goodwill")
    first, _ = (post("usage", cost_type="sms").json()["data"] for _ in range(2))
    assert post("ledger/refunds", entry_id=first["id"]).status_code == 201
    assert balances(tenant) == (4.75, 0)


def test_a_rule_has_at_most_a_thousand_prefixes(api):
    def post(count):
        rule = {"cost_type": "call_pstn_outgoing", "prefixes": [str(number) for number in range(count)]}
        return api.post("/api/plans", {"name": "Wide", "rules": [rule]}).status_code

    assert (post(1001), post(1000)) == (422, 201)


def test_a_recurring_item_sent_twice_is_charged_once(api, tenant, other_tenant, clock, balances):
    clock("2026-04-21 12:00")
    body = {"tenant_id": tenant.pk, "description": "Seat", "unit_price": "30", "starts_on": "2026-04-21"}
    keyed = body | {"idempotency_key": "order-7"}
    item = api.post("/api/recurring-items", keyed).json()["data"]
    api.post(f"/api/recurring-items/{item['id']}/end", {"ends_on": "2026-05-31"})
    assert api.post("/api/recurring-items", keyed | {"unit_price": "30.00"}).json()["data"]["id"] == item["id"]
    assert api.post("/api/recurring-items", keyed | {"quantity": 2}).status_code == 409
    assert balances(tenant) == (-10, 0)
    for each in (keyed | {"tenant_id": other_tenant.pk}, body, body):
        assert api.post("/api/recurring-items", each).status_code == 201
    assert (balances(tenant), balances(other_tenant)) == ((-30, 0), (-10, 0))


def test_a_calls_entries_are_found_without_reading_the_others(api, tenant, charge, post):
    post(*(charge(tenant) for _ in range(2000)))
    api.post("/api/ledger/refunds", {"entry_id": Entry.objects.get(call_id=2).pk})
    with CaptureQueriesContext(connection) as captured:
        found = api.get("/api/ledger/entries", {"call_id": 2}).json()["data"]
    queries = [query["sql"] for query in captured if "ledger_entry" in query["sql"]]
    assert queries
    assert [(entry["kind"], entry["call_id"]) for entry in found] == [("refund", 2), ("call", 2)]
    assert api.get("/api/ledger/entries", {"call_id": 2001}).json()["data"] == []
    with connection.cursor() as cursor:
        cursor.execute("ANALYZE ledger_entry")
        for sql in queries:
            cursor.execute(f"EXPLAIN ANALYZE {sql}")
            assert "Rows Removed by Filter" not in str(cursor.fetchall())
