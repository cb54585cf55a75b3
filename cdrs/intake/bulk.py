"""Takes rows in batches. Each batch is one transaction, which stores its calls, books them and counts them."""

from collections.abc import Callable, Collection, Iterable, Sequence
from datetime import timedelta
from itertools import islice

from django.db import connection, transaction
from django.db.models.functions import Greatest, Least
from django.utils import timezone

from billing_portal.errors import Refusal
from cdrs.intake.repeats import KnownCall, first_of, known_calls
from cdrs.intake.report import Report
from cdrs.intake.routing import TenantFinder
from cdrs.intake.waiting import keep_waiting, stop_waiting, unreadable_row, waiting_call
from cdrs.intake.writer import Call, CallWriter, Origin
from cdrs.models import CallImport, Source, WaitingCause, WaitingRow
from cdrs.record import CallRecord, RefusedRow, Row, SkippedRow
from ledger.accounts import lock_accounts
from tenants.isolation.contexts import acting_for
from tenants.models import Tenant

BATCH_ROWS = 5000
LONGEST_CALL_SECONDS = 24 * 3600
CLOCK_DRIFT = timedelta(minutes=10)

_SOURCE_LOCKS = 6001
_REASONS = {
    WaitingCause.NO_TENANT: "No rule of its source names a tenant for this call.",
    WaitingCause.IN_THE_FUTURE: "It starts in the future. Check the switch's clock and the time zone.",
    WaitingCause.TOO_LONG: "It lasts over 24 hours, as when a switch misses the hang-up.",
}


def store_calls(tenant: Tenant, records: Iterable[Row], *, from_switch: bool = True) -> Report:
    """Price, store and book these calls for one tenant, passing over any that it already has."""
    return Intake(tenant=tenant, from_switch=from_switch).take(records)


class Intake:
    """With a tenant, every call is that tenant's. Without, the source's rules say whose it is."""

    def __init__(
        self,
        *,
        tenant: Tenant | None = None,
        source: Source | None = None,
        call_import: CallImport | None = None,
        report: Report | None = None,
        from_switch: bool = True,
        is_history: bool = False,
        dry_run: bool = False,
        allow: Collection[str] = (),
    ) -> None:
        """`allow` names the causes for which a call is not to wait, because someone has looked at it."""
        if not (tenant or source):
            raise Refusal("Name the tenant whose calls these are, or the source that they came from.", field="tenant")
        self.tenant, self.call_import, self.dry_run, self.allow = tenant, call_import, dry_run, allow
        self.origin = Origin(source.pk if source else None, call_import and call_import.pk, from_switch, is_history)
        self.report = report or Report()
        self._finder = TenantFinder(source) if source else None
        self._writer = CallWriter(self.origin, self.report)
        self._rehearsed: set[int] = set()

    def take(self, rows: Iterable[Row], after_batch: Callable[[], None] = lambda: None) -> Report:
        rows = iter(rows)
        with acting_for(self.tenant.pk if self.tenant else 0):
            while batch := list(islice(rows, BATCH_ROWS)):
                self._take_batch(batch)
                after_batch()
        return self.report

    def _take_batch(self, rows: Sequence[Row]) -> None:
        self.report.rows += len(rows)
        waiting: list[WaitingRow] = []
        records = [row for row in rows if isinstance(row, CallRecord)]
        if len(records) < len(rows):
            self._count_other_rows(rows, waiting)
        tenants = self._finder.find(records) if self._finder and not self.tenant else [self.tenant] * len(records)
        if self.dry_run:
            self._writer.rehearse(self._not_yet_rehearsed(self._new_calls(tenants, records, waiting)))
            return
        with transaction.atomic():
            self._lock_source()
            accounts = lock_accounts({tenant.id for tenant in tenants if tenant})
            calls = self._new_calls(tenants, records, waiting)
            ids = self._writer.write(accounts, calls)
            stop_waiting(self.origin, calls)
            keep_waiting(waiting)
            self._note_progress(ids)

    def _count_other_rows(self, rows: Sequence[Row], waiting: list[WaitingRow]) -> None:
        for row in rows:
            if isinstance(row, SkippedRow):
                self.report.skipped_by_rule[row.rule] += 1
            elif isinstance(row, RefusedRow):
                self.report.refuse(row.line, row.reason)
                if not row.unfinished:
                    waiting.append(unreadable_row(self.origin, self.tenant, row))

    def _lock_source(self) -> None:
        """Two runs might give one call to two tenants, and then no account's lock would keep them apart."""
        if self.origin.source_id:
            with connection.cursor() as cursor:
                cursor.execute("SELECT pg_advisory_xact_lock(%s, %s)", [_SOURCE_LOCKS, self.origin.source_id])

    def _new_calls(
        self, tenants: Sequence[Tenant | None], records: Sequence[CallRecord], waiting: list[WaitingRow]
    ) -> list[Call]:
        uuids = [record.uuid for record in records]
        known, source_id = known_calls(uuids), self.origin.source_id
        has_repeats = len(set(uuids)) < len(uuids)
        latest_start = timezone.now() + CLOCK_DRIFT
        calls: list[Call] = []
        for tenant, record in zip(tenants, records, strict=True):
            if record.uuid in known and (first := first_of(known[record.uuid], tenant and tenant.id, source_id)):
                self._count_repeat(first, tenant, record, waiting)
            elif tenant is None:
                self._hold(tenant, record, WaitingCause.NO_TENANT, waiting)
            elif record.started_at > latest_start and WaitingCause.IN_THE_FUTURE not in self.allow:
                self._hold(tenant, record, WaitingCause.IN_THE_FUTURE, waiting)
            elif record.duration_seconds > LONGEST_CALL_SECONDS and WaitingCause.TOO_LONG not in self.allow:
                self._hold(tenant, record, WaitingCause.TOO_LONG, waiting)
            else:
                calls.append((tenant, record))
                if has_repeats:
                    known.setdefault(record.uuid, []).append(KnownCall.of(tenant.id, source_id, record))
        if self._finder:
            for tenant, record in calls:
                self._finder.habits.apply(tenant, record)
        return calls

    def _count_repeat(
        self, first: KnownCall, tenant: Tenant | None, record: CallRecord, waiting: list[WaitingRow]
    ) -> None:
        if reason := first.conflict_with(record):
            self.report.refuse(record.line, reason)
            waiting.append(waiting_call(self.origin, tenant, record, WaitingCause.CONFLICT, reason))
        else:
            self.report.duplicates += 1

    def _hold(self, tenant: Tenant | None, record: CallRecord, cause: WaitingCause, waiting: list[WaitingRow]) -> None:
        self.report.waiting_by_cause[cause.value] += 1
        waiting.append(waiting_call(self.origin, tenant, record, cause, _REASONS[cause]))

    def _not_yet_rehearsed(self, calls: Sequence[Call]) -> list[Call]:
        """A dry run stores nothing, so it has to remember its earlier batches."""
        fresh = [(tenant, record) for tenant, record in calls if hash(record.uuid) not in self._rehearsed]
        self._rehearsed.update(hash(record.uuid) for _, record in fresh)
        self.report.duplicates += len(calls) - len(fresh)
        return fresh

    def _note_progress(self, ids: Sequence[int]) -> None:
        now = timezone.now()
        if ids and self.origin.source_id:
            Source.objects.filter(pk=self.origin.source_id).update(last_heard_at=now)
        if run := self.call_import:
            standing = CallImport.objects.standing().filter(pk=run.pk)
            changes: dict[str, object] = {"report": self.report.as_json(), "percent_read": run.percent_read}
            if ids:
                changes["first_call_id"] = Least("first_call_id", min(ids))
                changes["last_call_id"] = Greatest("last_call_id", max(ids))
            if not standing.update(updated_at=now, **changes):
                raise Refusal(f"{run} was undone, so it stores no more calls. Start another.")
