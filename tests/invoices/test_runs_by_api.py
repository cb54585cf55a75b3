"""Closing a month without a page."""

from invoices.models import Invoice
from tests.cdrs.sample_calls import add_rate
from tests.invoices.billing import APRIL, balance, bill, call, do_queued_step, pay
from tests.resale import add_reseller

MARCH = {"first_day": "2026-03-01", "last_day": "2026-03-31"}


def data(response, status=200):
    assert response.status_code == status, response.json()
    return response.json()["data"]


def test_a_month_is_drafted_read_and_issued(api, tenant, other_tenant, vat):
    add_rate(other_tenant, price="0.10", increment=1)
    call(tenant, 100), call(other_tenant, 50), call(other_tenant, 1, to="+442079460000")
    started = data(api.post("/api/billing-runs", MARCH), 202)
    address = f"/api/billing-runs/{started['id']}"
    assert (started["step"], started["drafts"]) == ("draft", 0)
    assert api.post(f"{address}/issue").status_code == 409

    do_queued_step()
    run = data(api.get(address))
    assert (run["step"], run["drafts"], run["warned"], run["issued"]) == (None, 2, 1, 0)
    assert run["totals"] == [{"currency": "USD", "total": "18.00"}]
    assert "Not billed: 1 call without a price." in run["warnings"]
    warned = data(api.get("/api/invoices", {"billing_run_id": run["id"], "has_warnings": "true"}))
    assert [each["tenant_id"] for each in warned] == [other_tenant.pk]

    call(tenant, 10)
    data(api.post(f"{address}/issue"), 202), do_queued_step()
    run = data(api.get(address))
    assert (run["drafts"], run["issued"]) == (1, 1)
    assert "Stale drafts were not issued: 1" in run["problem"]
    for step in ("draft", "issue"):
        data(api.post(f"{address}/{step}"), 202), do_queued_step()
    assert [(each["drafts"], each["issued"], each["problem"]) for each in data(api.get("/api/billing-runs"))] == [
        (0, 2, "")
    ]
    assert (str(Invoice.objects.get(tenant=tenant).total), balance(tenant) * 10) == ("13.200", -132)


def test_one_tenant_is_drafted_at_once_and_a_period_ahead_is_refused(api, tenant):
    call(tenant)
    assert data(api.post("/api/billing-runs", MARCH | {"tenant_id": tenant.pk}), 201)["drafts"] == 1
    assert "last_day" in api.post("/api/billing-runs", MARCH | {"last_day": "2026-05-01"}).json()["errors"]


def test_a_reseller_runs_and_reads_only_its_own(api, client_as, tenant):
    seller = add_reseller()
    theirs, ours = client_as("seller_admin", seller=seller), data(api.post("/api/billing-runs", MARCH), 202)
    assert theirs.post(f"/api/billing-runs/{ours['id']}/issue").status_code == 404
    for named in ({"seller_id": 1}, {"tenant_id": tenant.pk}):
        assert theirs.post("/api/billing-runs", MARCH | named).status_code == 422
    assert data(theirs.post("/api/billing-runs", MARCH), 202)["seller_id"] == seller.pk
    assert [run["seller_id"] for run in data(theirs.get("/api/billing-runs"))] == [seller.pk]


def test_a_draft_is_made_again_issued_only_at_the_total_that_was_seen_and_then_kept(api, tenant):
    call(tenant)
    address = f"/api/invoices/{bill(tenant, issue=False).pk}"
    call(tenant, 20)
    assert data(api.post(f"{address}/redraft"))["draft"]["total"] == "12.00"
    assert api.post(f"{address}/issue", {"expected_total": "10.00"}).status_code == 409
    assert data(api.post(f"{address}/issue", {"expected_total": "12.00"}))["number"] == "INV-00001"
    assert (api.delete(address).status_code, api.post(f"{address}/redraft").status_code) == (422, 422)

    call(tenant, 5, at="2026-04-01T09:00")
    assert api.delete(f"/api/invoices/{bill(tenant, APRIL, issue=False).pk}").status_code == 200
    assert (Invoice.objects.count(), balance(tenant) * 10) == (1, -125)


def test_debts_are_listed_by_age(client_as, tenant, set_clock):
    call(tenant), pay(tenant, "4", bill(tenant))
    set_clock("2026-05-20T12:00")  # 34 days after 16 April
    api = client_as()
    (row,) = data(api.get("/api/receivables", {"page_size": 1}))
    assert (row["tenant_id"], row["days_1_to_30"], row["days_31_to_60"], row["owed"]) == (
        tenant.pk,
        "0.00",
        "6.00",
        "6.00",
    )
    assert data(api.get("/api/receivables/totals"))[0]["total"] == "6.00"


def test_new_terms_change_a_partners_earlier_statement_only_when_told_to(api, tenant, partner):
    tenant.partner = partner
    tenant.save()
    terms = {"partner_id": partner.pk, "percent": 10, "first_month": "2026-03"}
    data(api.post("/api/commission-rates", terms), 201)
    call(tenant), bill(tenant)

    def earned():
        return data(api.get("/api/commissions/statements"))[0]["commission"]

    (change,) = data(api.post("/api/commission-rates", terms | {"percent": 25, "dry_run": True}))["rewritten"]
    assert (change["before"]["commission"], change["after"]["commission"]) == ("1.00", "2.50")
    assert (api.post("/api/commission-rates", terms | {"percent": 25}).status_code, earned()) == (409, "1.00")
    data(api.post("/api/commission-rates", terms | {"percent": 25, "rewrite": True}), 201)
    assert earned() == "2.50"
