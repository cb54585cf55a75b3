import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from invoices.documents.runs import run_billing
from invoices.models import BillingRun, Invoice, TaxRate
from ledger.models import Kind
from ledger.posting.booking import post_entry
from tests.invoices.billing import APRIL, MARCH, balance, bill, call, credit, do_queued_step, utc


def post(client, name, /, *args, **data):
    return client.post(reverse(f"invoices:{name}", args=args), data, format="multipart", follow=True)


def test_an_operator_sets_up_runs_reviews_issues_and_is_paid(api, tenant):
    call(tenant)
    post(api, "edit-settings", legal_name="Dialtone Ltd", payment_days=30, paper="a4")
    post(api, "numbering", pattern="D{year}-{number}", digits=3, first_serial=41)
    post(api, "new-tax-rate", name="VAT", percent="19", is_standard="on")
    post(api, "profile", tenant.pk, legal_name="Acme GmbH", tax_treatment="standard")
    assert "Drafting" in post(api, "new-run", first_day="2026-03-01", last_day="2026-03-31").text
    do_queued_step()
    run = BillingRun.objects.get()
    assert "Issue 1 draft" in api.get(run.get_absolute_url()).text
    call(tenant)
    post(api, "issue-run", run.pk), do_queued_step()
    assert "Stale drafts were not issued: 1" in api.get(run.get_absolute_url()).text
    pk = Invoice.objects.get().pk
    assert "Issue for 23.80 USD" in post(api, "redraft", pk).text
    page = post(api, "issue", pk, total="23.80").text
    assert all(text in page for text in ("D2026-041", "Acme GmbH", "Dialtone Ltd", "due by 2 May 2026"))
    assert "23.80 USD" in api.get(reverse("invoices:receivables")).text
    post(api, "credit", pk, amount="10", reason="Outage", idempotency_key="a")
    for _ in range(2):
        post(api, "pay", pk, amount="11.90", received_on="2026-04-02", idempotency_key="b")
    assert (Invoice.objects.get(pk=pk).status, balance(tenant)) == ("paid", 0)


@pytest.mark.parametrize(
    ("page", "data", "message"),
    [
        ("numbering", {"pattern": "{number.real}", "digits": 3, "first_serial": 1}, "Use {number} once"),
        ("new-run", {"first_day": "2026-03-01", "last_day": "9999-12-31"}, "between the years"),
        ("new-run", {"first_day": "2026-05-01", "last_day": "2026-05-31"}, "ends after this month"),
        ("new-tax-rate", {"name": "VAT", "percent": "NaN"}, "Enter a number"),
        ("confirm-number", {"number": "7"}, "not paused"),
    ],
)
def test_a_form_says_what_is_wrong(api, page, data, message):
    assert message in post(api, page, **data).text


def test_a_tenants_own_rate_cannot_be_deleted(api, tenant, vat):
    post(api, "profile", tenant.pk, tax_treatment="own_rates", tax_rates=[vat.pk])
    assert "Acme is taxed at VAT 20%" in post(api, "delete-tax-rate", vat.pk).text
    assert TaxRate.objects.exists()


@pytest.mark.parametrize("role", ["tenant", "partner"])
def test_customers_get_their_documents_but_never_a_draft(client_as, tenant, partner, role):
    tenant.partner = partner
    tenant.save()
    call(tenant), call(tenant, at="2026-04-01T10:00")
    issued, draft = bill(tenant), bill(tenant, APRIL, issue=False)
    client = client_as(role, **{"tenant": tenant} if role == "tenant" else {"partner": partner})
    assert [each["id"] for each in client.get("/api/invoices").json()["data"]] == [issued.pk]
    assert [each.pk for each in client.get(reverse("invoices:list")).context["page"]] == [issued.pk]
    for address in ("/invoices/{}/", "/invoices/{}/pdf/", "/invoices/{}/calls/", "/api/invoices/{}/pdf"):
        assert [client.get(address.format(each.pk)).status_code for each in (issued, draft)] == [200, 404]
    assert b"10.0000" in b"".join(client.get(f"/api/invoices/{issued.pk}/calls").streaming_content)


def test_the_api_lists_reads_issues_credits_and_pays(api, tenant, other_tenant, vat):
    call(tenant)
    address = f"/api/invoices/{bill(tenant, issue=False).pk}"
    assert api.get(f"/api/invoices?tenant_id={other_tenant.pk}").json()["data"] == []
    (listed,) = api.get(f"/api/invoices?tenant_id={tenant.pk}").json()["data"]
    wanted = {"number": None, "status": "draft", "subtotal": "10.00", "tax": "2.00", "total": "12.00"}
    assert wanted.items() <= listed.items()
    assert api.post(f"{address}/issue").json()["data"]["number"] == "INV-00001"
    assert api.get(f"{address}/pdf", HTTP_ACCEPT="application/pdf").content.startswith(b"%PDF")
    note = api.post(f"{address}/credit-notes", {"amount": "5", "reason": "Outage", "idempotency_key": "a"})
    assert note.json()["data"]["total"] == "-6.00"
    assert api.post(f"{address}/payments", {"amount": "1e400", "idempotency_key": "a"}).status_code == 422
    assert api.post(f"{address}/payments", {"amount": "4", "idempotency_key": "a"}).status_code == 201
    assert api.post("/api/payments", {"tenant_id": tenant.pk, "amount": 2, "idempotency_key": "b"}).status_code == 201
    read = api.get(address).json()["data"]
    assert (read["status"], read["lines"][0]["amount"], read["taxes"][0]["percent"]) == ("paid", "10.00", "20")


def test_the_status_filter_agrees_with_each_documents_status(api, make_tenant, set_clock):
    tenants = [make_tenant(name) for name in "abcd"]
    for each in tenants:
        post_entry(each.pk, Kind.ONE_OFF, key="a", credit=-(10**6), at=utc("2026-03-05T10:00"))
    credit(bill(tenants[0])), bill(tenants[1]), bill(tenants[2], issue=False)
    post_entry(tenants[3].pk, Kind.PAYMENT, key="b", credit=10**6), bill(tenants[3])
    set_clock("2026-04-17T00:00")
    for status in ("draft", "issued", "overdue", "paid", "credited"):
        assert [each.status for each in Invoice.objects.with_status(status)] == [status]


@pytest.mark.parametrize("address", ["/invoices/", "/invoices/receivables/", "/api/invoices", "/invoices/runs/{}/"])
def test_a_lists_queries_do_not_grow_with_it(api, make_tenant, address):
    def queries_after_billing(count):
        for _ in range(count):
            post_entry(make_tenant().pk, Kind.ONE_OFF, key="a", credit=-(10**6), at=utc("2026-03-05T10:00"))
        own = address.format(run_billing(MARCH, issue=True).run.pk)
        api.get(own)
        with CaptureQueriesContext(connection) as captured:
            assert api.get(own).status_code == 200
        return len(captured)

    assert queries_after_billing(1) == queries_after_billing(5)
