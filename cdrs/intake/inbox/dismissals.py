"""Dismissing from the inbox what is not to be billed, and bringing it back."""

from dataclasses import replace

from django.utils import timezone
from procrastinate.contrib.django import app

from billing_portal.errors import Refusal
from cdrs.intake.inbox.groups import CAUSES
from cdrs.intake.inbox.selection import Selection
from cdrs.models import Cdr, WaitingRow
from cdrs.models.call_queries import DISMISSED
from cdrs.repairs import backing
from cdrs.repairs.recharging import Recharger, accounts_of, in_batches
from ledger.posting.calls import drop_pending_entries
from rating.engine import UnratedReason
from tenants.models import AuditEntry

DISMISSING_JOB = "cdrs.tasks.dismiss_calls"
BRINGING_BACK_JOB = "cdrs.tasks.bring_back_calls"


def dismiss(selection: Selection) -> int:
    """Rows are kept out of sight, so that they do not come back with the next copy of their file.

    A stored call stays as it is, with no price. Many are left to a job.
    """
    if selection.cause not in CAUSES:
        raise Refusal(f"Name the cause to dismiss: one of {', '.join(CAUSES)}.", field="cause")
    count = selection.rows().update(dismissed_at=timezone.now()) + selection.count_calls()
    if selection.has_few_calls:
        dismiss_calls(selection)
    else:
        app.configure_task(DISMISSING_JOB, lock="inbox").defer(selection=selection.given)
    subject = WaitingRow(tenant_id=selection.tenant_id or None)
    AuditEntry.record("dismissed", subject, after={**selection.for_audit, "rows": count})
    return count


def dismiss_calls(selection: Selection) -> None:
    for batch in in_batches(selection.calls()):
        with accounts_of(batch):
            Cdr.objects.filter(pk__in=list(batch), cost=None).update(unrated_reason=DISMISSED)
            drop_pending_entries(list(batch))
    for batch in in_batches(selection.resold_calls()):
        with accounts_of(batch):
            Cdr.objects.filter(pk__in=list(batch), wholesale_cost=None).update(wholesale_unrated_reason=DISMISSED)
            drop_pending_entries(list(batch), is_wholesale=True)


def bring_back(selection: Selection) -> int:
    """They wait in the inbox again, and nothing is billed yet. Many stored calls are left to a job."""
    if not selection.cause:
        raise Refusal("Name the cause of what is to come back, as the list of dismissed groups has it.", field="cause")
    selection = replace(selection, dismissed=True)
    count = selection.rows().update(dismissed_at=None) + selection.count_calls()
    if selection.has_few_calls:
        bring_back_calls(selection)
    else:
        backing.queue(BRINGING_BACK_JOB, selection=selection.given)
    subject = WaitingRow(tenant_id=selection.tenant_id or None)
    AuditEntry.record("brought back", subject, after={**selection.for_audit, "rows": count})
    return count


def bring_back_calls(selection: Selection) -> None:
    recharger = Recharger()
    for calls, is_wholesale in ((selection.calls(), False), (selection.resold_calls(), True)):
        column = "wholesale_unrated_reason" if is_wholesale else "unrated_reason"
        for batch in in_batches(calls):
            with recharger.locking(batch) as (_accounts, recharged):
                by_reason: dict[str, list[int]] = {}
                for call, _, charge in recharged:
                    rating = charge.wholesale.rating if is_wholesale and charge.wholesale else charge.rating
                    # One that has a rate by now waits like any other whose rate was added since it came.
                    by_reason.setdefault(rating.refusal or UnratedReason.NO_RATE, []).append(call.pk)
                for reason, ids in by_reason.items():
                    Cdr.objects.filter(pk__in=ids, **{column: DISMISSED}).update(**{column: reason})
