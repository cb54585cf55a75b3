"""A client that an outside tool generates from our OpenAPI document does a CRM's work, with a key alone."""

import json
import re
import subprocess
import sys
from datetime import date
from importlib import import_module

import httpx
import pytest

from invoices.models import TaxRate
from tenants.keys import issue_key
from tests.invoices.billing import do_queued_step

PACKAGE = "generated_billing_client"
PATHS = re.compile(r"/api/(take-on|tenants|ledger/charges|billing-runs.*|invoices|invoices/\{id\}/payments)")


def part_of(document):
    """Generating the whole takes several seconds."""
    paths = {path: item for path, item in document["paths"].items() if PATHS.fullmatch(path)}
    schemas, unread = {}, [paths]
    while unread:
        for name in set(re.findall(r'#/components/schemas/(\w+)"', json.dumps(unread.pop()))) - schemas.keys():
            schemas[name] = document["components"]["schemas"][name]
            unread.append(schemas[name])
    return document | {"paths": paths, "components": document["components"] | {"schemas": schemas}}


@pytest.fixture
def document(client):
    return client.get("/api/schema").json()


@pytest.fixture
def generated(document, tmp_path, monkeypatch):
    (tmp_path / "api.json").write_text(json.dumps(part_of(document)))
    (tmp_path / "config.yml").write_text("post_hooks: []")
    options = f"--path api.json --config config.yml --meta none --output-path {PACKAGE} --fail-on-warning".split()
    subprocess.run([sys.executable, "-m", "openapi_python_client", "generate", *options], cwd=tmp_path, check=True)
    monkeypatch.syspath_prepend(tmp_path)
    return lambda name: import_module(f"{PACKAGE}.{name}")


def test_it_takes_on_a_customer_and_closes_a_month(db, client, generated):
    def serve(request):
        headers = {
            name: request.headers[name] for name in ("Authorization", "Idempotency-Key") if name in request.headers
        }
        path, media_type = request.url.raw_path.decode(), request.headers.get("Content-Type", "")
        reply = client.generic(request.method, path, request.read(), media_type, headers=headers)
        return httpx.Response(reply.status_code, content=reply.getvalue())

    def ask(operation, *args, **kwargs):
        reply = generated(f"api.{operation}").sync_detailed(*args, client=crm, **kwargs)
        assert reply.status_code < 300, reply.content
        return reply.parsed.data

    TaxRate.objects.create(name="VAT", percent=20, is_standard=True)
    scopes = ["customers:read", "customers:write", "billing:write", "invoices:read", "invoices:write"]
    transport = {"transport": httpx.MockTransport(serve)}
    crm = generated("client").AuthenticatedClient(
        "http://testserver", issue_key("CRM", scopes)[1], httpx_args=transport
    )
    models = generated("models")

    order = models.TakeOnRequestRequest(models.TenantRequest(name="Acme", external_id="crm-7", currency="EUR"))
    ids = [ask("take_on.post_take_on", body=order, idempotency_key="deal-7").tenant.id for _ in range(2)]
    [acme] = ask("tenants.get_tenants", external_id="crm-7")
    assert ids == [acme.id] * 2

    fitting = models.ChargeRequestRequest(acme.id, "100.00", "Fitting", charged_on=date(2026, 3, 10))
    ask("ledger.post_ledger_charges", body=fitting)
    run = ask("billing_runs.post_billing_runs", body=models.NewBillingRunRequest(date(2026, 3, 1), date(2026, 3, 31)))
    do_queued_step()
    ask("billing_runs.post_billing_runs_by_id_issue", run.id)
    do_queued_step()
    run = ask("billing_runs.get_billing_runs_by_id", run.id)
    assert (run.step, run.drafts, run.issued) == (None, 0, 1)

    [invoice] = ask("invoices.get_invoices", external_id="crm-7")
    assert (invoice.total, invoice.currency, invoice.status) == ("120.00", "EUR", "issued")
    ask("invoices.post_invoices_by_id_payments", invoice.id, body=models.InvoicePaymentRequestRequest("120.00"))
    assert [each.status for each in ask("invoices.get_invoices", tenant_id=acme.id)] == ["paid"]


def test_the_document_says_what_a_program_needs(document):
    def parameters(operation):
        return {each["name"]: each["schema"]["type"] for each in operation["parameters"]}

    tenants, keys = document["paths"]["/api/tenants"], document["paths"]["/api/keys"]
    assert [tenants[method]["x-scopes"] for method in ("get", "post")] == [["customers:read"], ["customers:write"]]
    assert keys["post"]["security"] == [{"session": []}]
    assert parameters(tenants["post"]) == {"Idempotency-Key": "string"}
    taken = {"external_id": "string", "updated_since": "string", "closed": "boolean"}
    assert taken.items() <= parameters(tenants["get"]).items()
    bodies = [(path, each.get("requestBody")) for path, item in document["paths"].items() for each in item.values()]
    assert [path for path, body in bodies if body and len(body["content"]) > 1] == ["/api/cdrs/freeswitch"]
