"""Folds waiting changes into the rollups, and rebuilds them. Writers of calls never wait for any of this."""

import time
from collections.abc import Iterator
from contextlib import contextmanager

from django.conf import settings
from django.db import OperationalError, connection, transaction
from psycopg.errors import LockNotAvailable, QueryCanceled

from reports.models import DailyPeak, OperatorRollup, RezonedTenant, RollupZone, TenantRollup
from reports.rollups import statements
from tenants.isolation.contexts import public_context

BATCH = 10_000
PAGE_PATIENCE_SECONDS = 3


def catch_up(*, seconds: float | None = None) -> bool:
    """Folds in every change that waits now, and returns whether it did so within `seconds`."""
    deadline = None if seconds is None else time.monotonic() + seconds
    with public_context():
        # Changes that arrive meanwhile are left, or a steady stream of calls would keep us here for ever.
        oldest, last_wanted, is_misdated = _backlog()
        while is_misdated or (oldest is not None and oldest <= (last_wanted or 0)):
            if deadline is not None and time.monotonic() > deadline:
                return False
            try:
                with _sole_writer(seconds):
                    _follow_time_zones()
                    _run(statements.FOLD)
            except OperationalError as error:
                if seconds is None or not isinstance(error.__cause__, LockNotAvailable | QueryCanceled):
                    raise
                return False
            oldest, _, is_misdated = _backlog()
    return True


def catch_up_for_page() -> bool:
    """Pages do this themselves, so that their figures are current whether or not a worker runs."""
    return catch_up(seconds=PAGE_PATIENCE_SECONDS)


def rebuild() -> None:
    with public_context(), _sole_writer(None):
        _rebuild_all()
    catch_up()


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
        TenantRollup.objects.filter(tenant_id=rezoned.tenant_id).delete()
        _run(statements.REFILL_TENANT, tenant_id=rezoned.tenant_id)
        rezoned.delete()


def _rebuild_all() -> None:
    # Not TRUNCATE: pages go on reading the old rows until this commits.
    for model in (RezonedTenant, RollupZone, TenantRollup, OperatorRollup, DailyPeak):
        model.objects.all().delete()
    _run(statements.REFILL_ALL)
    RollupZone.objects.create(name=settings.TIME_ZONE)


def _run(statement: str, *, tenant_id: int | None = None) -> None:
    with connection.cursor() as cursor:
        cursor.execute(statement, {"zone": settings.TIME_ZONE, "batch": BATCH, "tenant": tenant_id})
