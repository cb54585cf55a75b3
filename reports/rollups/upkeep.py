"""Folds waiting changes into the rollups, and rebuilds them. Writers of calls never wait for any of this."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import timedelta
from functools import partial
from itertools import islice
from typing import Any

from django.conf import settings
from django.db import OperationalError, connection, transaction
from django.utils import timezone
from psycopg.errors import LockNotAvailable, QueryCanceled

from cdrs.models import CallImport, ImportStatus
from reports.models import DailyPeak, OperatorRollup, RezonedTenant, RollupZone, TenantRollup
from reports.models.rollups import FoldedAccount
from reports.rollups import statements
from tenants.isolation.contexts import public_context

BATCH = 10_000
PAGE_PATIENCE_SECONDS = 3
_ACCOUNTS_AT_ONCE = 2000
MOST_LEFT_FOR_AN_IMPORT = 2_000_000
_PAUSE_OF_AN_IMPORT = timedelta(seconds=10)


def catch_up(*, seconds: float | None = None) -> bool:
    """Folds in every change that waits now, and returns whether it did so within `seconds`."""
    deadline = None if seconds is None else time.monotonic() + seconds
    with public_context():
        for step in _steps():
            if deadline is not None and time.monotonic() > deadline:
                return False
            try:
                with _sole_writer(seconds):
                    step()
            except OperationalError as error:
                if seconds is None or not isinstance(error.__cause__, LockNotAvailable | QueryCanceled):
                    raise
                return False
    return True


def catch_up_for_page() -> bool:
    """Pages do this themselves, so that their figures are current whether or not a worker runs."""
    return catch_up(seconds=PAGE_PATIENCE_SECONDS)


def should_wait_for_import() -> bool:
    """Folding beside a large import takes the processors that it needs. Only the job waits, and only for so long."""
    oldest, newest, _ = _backlog()
    if not BATCH <= (newest or 0) - (oldest or 0) + 1 < MOST_LEFT_FOR_AN_IMPORT:
        return False
    at_work_since = timezone.now() - _PAUSE_OF_AN_IMPORT
    return CallImport.objects.filter(status=ImportStatus.RUNNING, updated_at__gt=at_work_since).exists()


def rebuild() -> None:
    with public_context(), _sole_writer(None):
        _rebuild_all()
    catch_up()


def _steps() -> Iterator[Callable[[], None]]:
    """What arrives meanwhile is left, or a steady stream of calls would keep us here for ever."""
    # Read first and folded last, so that an entry's call is always in the sums before the entry is.
    accounts = _accounts_ahead()
    oldest, last_wanted, is_misdated = _backlog()
    while is_misdated or (oldest is not None and oldest <= (last_wanted or 0)):
        yield _fold_calls
        oldest, _, is_misdated = _backlog()
    while accounts:
        yield partial(_fold_entries, accounts)


def _fold_calls() -> None:
    _follow_time_zones()
    _run(statements.FOLD)


def _fold_entries(last_wanted: dict[int, int]) -> None:
    """A batch of entries, up to these sequence numbers by tenant. Takes out each tenant that it finishes."""
    tenant_ids = list(islice(last_wanted, _ACCOUNTS_AT_ONCE))
    folded = dict(FoldedAccount.objects.filter(pk__in=tenant_ids).values_list("pk", "sequence"))
    room, stretches = BATCH, []
    for tenant_id in tenant_ids:
        folded_to = folded.get(tenant_id, 0)
        up_to = min(last_wanted[tenant_id], folded_to + room)
        if up_to > folded_to:
            stretches.append((tenant_id, folded_to, up_to))
            room -= up_to - folded_to
        if up_to == last_wanted[tenant_id]:
            del last_wanted[tenant_id]
    if stretches:
        columns = map(list, zip(*stretches, strict=True))
        _run(statements.FOLD_ENTRIES, **dict(zip(("tenants", "folded_to", "up_to"), columns, strict=True)))


def _accounts_ahead() -> dict[int, int]:
    with connection.cursor() as cursor:
        cursor.execute(
            """SELECT tenant_id, last_sequence FROM ledger_account LEFT JOIN reports_foldedaccount USING (tenant_id)
               WHERE last_sequence > coalesce(sequence, 0)"""
        )
        return dict(cursor.fetchall())


def _backlog() -> tuple[int | None, int | None, bool]:
    with connection.cursor() as cursor:
        cursor.execute(
            """SELECT min(id), max(id), EXISTS (SELECT FROM reports_rezonedtenant)
                      OR NOT EXISTS (SELECT FROM reports_rollupzone WHERE name = %s)
               FROM reports_rollupchange""",
            [settings.TIME_ZONE],
        )
        oldest, newest, is_misdated = cursor.fetchone()
    return oldest, newest, is_misdated


@contextmanager
def _sole_writer(patience_seconds: float | None) -> Iterator[None]:
    patience = int((patience_seconds or 0) * 1000)
    with transaction.atomic(), connection.cursor() as cursor:
        cursor.execute(
            f"SET LOCAL lock_timeout = {patience}; SET LOCAL statement_timeout = {patience * 4};"
            "SET LOCAL work_mem = '64MB'; SET LOCAL jit = off"
        )
        cursor.execute("SELECT pg_advisory_xact_lock(hashtext('billing-portal rollups'))")
        yield


def _follow_time_zones() -> None:
    if not RollupZone.objects.filter(name=settings.TIME_ZONE).exists():
        _rebuild_all()
    for rezoned in RezonedTenant.objects.all():
        _run(statements.REMOVE_TENANT, tenant=rezoned.tenant_id)
        _run(statements.REFILL_TENANT, tenant=rezoned.tenant_id)
        rezoned.delete()


def _rebuild_all() -> None:
    # Not TRUNCATE: pages go on reading the old rows until this commits.
    for model in (RezonedTenant, RollupZone, TenantRollup, OperatorRollup, DailyPeak):
        model.objects.all().delete()
    _run(statements.REFILL_ALL)
    RollupZone.objects.create(name=settings.TIME_ZONE)


def _run(statement: str, **parameters: Any) -> None:
    with connection.cursor() as cursor:
        cursor.execute(statement, {"zone": settings.TIME_ZONE, "batch": BATCH, "tenant": None, **parameters})
