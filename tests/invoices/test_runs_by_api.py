"""Closing a month without a page."""

from procrastinate.contrib.django.models import ProcrastinateJob

from invoices.models import Invoice
from invoices.tasks import do_billing_step
from tests.cdrs.sample_calls import add_rate
from tests.invoices.billing import balance, call
from tests.resale import add_reseller

MARCH = {"first_day": "2026-03-01", "last_day": "2026-03-31"}


def work():
    do_billing_step(**ProcrastinateJob.objects.filter(task_name__endswith="do_billing_step").latest("id").args)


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

    work()
    run = data(api.get(address))
    assert (run["step"], run["drafts"], run["warned"], run["issued"]) == (None, 2, 1, 0)
    assert run["totals"] == [{"currency": "USD", "total": "18.00"}]
    assert "Not billed: 1 call without a price." in run["warnings"]
    warned = data(api.get("/api/invoices", {"billing_run_id": run["id"], "has_warnings": "true"}))
    assert [each["tenant_id"] for each in warned] == [other_tenant.pk]

    call(tenant, 10)
    data(api.post(f"{address}/issue"), 202), work()
    run = data(api.get(address))
    assert (run["drafts"], run["issued"]) == (1, 1)
    assert "Stale drafts were not issued: 1" in run["problem"]
    for step in ("draft", "issue"):
        data(api.post(f"{address}/{step}"), 202), work()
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
