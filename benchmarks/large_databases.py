"""The three databases that the dashboard and scale benchmarks share. The larger two are built from a copy of the first.

- Small: a tenth of the calls, over `--tenants` tenants, the first of which is prepaid and makes 30% of them.
- Deep: all the calls, over the same tenants and the same 90 days.
- Wide: as many calls as the deep one, over ten times the tenants. Each added tenant is as busy as an ordinary one.

With `--folder` they are kept for the next run, on the same day. They are built without fsync and measured with it.
"""

import argparse
import os
import sys
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path

from django.db import connection, connections
from django.db.models import Max

from benchmarks import generated_calls as generated
from benchmarks.live_calls.books import create_deck
from billing_portal.database.location import private_parameters
from billing_portal.database.private import private_database
from billing_portal.database.schema import migrate_quietly
from testbed.databases import query


def size_options(description: str | None) -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--calls", type=int, default=10_000_000, help="the larger size; the smaller is a tenth of it")
    parser.add_argument("--tenants", type=int, default=1000, help="the smaller number; the larger is ten times it")
    parser.add_argument("--folder", type=Path, help="keeps the databases here; the full size takes about 25 GB")
    return parser.parse_args()


def use(database: str) -> None:
    """Points Django, and any server started from now on, at that database."""
    connections.close_all()
    connection.settings_dict["NAME"] = database


@dataclass(frozen=True)
class LargeDatabases:
    """Each method builds its database if it is missing, and returns its name."""

    address: str
    calls: int
    tenants: int

    def small(self) -> str:
        return self._built("small", lambda: "template1", self._fill_small)

    def deep(self) -> str:
        return self._built("deep", self.small, lambda: _fill(self.calls - self.calls // 10))

    def wide(self) -> str:
        return self._built("wide", self.small, self._widen)

    def _built(self, kind: str, template: Callable[[], str], fill: Callable[[], None]) -> str:
        name = f"{kind}_{self.calls}_{self.tenants}"
        if not query(self.address, "SELECT 1 FROM pg_database WHERE datname = %s", name):
            source, started = template(), time.monotonic()
            use("building")
            with self._without_fsync():
                query(self.address, "DROP DATABASE IF EXISTS building WITH (FORCE)")
                query(self.address, f"CREATE DATABASE building TEMPLATE {source} STRATEGY file_copy")
                migrate_quietly()
                fill()
                _execute("VACUUM ANALYZE")
            connections.close_all()
            query(self.address, f"ALTER DATABASE building RENAME TO {name}")
            print(f"Built the {kind} database in {time.monotonic() - started:.0f} s.", file=sys.stderr)
        use(name)
        migrate_quietly()
        return name

    @contextmanager
    def _without_fsync(self) -> Iterator[None]:
        for setting in ("fsync = off", "full_page_writes = off", "work_mem = '256MB'"):
            query(self.address, f"ALTER SYSTEM SET {setting}")
        query(self.address, "SELECT pg_reload_conf()")
        try:
            yield
        finally:
            _reset_settings(self.address)
            query(self.address, "CHECKPOINT")
            os.sync()

    def _fill_small(self) -> None:
        from ledger.authorisation.limits import set_limits
        from ledger.posting.booking import top_up
        from tenants.models import Tenant

        largest = Tenant.objects.get(pk=generated.create_tenants(self.tenants)[0])
        put_tenants_on_shared_deck()
        set_limits(largest, billing_mode="prepaid")
        top_up(largest.pk, Decimal(100_000_000), idempotency_key="first")
        _fill(self.calls // 10)

    def _widen(self) -> None:
        largest = tenant_ids()[0]
        added = generated.create_tenants(self.tenants * 9, existing=self.tenants)
        put_tenants_on_shared_deck()
        _fill(self.calls - self.calls // 10, [largest, *added])


@contextmanager
def large_databases(options: argparse.Namespace, scratch: Path) -> Iterator[LargeDatabases]:
    """Use it inside `throwaway_database()`, whose folder holds them when none is named."""
    folder = options.folder.resolve() if options.folder else scratch
    with private_database(folder) as address:
        _reset_settings(address)  # A build that was killed leaves fsync off.
        connections.close_all()
        connection.settings_dict["HOST"] = private_parameters(folder)["host"]
        try:
            yield LargeDatabases(address, options.calls, options.tenants)
        finally:
            connections.close_all()


def tenant_ids() -> list[int]:
    """The largest first."""
    from tenants.models import Tenant

    return list(Tenant.objects.order_by("pk").values_list("pk", flat=True))


def put_tenants_on_shared_deck() -> None:
    from rating.models import Deck

    deck = Deck.objects.filter(name="Shared").first() or create_deck()
    _execute(
        f"""INSERT INTO rating_tenantdeck (tenant_id, deck_id, markup_percent, position)
            SELECT id, {deck.pk}, 20, 1 FROM tenants_tenant
            WHERE currency = 'USD' AND id NOT IN (SELECT tenant_id FROM rating_tenantdeck)"""
    )


def _reset_settings(address: str) -> None:
    for name in ("fsync", "full_page_writes", "work_mem"):
        query(address, f"ALTER SYSTEM RESET {name}")
    query(address, "SELECT pg_reload_conf()")


def _execute(statement: str) -> None:
    with connection.cursor() as cursor:
        cursor.execute(statement)


def _last_call_id() -> int:
    from cdrs.models import Cdr

    return Cdr.with_voided.aggregate(last=Max("pk"))["last"] or 0


def _fill(count: int, callers: list[int] | None = None) -> None:
    last_call_id = _last_call_id()
    with ThreadPoolExecutor(1) as second_core:
        with generated.without_indexes("cdrs_cdr"):
            with generated.without_rollup_trigger():
                generated.add_calls(count, callers or tenant_ids())
            _execute("ANALYZE cdrs_cdr, tenants_tenant")
            # Rows left dead by a rebuild would slow the larger database for a reason that is not its size.
            _execute("TRUNCATE reports_tenantrollup, reports_operatorrollup")
            with generated.without_indexes("ledger_entry"):
                rollups = second_core.submit(_rebuild_rollups)
                generated.book_calls(after_id=last_call_id)
        rollups.result()


def _rebuild_rollups() -> None:
    from reports.rollups.upkeep import rebuild

    try:
        rebuild()
    finally:
        connection.close()
