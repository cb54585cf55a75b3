"""A run of the leak check. It looks at the calls stored since the last one, and at those whose finding is in doubt."""

import time
from collections.abc import Iterator, Sequence

from django.db import connection
from django.db.models import Max
from django.utils import timezone
from procrastinate.contrib.django import app

from billing_portal.runtime.queueing import queue_once
from cdrs.models import Cdr
from cdrs.models.call_queries import DISMISSED
from cdrs.repairs.recharging import BATCH_CALLS, MOST_CALLS_AT_ONCE, is_small
from reports.leaks.calls import billable, read_calls
from reports.leaks.examining import Examiner
from reports.leaks.findings import IS_OUT_OF_DATE, changing_findings, dealt_with, open_calls, record
from reports.leaks.twice import copies_of_voided_calls
from reports.models.leaks import LeakWatch, PostponedCall

JOB = "reports.find_leaks"

# Each slice is put in order of time, so that a batch's neighbours lie together whichever files its calls came in.
_SLICE_CALLS = 200_000
_PATIENCE_SECONDS = 5
_OTHER_WRITERS = """
    SELECT DISTINCT virtualtransaction FROM pg_locks
    WHERE mode = 'RowExclusiveLock' AND pid <> pg_backend_pid()
      AND database = (SELECT oid FROM pg_database WHERE datname = current_database())
      AND relation IN ('public.cdrs_cdr'::regclass, pg_get_serial_sequence('public.cdrs_cdr', 'id')::regclass)
"""


def find_leaks(*, everything: bool = False) -> int:
    """Returns how many new calls it checked. It changes no call and no balance, and goes on where it was cut short."""
    examiner, checked = Examiner(), 0
    newest = Cdr.with_voided.aggregate(id=Max("pk", default=0))["id"]
    is_complete = _writers_have_finished()
    for batch in _batches(_newly_priced()):
        checked += examine(batch, examiner)
    for batch in _batches(_in_doubt()):
        examine(batch, examiner)
    after = 0 if everything else last_check().last_call_id
    while after < newest:
        rows = Cdr.with_voided.filter(pk__gt=after, pk__lte=newest).order_by("pk")
        starts = list(rows.values_list("started_at", "pk")[:_SLICE_CALLS])
        after = starts[-1][1]
        for batch in _batches([pk for _, pk in sorted(starts)]):
            checked += examine(batch, examiner)
        if is_complete:
            LeakWatch.objects.filter(last_call_id__lt=after).update(last_call_id=after)
    with changing_findings() as watch:
        watch.checked_at = timezone.now()
        watch.save(update_fields=["checked_at"])
    return checked


def check_or_queue() -> int | None:
    """None if there is so much that a job does it."""
    if is_small(Cdr.with_voided.filter(pk__gt=last_check().last_call_id)):
        return find_leaks()
    queue_once(app.configure_task(JOB, lock=JOB, queueing_lock=JOB), timestamp=int(time.time()))
    return None


def last_check() -> LeakWatch:
    return LeakWatch.objects.first() or LeakWatch()


def examine(call_ids: Sequence[int], examiner: Examiner) -> int:
    with changing_findings():
        calls = read_calls(billable().filter(pk__in=call_ids))
        PostponedCall.objects.filter(pk__in=call_ids).delete()
        PostponedCall.objects.bulk_create(PostponedCall(call_id=call.id) for call in calls if call.net_cost is None)
        priced = [call for call in calls if call.net_cost is not None]
        record(examiner.examine(priced, dealt_with(call_ids)), set(call_ids))
    return len(calls)


def _newly_priced() -> list[int]:
    PostponedCall.objects.filter(call__unrated_reason=DISMISSED, call__cost=None).delete()
    postponed = PostponedCall.objects.exclude(call__cost=None, call__voided_at=None).values_list("pk", flat=True)
    return list(postponed.order_by("pk"))


def _in_doubt() -> list[int]:
    """Calls that have changed or lost their other record, and the latest that a new rate may have given a repair."""
    waiting = open_calls().filter(true_seconds=None).order_by("-pk")[:MOST_CALLS_AT_ONCE]
    changed = open_calls().filter(IS_OUT_OF_DATE)
    doubtful = (waiting, changed, copies_of_voided_calls())
    return sorted({pk for rows in doubtful for pk in rows.values_list("call_id", flat=True)})


def _batches(call_ids: list[int]) -> Iterator[list[int]]:
    return (call_ids[first : first + BATCH_CALLS] for first in range(0, len(call_ids), BATCH_CALLS))


def _writers_have_finished() -> bool:
    """Calls do not commit in the order of their ids. Until those under way have, no id can be ticked off for good."""
    deadline = time.monotonic() + _PATIENCE_SECONDS
    under_way = _writers()
    while under_way and time.monotonic() < deadline:
        time.sleep(0.05)
        under_way &= _writers()
    return not under_way


def _writers() -> set[str]:
    with connection.cursor() as cursor:
        cursor.execute(_OTHER_WRITERS)
        return {writer for (writer,) in cursor.fetchall()}
