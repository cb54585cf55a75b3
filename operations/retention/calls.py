"""Blanks the personal data in old calls themselves."""

from datetime import datetime

from django.db import connection
from django.db.models import Max, Min, Q, QuerySet

from cdrs.models import Cdr
from cdrs.models.call_queries import DISMISSED

BATCH = 5000
# Named by what stays, so that a detail which is added later is blanked unless someone decides otherwise.
IMPERSONAL_DETAILS = (
    *("progress_at", "hangup_source", "hangup_disposition", "hangup_cause_name", "failure_code"),
    *("read_codec", "write_codec", "jitter", "packet_loss", "region", "origination_region"),
)

# A call that is locked is being re-rated or voided. Waiting for it could deadlock, so it is left for the next run.
_BLANK = """
    UPDATE cdrs_cdr SET caller_number = '', destination_number = '', number = '', account_code = NULL, trunk = NULL,
        lrn = NULL, channels = NULL, as_written = as_written - 'destination_number',
        details = (SELECT jsonb_object_agg(key, value) FROM jsonb_each(details) WHERE key = ANY (%s))
    WHERE id IN ({batch} FOR NO KEY UPDATE SKIP LOCKED)"""


def calls_to_blank(before: datetime, *, with_unrated: bool) -> QuerySet[Cdr]:
    """A call that waits for a price needs its number to get one."""
    calls = Cdr.with_voided.filter(started_at__lt=before).exclude(caller_number="", destination_number="", number="")
    waits = Q(cost=None, is_history=False, voided_at=None) & ~Q(unrated_reason=DISMISSED)
    waits |= Q(wholesale_unrated_reason__isnull=False, voided_at=None) & ~Q(wholesale_unrated_reason=DISMISSED)
    return calls if with_unrated else calls.exclude(waits)


def blank_calls(calls: QuerySet[Cdr]) -> int:
    """Each batch commits by itself, so a run that is stopped keeps what it did."""
    ids = calls.aggregate(first=Min("pk", default=1), last=Max("pk", default=0))
    count = 0
    with connection.cursor() as cursor:
        for first in range(ids["first"], ids["last"] + 1, BATCH):
            batch, values = calls.filter(pk__gte=first, pk__lt=first + BATCH).values("pk").query.sql_with_params()
            cursor.execute(_BLANK.format(batch=batch), [list(IMPERSONAL_DETAILS), *values])
            count += cursor.rowcount
    return count
