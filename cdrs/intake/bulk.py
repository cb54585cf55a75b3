"""Takes rows in batches. Each batch is one transaction, which stores its calls, books them and counts them."""

from collections.abc import Callable, Collection, Iterable, Sequence

from django.db import connection, transaction
from django.db.models.functions import Greatest, Least
from django.utils import timezone

from billing_portal.errors import Refusal
from cdrs.intake.batch import Batch
from cdrs.intake.reading_ahead import Batches, BatchesReadAhead
from cdrs.intake.report import Report
from cdrs.intake.routing import TenantFinder
from cdrs.intake.waiting import keep_waiting, stop_waiting, unreadable_row, waiting_call
from cdrs.intake.writer import CallWriter, Origin
from cdrs.models import CallImport, Source, WaitingCause
from cdrs.record import CallRecord, RefusedRow, Row, SkippedRow
from ledger.accounts import lock_accounts
from tenants.isolation.contexts import acting_for
from tenants.models import Tenant

BATCH_ROWS = 5000

_SOURCE_LOCKS = 6001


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
        import_report: Report | None = None,
        from_switch: bool = True,
        dry_run: bool = False,
        allow: Collection[str] = (),
    ) -> None:
        """`import_report` is added to, and saved on the import with each batch.

        `allow` names the causes for which a call is not to wait, because someone has looked at it.
        """
        self.tenant, self.call_import, self.dry_run, self.allow = tenant, call_import, dry_run, allow
        self.origin = Origin(
            source_id=source.pk if source else None,
            import_id=call_import.pk if call_import else None,
            from_switch=from_switch,
            is_history=bool(call_import and call_import.is_history),
        )
        self.report = import_report or Report()
        self._saves_report = import_report is not None
        self._finder = TenantFinder(source) if source else None
        self._writer = CallWriter(self.origin, self.report)
        self._rehearsed: set[int] = set()

    def take(self, rows: Iterable[Row], after_batch: Callable[[], None] = lambda: None) -> Report:
        return self._take_batches(Batches(rows, BATCH_ROWS), after_batch)

    def take_file(self, rows: Iterable[Row], after_batch: Callable[[], None]) -> Report:
        """Faster than `take`, for rows that can be read without the database."""
        with BatchesReadAhead(rows, BATCH_ROWS) as batches:
            return self._take_batches(batches, after_batch)

    def _take_batches(self, batches: Batches, after_batch: Callable[[], None]) -> Report:
        while batch := batches.next():
            records = [row for row in batch if isinstance(row, CallRecord)]
            others = [row for row in batch if not isinstance(row, CallRecord)] if len(records) < len(batch) else []
            tenants = self._finder.find(records) if self._finder and not self.tenant else [self.tenant] * len(records)
            self.take_batch(tenants, records, others, batches.use_a_pause)
            after_batch()
        return self.report

    def take_batch(
        self,
        tenants: Sequence[Tenant | None],
        records: Sequence[CallRecord],
        other_rows: Sequence[SkippedRow | RefusedRow] = (),
        when_sent: Callable[[], None] = lambda: None,
    ) -> Batch:
        tenant_ids = {tenant.id for tenant in tenants if tenant}
        with acting_for(*tenant_ids), transaction.atomic():
            if self.dry_run:
                batch = self._sort(tenants, records, other_rows)
                self._rehearse(batch)
                return batch
            self._lock_source()
            accounts = lock_accounts(tenant_ids)
            batch = self._sort(tenants, records, other_rows)
            batch.ids = self._writer.write(accounts, batch.new, when_sent)
            self._update_inbox(batch, other_rows)
            self._note_progress(batch)
        return batch

    def _lock_source(self) -> None:
        """Two runs might give one call to two tenants, and then no account's lock would keep them apart."""
        if self.origin.source_id:
            with connection.cursor() as cursor:
                cursor.execute("SELECT pg_advisory_xact_lock(%s, %s)", [_SOURCE_LOCKS, self.origin.source_id])

    def _sort(
        self, tenants: Sequence[Tenant | None], records: Sequence[CallRecord], others: Sequence[SkippedRow | RefusedRow]
    ) -> Batch:
        batch, report = Batch(tenants, records, self.origin.source_id, self.allow), self.report
        report.rows += len(records) + len(others)
        report.duplicates += len(batch.duplicates)
        for held in batch.held:
            if held.cause == WaitingCause.CONFLICT:
                report.refuse(held.record.line, held.reason)
            else:
                report.waiting_by_cause[held.cause.value] += 1
        for row in others:
            if isinstance(row, SkippedRow):
                report.skipped_by_rule[row.rule] += 1
            else:
                report.refuse(row.line, row.reason)
        if self._finder:
            for tenant, record in batch.new:
                self._finder.habits.apply(tenant, record)
        return batch

    def _rehearse(self, batch: Batch) -> None:
        """A dry run stores nothing, so it has to remember its earlier batches."""
        fresh = [(tenant, record) for tenant, record in batch.new if hash(record.uuid) not in self._rehearsed]
        self._rehearsed.update(hash(record.uuid) for _, record in fresh)
        self.report.duplicates += len(batch.new) - len(fresh)
        self._writer.rehearse(fresh)

    def _update_inbox(self, batch: Batch, others: Sequence[SkippedRow | RefusedRow]) -> None:
        # An unfinished row is left out: the next copy of its file completes it.
        unreadable = [row for row in others if isinstance(row, RefusedRow) and not row.unfinished]
        stop_waiting(self.origin, batch.settled())
        keep_waiting(
            [waiting_call(self.origin, *held) for held in batch.held]
            + [unreadable_row(self.origin, self.tenant, row) for row in unreadable]
        )

    def _note_progress(self, batch: Batch) -> None:
        now = timezone.now()
        if self.origin.source_id and (batch.new or batch.held):
            Source.objects.filter(pk=self.origin.source_id).update(last_heard_at=now)
        if run := self.call_import:
            changes: dict[str, object] = {"updated_at": now}
            if self._saves_report:
                changes |= {"report": self.report.as_json(), "percent_read": run.percent_read}
            if batch.ids:
                changes["first_call_id"] = Least("first_call_id", min(batch.ids))
                changes["last_call_id"] = Greatest("last_call_id", max(batch.ids))
            if not CallImport.objects.standing().filter(pk=run.pk).update(**changes):
                raise Refusal(f"{run} was undone, so it stores no more calls. Start another.")
