"""Reports, the explorer and exports give a program the figures that follow from the calls."""

from datetime import UTC, datetime

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from reports.exports.files import write_export
from tests.cdrs.sample_calls import add_call, add_rate, add_supplier

MARCH = {"from": "2026-03-01", "to": "2026-03-31"}


@pytest.fixture
def calls(make_tenant):
    """Sold at 0.10 and bought at 0.04 a minute. The first two overlap, late on 9 March in New York."""
    acme, supplier = make_tenant(timezone="America/New_York"), add_supplier(price="0.04")
    add_rate(acme, price="0.10", increment=60)
    return [
        add_call(acme, started_at=datetime(2026, 3, day, 2, minute, tzinfo=UTC), duration_seconds=s, supplier=supplier)
        for day, minute, s in ((10, 0, 120), (10, 1, 60), (12, 0, 180))
    ]


def data(client, path, **query):
    response = client.get(f"/api/{path}", MARCH | query)
    assert response.status_code == 200, response.json()
    return response.json()["data"]


def test_the_figures_and_who_sees_the_costs(api, client_with_key, calls):
    acme = calls[0].tenant_id
    usage = data(api, "reports/usage", by="day", tenant_id=acme, limit=1)
    assert [(row["key"], row["calls"], row["minutes"], row["revenue"]) for row in usage["rows"]] == [
        ("2026-03-09", 2, "3.00", "0.3000")
    ]
    assert (usage["has_more"], usage["timezone"], usage["totals"][0]["revenue"]) == (True, "America/New_York", "0.6000")
    (total,) = data(api, "reports/margin")["totals"]
    assert (total["buy_cost"], total["margin"], total["margin_share"]) == ("0.2400", "0.3600", "60.00")
    peaks = data(api, "reports/capacity", tenant_id=acme)["peaks"]
    assert [(peak["day"], peak["calls"]) for peak in peaks if peak["calls"]] == [("2026-03-09", 2), ("2026-03-11", 1)]

    key = client_with_key("calls:read", "billing:read")
    for reader, margin in ((api, "0.3600"), (key, None)):
        for found in (data(reader, "overview")["by_currency"], data(reader, "cdrs/totals", min_duration=1)):
            assert [(each["revenue"], each["margin"]) for each in found] == [("0.6000", margin)]
    assert key.get("/api/reports/margin").status_code == 403
    assert "by" in key.get("/api/reports/usage", {"by": "supplier"}).json()["errors"]
    assert "tenant_id" in key.get("/api/reports/usage", {"tenant_id": acme + 1}).json()["errors"]


def test_calls_are_found_page_by_page_and_explained(api, client_with_key, calls):
    first = api.get("/api/cdrs/search", {"min_duration": 100, "page_size": 1}).json()
    second = api.get(first["meta"]["next"]).json()
    assert [page["data"][0]["id"] for page in (first, second)] == [calls[2].pk, calls[0].pk]
    assert second["meta"]["next"] is None
    why = data(api, f"cdrs/{calls[2].pk}/explanation")
    assert [step["amount"] for step in why["sale"]["steps"]] == ["0.1000", "0.2000"]
    assert (why["charged"], why["purchase"]["cost"]) == ("0.3000", "0.1200")
    assert data(client_with_key("calls:read"), f"cdrs/{calls[2].pk}/explanation")["purchase"] is None


def test_a_list_takes_the_scope_of_its_own_area_and_a_job_writes_the_same_file(api, client_with_key, calls):
    key = client_with_key("customers:read")
    statuses = {name: key.get(f"/api/lists/{name}").status_code for name in ("tenants", "calls", "audit-log", "keys")}
    assert statuses == {"tenants": 200, "calls": 403, "audit-log": 403, "keys": 403}
    assert api.user.email not in key.get("/api/lists/users").getvalue().decode()

    filters = {"tenant_id": str(calls[0].tenant_id), "to": "2026-03-09"}
    at_once = api.get("/api/lists/calls", filters).getvalue()
    assert len(at_once.splitlines()) == 3
    assert api.post("/api/exports", {"list_name": "calls", "filters": {"to": "soon"}}).status_code == 422
    export_id = api.post("/api/exports", {"list_name": "calls", "filters": filters}).json()["data"]["id"]
    assert api.get(f"/api/exports/{export_id}/download").status_code == 409
    write_export(export_id)
    assert api.get(f"/api/exports/{export_id}/download").getvalue() == at_once


def test_a_suppliers_bill_is_asked_about_and_then_checked(api, calls):
    rows = ("10T02:00:00Z,+14085550199,120", "10T02:01:00Z,+14085550199,60", "12T02:00:00Z,+14085550199,300")
    bill = SimpleUploadedFile("bill.csv", "\n2026-03-".join(("When,Dialled,Talk", *rows)).encode())
    sent = api.post("/api/supplier-bills", {"supplier_id": calls[0].supplier_id, "file": bill}, format="multipart")
    check = sent.json()["data"]
    assert (check["status"], check["asked"]["questions"][0]["key"]) == ("needs_answers", "columns")
    address, answers = f"supplier-bills/{check['id']}", {"columns": "start=When,destination=Dialled,duration=Talk"}
    report = api.post(f"/api/{address}/answers", {"answers": answers}).json()["data"]["report"]
    assert (report["charged"], report["disputed"]) == ("0.3200", "0.0800")
    assert [(each["verdict"], each["call_id"]) for each in data(api, f"{address}/differences")] == [
        ("longer", calls[2].pk)
    ]
