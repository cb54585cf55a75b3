"""The jobs behind imports and repairs. Each goes on from where an earlier try stopped."""

from datetime import datetime
from typing import Any

from django.db import InterfaceError, OperationalError
from procrastinate import RetryStrategy
from procrastinate.contrib.django import app

from cdrs.intake import inbox
from cdrs.intake.uploads import call_uploads
from cdrs.models import CallImport, Rerate
from cdrs.repairs import first_pricing, rerating, undoing
from tenants.models.audit import in_the_name_of

_OUTAGES = (OperationalError, InterfaceError, OSError)
_AFTER_AN_OUTAGE = RetryStrategy(max_attempts=8, linear_wait=10, retry_exceptions=_OUTAGES)


@app.task(retry=_AFTER_AN_OUTAGE)
def read_upload(import_id: int) -> None:
    # Deleting a tenant takes its queued imports with it.
    if run := CallImport.objects.filter(pk=import_id).first():
        with in_the_name_of(run.created_by):
            call_uploads.read(run)


@app.task(retry=_AFTER_AN_OUTAGE)
def retry_inbox(selection: dict[str, Any], fix: dict[str, Any]) -> None:
    inbox.retry(inbox.Selection(**selection), **fix)


@app.task(retry=_AFTER_AN_OUTAGE)
def dismiss_calls(selection: dict[str, Any]) -> None:
    inbox.dismiss_calls(inbox.Selection(**selection))


@app.task(retry=_AFTER_AN_OUTAGE)
def price_missing_purchases(since: str) -> None:
    first_pricing.price_missing_purchases(datetime.fromisoformat(since))


@app.task(retry=_AFTER_AN_OUTAGE)
def continue_rerate(rerate_id: int, then_apply: bool, leave_out: list[str], actor: str) -> None:
    with in_the_name_of(actor):
        rerating.work_on(Rerate.objects.get(pk=rerate_id), then_apply=then_apply, leave_out=leave_out)


@app.task(retry=_AFTER_AN_OUTAGE)
def finish_undo(import_id: int) -> None:
    undoing.void_calls(CallImport.objects.get(pk=import_id))


@app.periodic(cron="25 * * * *")
@app.task(queueing_lock="forget_abandoned_uploads")
def forget_abandoned_uploads(timestamp: int) -> None:
    call_uploads.forget_abandoned()
