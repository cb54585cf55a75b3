import json
from datetime import timedelta

from django.core.files.base import ContentFile
from django.db import connection
from django.utils import timezone

from cdrs.intake.files.importing import new_import
from cdrs.intake.uploads.previews import call_previews
from invoices.closing.last_day import close_tenant
from invoices.documents.periods import Period, today
from invoices.documents.runs import run_billing
from ledger.models import Kind, PaddleEvent
from ledger.posting.booking import charge_once, post_entry
from payments.models import Attempt
from reports.models import Export
from reports.reconciliation.uploads import start_check
from tenants.models import Tenant
from tests.resale import add_reseller
from tests.routes.example import Example

_CALLS = b"When,Dialled,Talk\n2026-04-22T09:00:00Z,+14085550199,60\n"
_COLUMNS = "start=When,destination=Dialled,duration=Talk"


def _own_export(side):
    Export.objects.filter(pk=side.export.pk).update(user=side.world.admin, tenant=None, reach="operator")
    return Example()


def _bill(side):
    return Example(body={"supplier_id": side.world.supplier.pk, "file": _CALLS}, media_type="multipart/form-data")


def _bill_with_a_question(side):
    check = start_check(side.world.supplier, ContentFile(_CALLS, "bill.csv"))
    return Example({"answers": {"columns": _COLUMNS}}, parts={"pk": check.pk})


def _previewed(side):
    run = new_import("calls.csv", tenant=side.tenant, options={"columns": _COLUMNS})
    call_previews.accept(run, ContentFile(_CALLS))
    return Example(parts={"pk": run.pk})


def _failed_job(side):
    with connection.cursor() as cursor:
        for status in ("doing", "failed"):
            cursor.execute("UPDATE procrastinate_jobs SET status = %s WHERE id = %s", [status, side.job_id])
    return Example()


def _unfinished(side):
    Attempt.objects.filter(pk=side.attempt.pk).update(state="processing")
    return Example()


def _closed(side):
    tenant = Tenant.objects.create(name="Leaving")
    close_tenant(tenant, timezone.localdate() - timedelta(days=2))
    return Example(parts={"pk": tenant.pk})


def _overbooked(side):
    """As release 0.1.0 booked it: 10.00, where Paddle's credit covered half."""
    totals = {"total": "1000", "tax": "0", "credit": "500", "grand_total": "500", "grand_total_tax": "0"}
    payment = {"id": "txn_1", "currency_code": "USD", "custom_data": {}, "details": {"totals": totals}}
    body = json.dumps({"event_id": "evt_1", "event_type": "transaction.completed", "data": payment})
    post_entry(side.tenant.pk, Kind.PADDLE_PURCHASE, key="paddle:txn_1", credit=10_000_000)
    changes = {"event_type": "transaction.completed", "transaction_id": "txn_1", "outcome": "overbooked"}
    PaddleEvent.objects.filter(pk=side.paddle_event.pk).update(body=body, **changes)
    return Example()


def _reseller(side):
    return Example(parts={"pk": add_reseller().pk})


def _resellers_invoice(side):
    seller = add_reseller()
    charge_once(seller.wholesale_tenant_id, amount=5, description="Set-up", idempotency_key="set-up")
    run_billing(Period.month(today()), tenant=seller.wholesale_tenant, issue=True)
    return Example(parts={"pk": seller.pk, "invoice_id": seller.wholesale_tenant.invoices.get().pk})


EXAMPLES = {
    **dict.fromkeys(("GET exports:api-detail", "DELETE exports:api-detail", "GET exports:api-download"), _own_export),
    "POST exports:api-list": Example(body={"list_name": "calls", "filters": {"direction": "outbound"}}),
    "POST reconciliation:api-list": _bill,
    "POST reconciliation:api-answers": _bill_with_a_question,
    **dict.fromkeys(("POST api-cdr-import-book", "POST api-cdr-import-discard"), _previewed),
    "POST api-cdr-import-answers": lambda side: Example({"answers": {"timezone": "UTC"}}, parts=_previewed(side).parts),
    "POST api-rerate-leave-out": Example({"key": "0"}),
    "POST api-job-retry": _failed_job,
    "POST api-online-payment-give-up": _unfinished,
    "POST api-tenant-stop-waiting": _closed,
    "POST api-paddle-event-take-back": _overbooked,
    "POST api-reseller-set-up": Example(body={"name": "Northern", "currency": "usd"}),
    **{f"GET api-wholesale-account-{name}": _reseller for name in ("entries", "invoices", "price-list")},
    **{f"GET api-wholesale-account-{name}": _resellers_invoice for name in ("invoice", "pdf")},
}
