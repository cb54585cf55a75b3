"""Takes rows in batches. Each batch is one transaction, which stores its calls, books them and counts them."""

from collections.abc import Callable, Collection, Iterable, Sequence
from functools import partial
from itertools import compress

from django.db import connection, transaction
from django.db.models.functions import Greatest, Least
from django.utils import timezone

from billing_portal.database.spare_time import Chore, SpareTime
from billing_portal.errors import Refusal
from cdrs.intake.batch import Batch
from cdrs.intake.pricing import Call, CallPricer, Origin, PricedCall
from cdrs.intake.report import Report
from cdrs.intake.routing import TenantFinder
from cdrs.intake.waiting import keep_waiting, rename_separate_calls, stop_waiting, unreadable_row, waiting_call
from cdrs.intake.working_ahead import freeing, in_batches, one_behind
from cdrs.intake.writer import count_stored, write_calls
from cdrs.models import CallImport, Source, WaitingCause
from cdrs.record import CallRecord, RefusedRow, Row, SkippedRow
from ledger.accounts import lock_accounts
from tenants.isolation.contexts import acting_for, public_context
from tenants.models import Tenant

BATCH_ROWS = 10_000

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
        self._pricer = CallPricer(self.origin)
        self._rehearsed: set[int] = set()

    def take(
        self, rows: Iterable[Row], after_batch: Callable[[], None] = lambda: None, *, read_ahead: bool = False
    ) -> Report:
        """`read_ahead` is faster. It is for rows that can each be read quickly, and without the database."""
        with SpareTime() as spare_time:
            batches = in_batches(rows, BATCH_ROWS, spare_time if read_ahead else None)
            tidying = spare_time.collect(freeing())
            for batch, pricing in one_behind(self._prepare(each, spare_time) for each in batches):
                priced = pricing.result()
                self._store(batch, priced)
                after_batch()
                tidying.result()
                tidying = spare_time.collect(freeing(priced, batch.billable, batch.records))
        return self.report

    def take_batch(self, tenants: Sequence[Tenant | None], records: Sequence[CallRecord]) -> Batch:
        batch = self._batch(tenants, records, ())
        self._store(batch, list(self._pricing(batch)))
        return batch

    def _prepare(self, rows: Sequence[Row], spare_time: SpareTime) -> tuple[Batch, Chore[PricedCall]]:
        records = [row for row in rows if isinstance(row, CallRecord)]
        others = [row for row in rows if not isinstance(row, CallRecord)] if len(records) < len(rows) else []
        tenants = self._finder.find(records) if self._finder and not self.tenant else [self.tenant] * len(records)
        batch = self._batch(tenants, records, others)
        return batch, spare_time.collect(self._pricing(batch))

    def _batch(
        self, tenants: Sequence[Tenant | None], records: Sequence[CallRecord], others: Sequence[SkippedRow | RefusedRow]
    ) -> Batch:
        with public_context():
            rename_separate_calls(self.origin, tenants, records)
        return Batch(tenants, records, others, self.allow)

    def _pricing(self, batch: Batch) -> Iterable[PricedCall]:
        """Repeats are priced too: they can only be told under the accounts' locks, which pricing must not hold."""
        with acting_for(*batch.tenant_ids):
            return self._pricer.prepare(self._with_habits(batch.billable))

    def _with_habits(self, calls: list[Call]) -> list[Call]:
        """On copies, so that a repeat is compared as it was sent, even if the source's settings have changed."""
        habits = self._finder and self._finder.habits
        if habits and (habits.has_directions or habits.has_style):
            calls = [(tenant, record.copy()) for tenant, record in calls]
            for tenant, record in calls:
                habits.apply(tenant, record)
        return calls

    def _store(self, batch: Batch, priced: list[PricedCall]) -> None:
        with acting_for(*batch.tenant_ids), transaction.atomic():
            if self.dry_run:
                self._rehearse(batch, self._sort(batch, priced))
                return
            self._lock_source()
            accounts = lock_accounts(batch.tenant_ids)
            priced = self._sort(batch, priced)
            count = partial(count_stored, self.report, batch.new, priced)
            batch.ids = write_calls(accounts, priced, is_history=self.origin.is_history, meanwhile=count)
            self._update_inbox(batch)
            self._note_progress(batch)

    def _lock_source(self) -> None:
        """Two runs might give one call to two tenants, and then no account's lock would keep them apart."""
        if self.origin.source_id:
            with connection.cursor() as cursor:
                cursor.execute("SELECT pg_advisory_xact_lock(%s, %s)", [_SOURCE_LOCKS, self.origin.source_id])

    def _sort(self, batch: Batch, priced: list[PricedCall]) -> list[PricedCall]:
        """Counts all but the new calls, and returns those."""
        batch.sort(self.origin.source_id)
        report = self.report
        report.rows += len(batch.records) + len(batch.other_rows)
        report.duplicates += len(batch.duplicates)
        for held in batch.held:
            if held.cause == WaitingCause.CONFLICT:
                report.refuse(held.record.line, held.reason)
            else:
                report.waiting_by_cause[held.cause.value] += 1
        for row in batch.other_rows:
            if isinstance(row, SkippedRow):
                report.skipped_by_rule[row.rule] += 1
            else:
                report.refuse(row.line, row.reason)
        return priced if len(batch.new) == len(priced) else list(compress(priced, batch.is_new))

    def _rehearse(self, batch: Batch, priced: list[PricedCall]) -> None:
        """A dry run stores nothing, so it has to remember its earlier batches."""
        hashes = [hash(record.uuid) for _, record in batch.new]
        is_fresh = [each not in self._rehearsed for each in hashes]
        self._rehearsed.update(hashes)
        self.report.duplicates += is_fresh.count(False)
        count_stored(self.report, list(compress(batch.new, is_fresh)), list(compress(priced, is_fresh)))

    def _update_inbox(self, batch: Batch) -> None:
        # An unfinished row is left out: the next copy of its file completes it.
        unreadable = [row for row in batch.other_rows if isinstance(row, RefusedRow) and not row.unfinished]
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
