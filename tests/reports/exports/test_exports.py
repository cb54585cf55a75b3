import csv
import io
from datetime import UTC, date, datetime, timedelta
from decimal import Decimal

import pytest
from django.core.files.base import ContentFile
from django.core.management import call_command
from django.utils import timezone
from procrastinate.contrib.django.models import ProcrastinateJob
from python_calamine import CalamineWorkbook

from cdrs.intake.bulk import Intake
from cdrs.models import CallImport, Cdr, CdrAdjustment, Rerate, Source
from cdrs.record import RefusedRow
from invoices.documents.periods import Period
from invoices.documents.runs import run_billing
from invoices.models import Payment
from ledger.models import PaddleEvent, Plan
from rating.imports.uploads import start_import
from rating.models import ExchangeRate, Holiday, TimeBand
from reports.exports import files
from reports.models import Export, Reconciliation
from reports.rollups import upkeep
from reports.traffic import capacity
from tenants.contributions import LISTS, ExportableList
from tenants.exports.sheet import sheet_of
from tests.cdrs.sample_calls import add_call, add_rate, add_supplier


def content(response):
    assert response.status_code == 200
    return b"".join(response.streaming_content)


def rows(response):
    return list(csv.DictReader(io.StringIO(content(response).decode("utf-8-sig"))))


@pytest.fixture
def calls(tenant, other_tenant):
    supplier = add_supplier()
    add_rate(tenant)
    add_rate(other_tenant)
    return [add_call(each, supplier=supplier, uuid=f"of-{each.name}") for each in (tenant, other_tenant)]


@pytest.fixture
def customer(client_as, tenant):
    return client_as("tenant", tenant=tenant)


def queued(client, path="/exports/calls.csv"):
    assert client.post(path).status_code == 302
    return Export.objects.latest("id")


def test_the_operator_gets_the_filtered_calls_with_their_margin(api, calls, tenant):
    (row,) = rows(api.get(f"/exports/calls.csv?tenant={tenant.pk}"))
    assert [row[name] for name in ("cost", "supplier_cost", "margin")] == ["0.042000", "0.025000", "0.017000"]


def test_a_corrected_call_is_exported_at_its_net_cost(customer, calls, tenant):
    CdrAdjustment.objects.create(tenant=tenant, cdr=calls[0], amount=Decimal("-0.01"), bill_seconds=126, reason="x")
    (row,) = rows(customer.get("/exports/calls.csv"))
    assert (row["cost"], row["cost_before_corrections"]) == ("0.032000", "0.042000")


@pytest.mark.parametrize("role", ["tenant", "partner"])
@pytest.mark.parametrize("name", LISTS)
def test_no_list_shows_a_customer_the_buy_side_or_another_tenant(name, role, client_as, calls, tenant, partner):
    tenant.partner = partner
    tenant.save()
    client = client_as(role, **{role: tenant if role == "tenant" else partner})
    response = client.get(f"/exports/{name}.csv" + (f"?tenant={tenant.pk}" if name in ONE_TENANT else ""))
    if name not in OPEN_TO_CUSTOMERS:
        assert response.status_code == 403
    else:
        text = content(response).decode().lower()
        assert [word for word in ("globex", "carrier one", "0.025", "margin", "supplier") if word in text] == []


ONE_TENANT = ("statement", "extensions")
OPEN_TO_CUSTOMERS = (
    *("calls", "usage", "quality", "peaks", "busy-hours", "balances", "numbers", "invoices", "tenants", "keys"),
    *("events", "webhook-deliveries", *ONE_TENANT),
)


def test_every_list_opens_as_a_workbook(api, calls, tenant):
    for name, listed in LISTS.items():
        book = CalamineWorkbook.from_filelike(io.BytesIO(content(api.get(f"/exports/{name}.xlsx?tenant={tenant.pk}"))))
        assert book.sheet_names == [listed.title]


@pytest.mark.parametrize("file_format", ["csv", "xlsx"])
def test_exported_calls_import_again(file_format, api, calls, tenant, make_tenant, tmp_path):
    path = tmp_path / f"calls.{file_format}"
    path.write_bytes(content(api.get(f"/exports/calls.{file_format}?tenant={tenant.pk}")))
    add_rate(fresh := make_tenant("Fresh"))
    for each in (tenant, fresh):
        call_command("import_cdrs", str(path), tenant=str(each.pk))
    copied = Cdr.objects.values_list("uuid", "caller_number", "destination_number", "started_at", "cost")
    expected = ("of-Acme", "+14155550100", "+14085550199", datetime(2026, 4, 22, 9, tzinfo=UTC), Decimal("0.042"))
    assert list(copied.filter(tenant=fresh)) == list(copied.filter(tenant=tenant)) == [expected]


def test_the_inbox_lists_unpriced_calls_and_unreadable_rows_of_the_chosen_tenant(api, tenant, other_tenant):
    for each in (tenant, other_tenant):
        add_call(each)
        Intake(tenant=each).take([RefusedRow(1, "It has too few cells.", "a,b")])
    found = rows(api.get(f"/exports/inbox.csv?tenant={tenant.pk}"))
    assert [(row["Tenant"], row["Cause"]) for row in found] == [("Acme", "no_rate"), ("Acme", "unreadable")]
    api.post("/api/inbox/dismiss", {"cause": "unreadable", "tenant_id": tenant.pk})
    assert [(row["Tenant"], row["Cause"]) for row in rows(api.get("/exports/dismissed.csv"))] == [
        ("Acme", "unreadable")
    ]


def test_an_issued_invoice_shows_in_its_run_and_in_receivables(api, calls):
    run_billing(Period.month(date(2026, 4, 1)), issue=True)
    (run,) = rows(api.get("/exports/billing-runs.csv"))
    assert (run["Last day"], run["Drafts"], run["Issued"]) == ("2026-04-30", "0", "2")
    owed = [(row["Tenant"], Decimal(row["Not yet due"])) for row in rows(api.get("/exports/receivables.csv"))]
    assert owed == [("Acme", Decimal("0.04")), ("Globex", Decimal("0.04"))]


def test_the_operators_own_lists_export_their_rows(api, calls, tenant):
    Source.objects.create(name="pbx", tenant=tenant)
    CallImport.objects.create(name="april.csv", tenant=tenant, report={"stored": 7})
    Plan.objects.create(name="Basic", monthly_fee=19)
    cells = {"sources": "Default tenant", "imports": "Stored", "plans": "Name", "suppliers": "Name"}
    found = [row[heading] for name, heading in cells.items() for row in rows(api.get(f"/exports/{name}.csv"))]
    assert found == ["Acme", "7", "Basic", "Carrier One"]


def cells(client, path, *headings):
    return [tuple(row[heading] for heading in headings) for row in rows(client.get(f"/exports/{path}"))]


def test_the_lists_around_rates_export_their_rows(api):
    supplier = add_supplier()
    start_import(supplier.deck, ContentFile(b"Code,Rate\n33,0.1\n49,0.2", name="may.csv"))
    start_import(supplier.deck, ContentFile(b"no rates", name="bad.csv"))
    TimeBand.objects.create(name="Weekend", weekdays=[6, 7])
    Holiday.objects.create(date=date(2026, 12, 25), name="Christmas")
    ExchangeRate.objects.create(from_currency="EUR", to_currency="USD", valid_from=date(2026, 5, 1), rate="1.08")
    Reconciliation.objects.create(supplier=supplier, report={"charged": "9.50", "disputed": "1.25", "currency": "USD"})
    Reconciliation.objects.create(supplier=supplier)

    assert cells(api, "decks.csv", "Kind", "Rates in force", "Tenants") == [("buy", "1", "0")]
    assert cells(api, "rate-imports.csv", "File", "State", "New") == [
        ("may.csv", "ready", "2"),
        ("bad.csv", "failed", ""),
    ]
    assert cells(api, "time-bands.csv", "Hours") == [("Sat,Sun all day",)]
    assert cells(api, "holidays.csv", "Day") == [("2026-12-25",)]
    assert cells(api, "exchange-rates.csv", "One", "Is worth", "In") == [("EUR", "1.08000000", "USD")]
    assert cells(api, "supplier-bills.csv", "Charged", "To dispute") == [("9.50", "1.25"), ("", "")]


def test_payments_events_and_re_ratings_follow_their_pages_filters(api, tenant, other_tenant):
    for each, outcome in ((tenant, "unmatched"), (other_tenant, "booked")):
        Payment.objects.create(tenant=each, amount=5, received_on=date(2026, 5, 1), reference=each.name)
        PaddleEvent.objects.create(event_id=each.name, outcome=outcome)
        Rerate.objects.create(tenant=each, reason=each.name)
    assert cells(api, f"payments.csv?tenant={tenant.pk}", "Reference") == [("Acme",)]
    assert cells(api, "paddle-events.csv?show=open", "Event") == [("Acme",)]
    assert cells(api, f"re-ratings.csv?tenant={tenant.pk}", "Reason") == [("Acme",)]


def test_a_report_has_its_figures_as_numbers(api, calls):
    (row,) = rows(api.get("/exports/margin.csv?period=all&by=destination"))
    figures = [row[name] for name in ("Calls", "Minutes", "Revenue", "Margin", "Margin %", "Currency")]
    assert figures == ["2", "4.17", "0.084000", "0.034000", "40.48", "USD"]


def test_a_statement_has_signed_amounts(customer, calls):
    (row,) = rows(customer.get("/exports/statement.csv?kind=call"))
    assert Decimal(row["Amount"]) == Decimal(row["Balance"]) == Decimal("-0.042")


def test_a_draft_invoice_is_exported_to_the_operator_only(api, customer, tenant):
    add_rate(tenant, price="6")
    last_month = timezone.now().replace(day=1, hour=12) - timedelta(days=10)
    add_call(tenant, started_at=last_month)
    run_billing(Period(last_month.date().replace(day=1), last_month.date()))
    (row,) = rows(api.get("/exports/invoices.csv"))
    assert (row["Tenant"], row["Status"], Decimal(row["Total"])) == ("Acme", "Draft", Decimal("12.60"))
    assert rows(customer.get("/exports/invoices.csv")) == []


def test_a_formula_stays_text(api, make_tenant):
    make_tenant("=1+1")
    assert rows(api.get("/exports/tenants.csv"))[0]["Name"] == "'=1+1"


def test_a_bad_filter_is_named_instead_of_ignored(api, customer, other_tenant):
    assert "The filter from" in api.get("/exports/calls.csv?from=soon").text
    assert customer.get(f"/exports/statement.csv?tenant={other_tenant.pk}").status_code == 422
    assert api.get("/exports/calls.pdf").status_code == api.get("/exports/secrets.csv").status_code == 404


def test_a_large_export_is_a_job_whose_file_is_only_its_makers(monkeypatch, api, customer, client_as, calls, tenant):
    monkeypatch.setattr(files, "MOST_ROWS_AT_ONCE", 0)
    assert "Prepare the file" in customer.get("/exports/calls.csv").text
    export = queued(customer)
    assert ProcrastinateJob.objects.get(task_name="reports.write_export").args == {"export_id": export.pk}
    assert "Queued" in customer.get("/exports/").text

    files.write_export(export.pk)
    address = f"/exports/{export.pk}/download/"
    assert [row["uuid"] for row in rows(customer.get(address))] == ["of-Acme"]
    for other in (api, client_as("tenant", tenant=tenant)):
        assert other.get(address).status_code == other.post(f"/exports/{export.pk}/remove/").status_code == 404


def test_a_report_that_must_wait_for_the_rollups_is_left_to_a_job(monkeypatch, api, calls):
    monkeypatch.setattr(upkeep, "PAGE_PATIENCE_SECONDS", -1)
    assert "Prepare the file" in api.get("/exports/usage.csv").text
    export = queued(api, "/exports/usage.csv")
    files.write_export(export.pk)
    assert [row["Calls"] for row in rows(api.get(f"/exports/{export.pk}/download/"))] == ["1", "1"]


def test_peaks_that_take_long_to_measure_are_left_to_a_job(monkeypatch, api, calls):
    monkeypatch.setattr(capacity, "PAGE_PATIENCE_SECONDS", -1)
    assert "Prepare the file" in api.get("/exports/peaks.csv").text
    export = queued(api, "/exports/peaks.csv")
    files.write_export(export.pk)
    assert cells(api, "peaks.csv", "Day", "Peak simultaneous calls") == [("2026-04-22", "2")]


def test_a_nul_byte_in_a_queued_exports_query_is_refused(api):
    assert 400 <= api.post("/exports/plans.csv?x=%00").status_code < 500


def test_the_job_enters_the_tenant_even_for_a_list_that_forgets_its_filter(monkeypatch, customer, calls):
    careless = ExportableList("Calls", lambda viewer, query: sheet_of(Cdr.objects.all(), {"uuid": "uuid"}))
    monkeypatch.setitem(LISTS, "calls", careless)
    export = queued(customer)
    files.write_export(export.pk)
    assert rows(customer.get(f"/exports/{export.pk}/download/")) == [{"uuid": "of-Acme"}]


def test_a_demoted_operator_loses_the_file(api, calls, tenant):
    export = queued(api)
    files.write_export(export.pk)
    api.user.role, api.user.tenant = "tenant", tenant
    api.user.save()
    api.force_login(api.user)
    assert api.get(f"/exports/{export.pk}/download/").status_code == 404


def test_a_fourth_export_waits_for_the_others(api):
    assert [api.post("/exports/calls.csv").status_code for _ in range(4)] == [302, 302, 302, 422]


def test_old_files_are_removed(api, calls, settings):
    old, new = queued(api), queued(api)
    for export in (old, new):
        files.write_export(export.pk)
    Export.objects.filter(pk=old.pk).update(created_at=timezone.now() - timedelta(days=4))
    files.remove_expired_exports()
    assert [f"exports/{path.name}" for path in (settings.MEDIA_ROOT / "exports").iterdir()] == [
        Export.objects.get().file.name
    ]


def test_the_button_keeps_the_pages_filters(api, tenant):
    assert 'href="/exports/tenants.xlsx?q=acm"' in api.get("/tenants/?q=acm").text
