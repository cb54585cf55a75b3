"""Bringing back what was dismissed from the inbox."""

from dataclasses import replace

from billing_portal.errors import Refusal
from cdrs.intake.inbox import Selection
from cdrs.models import Cdr, WaitingRow
from cdrs.models.call_queries import DISMISSED
from cdrs.repairs import backing
from cdrs.repairs.recharging import Recharger, in_batches
from rating.engine import UnratedReason
from tenants.models import AuditEntry

JOB = "cdrs.tasks.bring_back_calls"


def bring_back(selection: Selection) -> int:
    """They wait in the inbox again, and nothing is billed yet. Many stored calls are left to a job."""
    if not selection.cause:
        raise Refusal("Name the cause of what is to come back, as the list of dismissed groups has it.", field="cause")
    selection = replace(selection, dismissed=True)
    count = selection.rows().update(dismissed_at=None) + selection.count_calls()
    if selection.has_few_calls:
        bring_back_calls(selection)
    else:
        backing.queue(JOB, selection=selection.given)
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
