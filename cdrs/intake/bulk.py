"""Takes rows in batches. Each batch is one transaction, which stores its calls, books them and counts them."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from decimal import Decimal
from functools import partial
from itertools import chain, compress, islice

from django.db.models.functions import Greatest, Least
from django.utils import timezone

from billing_portal.database.spare_time import ReadAhead, SpareTime
from billing_portal.errors import Refusal
from billing_portal.runtime.lock_waits import locking_aside
from cdrs.intake.batch import Batch
from cdrs.intake.inbox.waiting import keep_waiting, rename_separate_calls, stop_waiting, unreadable_row, waiting_call
from cdrs.intake.locks import lock_sources
from cdrs.intake.overlaps import Overlaps
from cdrs.intake.pricing import Call, CallPricer, Origin, PricedCall
from cdrs.intake.report import Report
from cdrs.intake.sources.routing import TenantFinder
from cdrs.intake.working_ahead import freeing, in_batches, one_behind
from cdrs.intake.writer import costs_of, count_replaced, count_stored, write_calls
from cdrs.legs.batches import Ahead, BatchJoiner, Settled
from cdrs.legs.holds import take_holds
from cdrs.legs.rehearsed import RehearsedRows
from cdrs.legs.rejoining import REASON, AccountsMissing, Rejoining, price_now, widening, with_dial_plan
from cdrs.legs.switch import Switch
from cdrs.models import CallImport, Source, WaitingCause
from cdrs.record import CallRecord, RefusedRow, Row, SkippedRow
from ledger.accounts import lock_accounts
from ledger.models import Account
from tenants.isolation.contexts import acting_for, public_context
from tenants.models import OPERATOR_SELLER_ID, Tenant
from tenants.wholesale import with_wholesale_tenants

BATCH_ROWS = 10_000

_MOST_WARNINGS = 20
_MOST_TRUNKS = 100

Rehearsed = Callable[[Sequence[Call], Sequence[Decimal | None], int], None]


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
        on_rehearsed: Rehearsed | None = None,
    ) -> None:
        """`import_report` is added to, and saved on the import with each batch.

        `allow` names the causes for which a call is not to wait, because someone has looked at it.
        `on_rehearsed` is given the calls that a dry run would store, their costs, and 1. It is given them again
        with -1 where a later batch's rows change them.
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
        self._overlaps = Overlaps(self.origin, call_import)
        self._joiner = BatchJoiner(self.origin, Switch.of(source, call_import))
        self._rehearsed: set[int] = set()
        self._rehearsed_rows = RehearsedRows(self._joiner.switch, self._joiner.findings)
        self._on_rehearsed = on_rehearsed

    def take(
        self, rows: Iterable[Row], after_batch: Callable[[], None] = lambda: None, *, read_ahead: bool = False
    ) -> Report:
        """`read_ahead` is faster. It is for rows that can each be read quickly, and without the database."""
        with SpareTime() as spare_time:
            batches = in_batches(rows, BATCH_ROWS, spare_time if read_ahead else None)
            tidying = spare_time.collect(freeing())
            for batch, ahead, pricing in one_behind(self._prepare(each, spare_time) for each in batches):
                priced = pricing.result()
                self._store(batch, ahead, priced)
                after_batch()
                tidying.result()
                tidying = spare_time.collect(freeing(priced, ahead.calls, batch.billable, batch.records))
        return self.report

    def take_batch(self, tenants: Sequence[Tenant | None], records: Sequence[CallRecord]) -> Batch:
        batch = self._batch(tenants, records, ())
        ahead = self._joiner.ahead(batch.billable)
        self._store(batch, ahead, list(self._pricing(batch, ahead)))
        return batch

    def _prepare(self, rows: Sequence[Row], spare_time: SpareTime) -> tuple[Batch, Ahead, ReadAhead[PricedCall]]:
        records = [row for row in rows if isinstance(row, CallRecord)]
        others = [row for row in rows if not isinstance(row, CallRecord)] if len(records) < len(rows) else []
        tenants = self._finder.find(records) if self._finder and not self.tenant else [self.tenant] * len(records)
        batch = self._batch(tenants, records, others)
        ahead = self._joiner.ahead(batch.billable)
        return batch, ahead, spare_time.collect(self._pricing(batch, ahead))

    def _batch(
        self, tenants: Sequence[Tenant | None], records: Sequence[CallRecord], others: Sequence[SkippedRow | RefusedRow]
    ) -> Batch:
        with public_context():
            rename_separate_calls(self.origin, tenants, records)
        return Batch(tenants, records, others, self.allow)

    def _pricing(self, batch: Batch, ahead: Ahead) -> Iterable[PricedCall]:
        """Repeats are priced too: they can only be told under the accounts' locks, which pricing must not hold."""
        with acting_for(*batch.tenant_ids):
            return self._pricer.prepare(with_dial_plan(self._finder.dial_plan if self._finder else None, ahead.calls))

    def _store(self, batch: Batch, ahead: Ahead, priced: list[PricedCall]) -> None:
        tenant_ids, is_done = set(batch.tenant_ids), False
        while not is_done:
            with acting_for(*tenant_ids), widening(tenant_ids):
                if self.dry_run:
                    self._rehearse(batch, ahead, priced)
                else:
                    is_direct = batch.seller_ids <= {OPERATOR_SELLER_ID} and tenant_ids == batch.tenant_ids
                    charged_ids = tenant_ids if is_direct else with_wholesale_tenants(tenant_ids)
                    lock_sources([self.origin.source_id])
                    accounts = locking_aside(partial(lock_accounts, charged_ids), is_one_lock=len(charged_ids) == 1)
                    self._write(accounts, batch, ahead, priced)
                is_done = True

    def _write(self, accounts: Mapping[int, Account], batch: Batch, ahead: Ahead, priced: list[PricedCall]) -> None:
        batch.sort(self.origin.source_id, self._overlaps.billed_to_another)
        settled = self._joiner.settle(batch, ahead)
        stored = settled.stored
        if not stored.tenant_ids <= accounts.keys():
            raise AccountsMissing(stored.tenant_ids)
        calls, priced = self._new_calls(ahead, priced, settled)
        priced_again = stored.priced()
        again = list(stored.pairs(priced_again))
        self._count_the_rest(batch, stored, again)
        self._overlaps.note_duplicates(batch.duplicates)
        stored.void(accounts, reason=REASON, source_id=self.origin.import_id)
        take_holds(accounts, chain(zip(calls, priced, strict=True), again), stored.unchanged)
        stored.store(accounts, priced_again)
        is_as_read = ahead.calls is batch.billable and not settled.instead
        count = partial(count_stored, self.report, calls, priced, None if is_as_read else batch.new)
        batch.ids = write_calls(
            accounts, priced, is_history=self.origin.is_history, meanwhile=count, places=settled.places
        )
        stored.carry_over_refunds()
        self._update_inbox(batch)
        self._note_progress(batch)

    def _new_calls(
        self, ahead: Ahead, priced: list[PricedCall], settled: Settled
    ) -> tuple[list[Call], list[PricedCall]]:
        calls = ahead.calls
        if not all(settled.keep):
            calls, priced = list(compress(calls, settled.keep)), list(compress(priced, settled.keep))
        if settled.instead:
            calls, priced = calls + settled.instead, priced + price_now(self.origin, settled.instead)
        return calls, priced

    def _rehearse(self, batch: Batch, ahead: Ahead, priced: list[PricedCall]) -> None:
        """A dry run stores nothing, so it has to remember its earlier batches."""
        batch.sort(self.origin.source_id, self._overlaps.billed_to_another)
        settled = self._joiner.settle(batch, ahead)
        calls, priced = self._new_calls(ahead, priced, settled)
        rows = [row for row in batch.new if hash(row[1].uuid) not in self._rehearsed]
        apart, together = self._rehearsed_rows.add(rows)
        self._count_the_rest(batch, settled.stored, list(settled.stored.pairs(settled.stored.priced())))
        is_fresh = [hash(record.uuid) not in self._rehearsed for _, record in calls]
        self._rehearsed.update(hash(record.uuid) for _, record in calls)
        self.report.duplicates += len(batch.new) - len(rows)
        calls, priced = list(compress(calls, is_fresh)), list(compress(priced, is_fresh))
        count_stored(self.report, calls, priced, rows)
        self._tell_rehearsed(calls, priced, 1)
        if together:
            self._count_again(together, 1)
            self._count_again(apart, -1)

    def _count_again(self, calls: Sequence[Call], sign: int) -> None:
        """Adds or takes back calls whose rows have been counted."""
        with acting_for(*{tenant.pk for tenant, _ in calls}):
            priced = price_now(self.origin, calls)
        change, report = Report(), self.report
        count_stored(change, calls, priced, rows=())
        report.legs += sign * change.legs
        report.unrated += sign * change.unrated
        for currency, cost in change.costs.items():
            report.costs[currency] = report.costs.get(currency, 0) + sign * cost
        self._tell_rehearsed(calls, priced, sign)

    def _tell_rehearsed(self, calls: Sequence[Call], priced: Sequence[PricedCall], sign: int) -> None:
        if self._on_rehearsed:
            is_call = [record.leg_of is None for _, record in calls]
            self._on_rehearsed(list(compress(calls, is_call)), list(compress(costs_of(priced), is_call)), sign)

    def _count_the_rest(self, batch: Batch, stored: Rejoining, again: Sequence[tuple[Call, PricedCall]]) -> None:
        """All but the new calls."""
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
        count_stored(report, [call for call, _ in again], [priced for _, priced in again], rows=())
        count_replaced(report, stored.outdated, self.origin.import_id)
        report.warn(*self._overlaps.warnings, *islice(self._joiner.findings.warnings, _MOST_WARNINGS))
        named = self._joiner.switch.trunks
        report.trunks = sorted(named or {*report.trunks, *self._joiner.findings.trunks})[:_MOST_TRUNKS]
        report.trunks_are_named = bool(named)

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
