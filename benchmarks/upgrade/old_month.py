"""A month of business beside the demo's, and the work that it leaves in hand.

This runs in the old release's `shell`, so it uses that release's names. It is given the folder of call files, and
writes there what the checks need to know.
"""

import json
import time
from contextlib import suppress
from datetime import timedelta
from decimal import Decimal
from pathlib import Path

from django.core.files.base import ContentFile
from django.utils import timezone
from procrastinate.contrib.django import app

from cdrs.intake import inbox
from cdrs.intake.files import import_file, new_import
from cdrs.intake.uploads import call_uploads
from cdrs.models import CallImport, Source
from cdrs.repairs import rerating, undoing
from console.verify.tasks import check_books_now
from invoices.credit_notes import issue_credit_note
from invoices.models import BillingRun, Invoice
from invoices.payments import record_payment, reverse_payment
from invoices.periods import Period
from invoices.runs import run_billing, run_for
from invoices.tasks import request_step
from ledger.holds import authorize_call
from ledger.limits import set_limits
from ledger.paddle.booking import receive_event
from ledger.posting import top_up
from ledger.recurring import add_recurring_item
from rating.imports.uploads import start_import
from rating.models import Deck, Rate, Supplier
from reports.exports.files import queue_export
from reports.models import Reconciliation
from reports.reconciliation.uploads import bill_uploads
from reports.rollups.upkeep import catch_up
from tenants.branding import set_branding
from tenants.keys import issue_key, revoke_key
from tenants.models import Partner, Scope, Tenant, User
from tenants.models.audit import in_the_name_of
from tenants.people import create_admin, invite
from tenants.viewer import Viewer

PASSWORD = "correct-horse-battery"
NUMBER = "+14085550199"


def do_business(files: Path) -> None:
    admin = create_admin("admin@example.com", PASSWORD)
    with in_the_name_of(admin.email):
        names = ("Harbour Dental", "Quay Couriers", "Pier Kiosk", "Dock Freight", "Slipway Cafe")
        billed, drafted, prepaid, importing, suspended = map(_add_tenant, names)
        suspended.suspend()
        set_branding("Dialtone", "#225588")
        known = {
            "imports": [_import(file, billed) for file in sorted(files.glob("imported/*"))],
            "draft": _bill(billed, drafted),
            "prepaid": _hold(prepaid),
            "importing": importing.pk,
            **_let_people_in(billed),
            **_leave_imports(files, importing),
        }
        catch_up()
        known["export"] = _queue_jobs(admin, drafted, prepaid)
    (files / "known.json").write_text(json.dumps(known))


def _add_tenant(name: str) -> Tenant:
    """It pays 0.02 a minute, by 6 seconds, for numbers that start with 1."""
    tenant = Tenant.objects.create(name=name, country="US")
    Rate.objects.create(tenant=tenant, prefix="1", destination="USA", cost_per_minute="0.02", billing_increment=6)
    return tenant


def _import(file: Path, tenant: Tenant) -> dict:
    source = Source.objects.create(name=file.stem + file.suffix.replace(".", "-"), tenant=tenant, timezone="UTC")
    mappings = {
        "3cx-cdroutput.csv": "id=cdr_id,start=cdr_answered_at,destination=destination_participant_phone_number,"
        "duration=duration",
        "carrier.csv": "start=When,destination=To,duration=Secs",
        "fusionpbx.csv": "proposed",
    }
    run = new_import(file.name, source=source, options={"columns": mappings.get(file.name)})
    with file.open("rb") as content:
        report = import_file(run, content)
    assert report.stored, file
    return {"file": file.name, "source": source.name, "options": run.options}


def _bill(billed: Tenant, drafted: Tenant) -> int:
    last_day = timezone.now().replace(day=1) - timedelta(days=2)
    month = Period.month(last_day.date().replace(day=1))
    for tenant in (billed, drafted):
        add_recurring_item(tenant, description="Seat", quantity=4, unit_price=Decimal(10), starts_on=month.first_day)
    run_billing(month, tenant=billed, issue=True)
    invoice = Invoice.objects.get(tenant=billed)
    issue_credit_note(invoice, amount=Decimal(6), reason="Goodwill", idempotency_key="goodwill")
    record_payment(billed, Decimal(30), invoice=invoice, reference="Transfer", idempotency_key="part")
    reverse_payment(record_payment(billed, Decimal(10), reference="Bounced cheque", idempotency_key="cheque"))
    run_billing(month, tenant=drafted)
    return Invoice.objects.get(tenant=drafted).pk


def _hold(tenant: Tenant) -> int:
    """The account has 50 and 10 in it."""
    set_limits(tenant, billing_mode="prepaid")
    top_up(tenant.pk, Decimal(50), idempotency_key="first")
    paid = {"id": "txn_1", "currency_code": "USD", "custom_data": {"tenant_id": tenant.pk}}
    data = paid | {"details": {"totals": {"total": "1200", "tax": "200"}}}
    receive_event(json.dumps({"event_id": "evt_1", "event_type": "transaction.completed", "data": data}).encode())
    assert authorize_call(tenant, "still-talking", NUMBER).allowed
    return tenant.pk


def _let_people_in(tenant: Tenant) -> dict:
    partner, reading = Partner.objects.get(), [Scope.CALLS_READ, Scope.BILLING_READ]
    User.objects.create_user("viewer@example.com", PASSWORD, role="viewer")
    User.objects.create_user("partner@example.com", PASSWORD, role="partner", partner=partner)
    User.objects.create_user("tenant@example.com", PASSWORD, role="tenant", tenant=tenant)
    revoked, revoked_token = issue_key("Revoked", reading)
    revoke_key(revoked)
    keys = {
        "operator": [issue_key("Switch", Scope.values)[1], ""],
        "tenant": [issue_key("Reader", reading, tenant=tenant)[1], tenant.auth_id],
        "partner": [issue_key("Reader", reading, partner=partner)[1], partner.auth_id],
        "revoked": [revoked_token, ""],
    }
    return {"keys": keys, "invitation": invite(User(email="new@example.com", role="viewer"))}


def _leave_imports(files: Path, tenant: Tenant) -> dict:
    """One was cut short after a batch, one waits for answers, one is being undone, and a deck waits as a preview."""

    def upload(name: str) -> CallImport:
        run = new_import(name, tenant=tenant)
        call_uploads.accept(run, ContentFile((files / name).read_bytes(), name))
        return run

    def lose_the_disk(fraction: float) -> None:
        if tenant.cdrs.count() > 1:
            raise OSError

    undone = upload("undone.csv")
    CallImport.objects.filter(pk=undone.pk).update(status="undoing")
    app.configure_task(undoing.JOB).defer(import_id=undone.pk)
    large = upload("large.csv")
    with suppress(OSError), (files / "large.csv").open("rb") as content:
        import_file(large, content, show_progress=lose_the_disk)
    large.refresh_from_db()
    unmapped = upload("unmapped.csv")
    deck = Deck.objects.create(name="Next year")
    preview = start_import(deck, ContentFile(b"Prefix,Destination,Rate\n44,UK,0.05\n49,Germany,0.02\n", "next.csv"))
    assert (large.status, unmapped.status, preview.state) == ("running", "needs_answers", "ready")
    return {"large": large.pk, "unmapped": unmapped.pk, "undone": undone.pk, "preview": preview.pk}


def _queue_jobs(admin: User, drafted: Tenant, prepaid: Tenant) -> int:
    """Every kind of scheduled job too, each under its old name."""
    request_step(run_for(Period.month(timezone.localdate().replace(day=1))), BillingRun.Step.DRAFT)
    rerate = rerating.start_rerate(tenant=drafted, reason="A look")
    app.configure_task(rerating.JOB).defer(rerate_id=rerate.pk, then_apply=False, leave_out=[], actor=admin.email)
    selection = inbox.Selection(cause="no_rate", tenant_id=prepaid.pk).given
    app.configure_task(inbox.JOB).defer(selection=selection, fix={})
    app.configure_task(inbox.DISMISSING_JOB).defer(selection=selection)
    bill = Reconciliation(supplier=Supplier.objects.first(), name="bill.csv", options={"columns": "proposed"})
    rows = f"Call time,Called number,Duration\n{timezone.now():%Y-%m-%d} 00:00:00,{NUMBER},90\n"
    bill_uploads.accept(bill, ContentFile(rows.encode(), bill.name))
    check_books_now.defer()
    for periodic in app.periodic_registry.periodic_tasks.values():
        periodic.task.defer(timestamp=int(time.time()))
    return queue_export(Viewer.for_user(admin), "invoices", {}, "csv").pk
