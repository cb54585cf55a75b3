"""Finds the tenants whose recent calls have arrived since the last look, by reading only the new rows."""

from datetime import datetime, timedelta
from typing import NamedTuple

from django.db import connection
from django.db.models import Min
from django.utils import timezone

from alerts.models import AlertWatch
from cdrs.models import Cdr
from tenants.models import Tenant

# Long enough for a nightly file that comes a day late. Anything older is history, however it was imported.
RECENT = timedelta(hours=48)

_POSITION = """
    SELECT coalesce(max(id), 0), pg_current_xact_id()::text::bigint,
           pg_snapshot_xmin(pg_current_snapshot())::text::bigint
    FROM cdrs_cdr"""


class Arrival(NamedTuple):
    tenant: Tenant
    since: datetime  # the start of its earliest new call


def take_arrivals() -> list[Arrival]:
    """Call it in the transaction that judges them. A call may be given more than once, but is never missed.

    Calls do not commit in the order of their ids. So the highest id seen is settled only by a later look, which began
    after every transaction that might have held a lower one had ended.
    """
    with connection.cursor() as cursor:
        cursor.execute(_POSITION)
        newest_call_id, this_transaction, oldest_running = cursor.fetchone()
    watch, _ = AlertWatch.objects.get_or_create(pk=1)
    new_calls = Cdr.objects.filter(
        pk__gt=watch.settled_call_id, pk__lte=newest_call_id, started_at__gte=timezone.now() - RECENT, is_history=False
    )
    earliest = dict(new_calls.values_list("tenant_id").annotate(since=Min("started_at")))
    # A database that was restored into another server numbers its transactions afresh.
    if oldest_running > watch.seen_by_transaction or this_transaction < watch.seen_by_transaction:
        watch.settled_call_id = watch.seen_call_id
        watch.seen_call_id, watch.seen_by_transaction = newest_call_id, this_transaction
        watch.save()
    tenants = Tenant.objects.filter(pk__in=earliest).select_related("account").defer("settings")
    return [Arrival(tenant, earliest[tenant.pk]) for tenant in tenants]
