"""The jobs behind imports and repairs. Each goes on from where an earlier try stopped."""

from datetime import datetime, timedelta
from typing import Any

from django.db import InterfaceError, OperationalError
from django.utils import timezone
from procrastinate import RetryStrategy
from procrastinate.contrib.django import app

from billing_portal.runtime.job_lanes import FETCHES, UPKEEP
from cdrs.fetching import running, schedule
from cdrs.intake.accounts import changes as account_changes
from cdrs.intake.inbox import dismissals, retrying, tally
from cdrs.intake.inbox.selection import Selection
from cdrs.intake.uploads.calls import call_uploads
from cdrs.intake.uploads.previews import call_previews
from cdrs.models import CallImport, Rerate, RerateStatus, Source
from cdrs.repairs import backing, first_pricing, rerating, undoing
from tenants.models.audit import in_the_name_of

_OUTAGES = (OperationalError, InterfaceError, OSError)
_TIME_TO_QUEUE = timedelta(minutes=1)
_AFTER_AN_OUTAGE = RetryStrategy(max_attempts=8, linear_wait=10, retry_exceptions=_OUTAGES)


@app.task(retry=_AFTER_AN_OUTAGE)
def read_upload(import_id: int) -> None:
    # Deleting a tenant takes its queued imports with it.
    if run := CallImport.objects.filter(pk=import_id).first():
        with in_the_name_of(run.created_by):
            call_uploads.read(run)


@app.task(retry=_AFTER_AN_OUTAGE)
def preview_upload(import_id: int) -> None:
    if run := CallImport.objects.filter(pk=import_id).first():
        call_previews.read(run)


@app.task(retry=_AFTER_AN_OUTAGE)
def retry_inbox(selection: dict[str, Any], fix: dict[str, Any]) -> None:
    retrying.retry(Selection(**selection), **fix)


@app.task(retry=_AFTER_AN_OUTAGE)
def dismiss_calls(selection: dict[str, Any]) -> None:
    dismissals.dismiss_calls(Selection(**selection))


@app.task(retry=_AFTER_AN_OUTAGE)
def bring_back_calls(selection: dict[str, Any]) -> None:
    dismissals.bring_back_calls(Selection(**selection))


@app.task(retry=_AFTER_AN_OUTAGE)
def price_missing_purchases(since: str) -> None:
    first_pricing.price_missing_purchases(datetime.fromisoformat(since))


@app.task(retry=_AFTER_AN_OUTAGE)
def continue_rerate(rerate_id: int, then_apply: bool, leave_out: list[str], actor: str) -> None:
    with in_the_name_of(actor):
        rerate = Rerate.objects.filter(pk=rerate_id).first()
        if rerate and not rerating.work_on(rerate, then_apply=then_apply, leave_out=leave_out, wait=False):
            backing.stand_by(rerating.JOB, **rerating.job_arguments(rerate, then_apply=then_apply, leave_out=leave_out))


@app.task(retry=_AFTER_AN_OUTAGE)
def finish_undo(import_id: int) -> None:
    run = CallImport.objects.filter(pk=import_id).first()
    if run and not undoing.void_calls(run, wait=False):
        backing.stand_by(undoing.JOB, import_id=import_id)


@app.task(retry=_AFTER_AN_OUTAGE)
def finish_account_import() -> None:
    account_changes.make_noted_changes()


@app.task(queue=FETCHES)
def fetch_calls(source_id: int, resume: bool = False) -> None:
    if source := Source.objects.select_related("tenant").filter(pk=source_id).first():
        running.fetch_in_background(source, resume=resume)


@app.periodic(cron="* * * * * 7-59/15")
@app.task(queueing_lock="queue_due_fetches", queue=UPKEEP)
def queue_due_fetches(timestamp: int) -> None:
    schedule.queue_due_fetches()


@app.periodic(cron="*/10 * * * *")
@app.task(queueing_lock="resume_repairs")
def resume_repairs(timestamp: int) -> None:
    """Those whose job gave up in a long outage, and those that release 0.1.0 left half done."""
    account_changes.make_noted_changes()
    for run in undoing.undos_in_progress():
        if not backing.has_job(undoing.JOB, import_id=run.pk):
            backing.queue(undoing.JOB, import_id=run.pk)
    at_work = Rerate.objects.filter(status__in=[RerateStatus.PREVIEWING, RerateStatus.APPLYING])
    for rerate in at_work.filter(created_at__lt=timezone.now() - _TIME_TO_QUEUE):
        if not backing.has_job(rerating.JOB, rerate_id=rerate.pk):
            backing.queue(rerating.JOB, **rerating.job_arguments(rerate))


@app.periodic(cron="* * * * *")
@app.task(queueing_lock="fold_inbox_tally", queue=UPKEEP)
def fold_inbox_tally(timestamp: int) -> None:
    tally.fold()


@app.periodic(cron="25 * * * *")
@app.task(queueing_lock="forget_abandoned_uploads")
def forget_abandoned_uploads(timestamp: int) -> None:
    call_uploads.forget_abandoned()
