"""Sorts one batch of calls into the new, the repeated and those that must wait."""

from collections.abc import Callable, Collection, Iterator, Sequence
from datetime import timedelta
from typing import NamedTuple

from django.utils import timezone

from cdrs.intake.pricing import Call
from cdrs.intake.repeats import KnownCall, first_of, known_calls
from cdrs.models import WaitingCause
from cdrs.record import CallRecord, RefusedRow, SkippedRow
from tenants.models import Tenant

LONGEST_CALL_SECONDS = 24 * 3600
CLOCK_DRIFT = timedelta(minutes=10)

_REASONS = {
    WaitingCause.NO_TENANT: "No rule of its source names a tenant for this call.",
    WaitingCause.IN_THE_FUTURE: "It starts in the future. Check the switch's clock and the time zone.",
    WaitingCause.TOO_LONG: "It lasts over 24 hours, as when a switch misses the hang-up.",
}


Objection = Callable[[Sequence[KnownCall], CallRecord], str | None]


class Repeat(NamedTuple):
    tenant: Tenant | None
    record: CallRecord
    first: KnownCall


class Held(NamedTuple):
    tenant: Tenant | None
    record: CallRecord
    cause: WaitingCause
    reason: str


class Batch:
    """`billable` is known from the start. After `sort`, every record is in one of `new`, `duplicates` and `held`.

    `is_new` says which of the billable are new, and `ids` are theirs once they are stored.
    """

    def __init__(
        self,
        tenants: Sequence[Tenant | None],
        records: Sequence[CallRecord],
        other_rows: Sequence[SkippedRow | RefusedRow],
        allow: Collection[str],
    ) -> None:
        self.tenants, self.records, self.other_rows = tenants, list(records), other_rows
        distinct = [tenant for tenant in dict(zip(map(id, tenants), tenants, strict=True)).values() if tenant]
        self.tenant_ids = {tenant.id for tenant in distinct}
        self.seller_ids = {tenant.seller_id for tenant in distinct}
        self.billable: list[Call] = []
        self.is_new: list[bool] = []
        self.new: list[Call] = []
        self.duplicates: list[Repeat] = []
        self.held: list[Held] = []
        self.ids: list[int] = []
        self._causes: dict[int, WaitingCause] = {}  # by place in the batch
        latest_start = timezone.now() + CLOCK_DRIFT
        for place, (tenant, record) in enumerate(zip(tenants, records, strict=True)):
            if tenant is None:
                self._causes[place] = WaitingCause.NO_TENANT
            elif record.started_at > latest_start and WaitingCause.IN_THE_FUTURE not in allow:
                self._causes[place] = WaitingCause.IN_THE_FUTURE
            elif record.duration_seconds > LONGEST_CALL_SECONDS and WaitingCause.TOO_LONG not in allow:
                self._causes[place] = WaitingCause.TOO_LONG
            else:
                self.billable.append((tenant, record))

    def sort(self, source_id: int | None, billed_to_another: Objection | None = None) -> None:
        """Lock the accounts first. `billed_to_another` may hold back a call whose uuid other tenants have."""
        self.is_new, self.new, self.duplicates, self.held = [], [], [], []
        uuids = [record.uuid for record in self.records]
        known = known_calls(uuids)
        has_repeats = len(set(uuids)) < len(uuids)
        if not (known or has_repeats or self._causes):
            self.new, self.is_new = self.billable, [True] * len(uuids)
            return
        for place, (tenant, record) in enumerate(zip(self.tenants, self.records, strict=True)):
            cause = self._causes.get(place)
            first = first_of(known.get(record.uuid, ()), tenant and tenant.id, source_id)
            namesakes = None if first or cause else known.get(record.uuid)
            objection = billed_to_another(namesakes, record) if namesakes and billed_to_another else None
            if cause is None:
                self.is_new.append(not (first or objection))
            if first:
                self._add_repeat(Repeat(tenant, record, first))
            elif objection:
                self.held.append(Held(tenant, record, WaitingCause.CONFLICT, objection))
            elif cause:
                self.held.append(Held(tenant, record, cause, _REASONS[cause]))
            elif tenant:
                self.new.append((tenant, record))
                if has_repeats:
                    known.setdefault(record.uuid, []).append(KnownCall.of(tenant.id, source_id, record))

    def settled(self) -> Iterator[tuple[Tenant | None, CallRecord]]:
        yield from self.new
        yield from ((repeat.tenant, repeat.record) for repeat in self.duplicates)

    def _add_repeat(self, repeat: Repeat) -> None:
        if reason := repeat.first.conflict_with(repeat.record):
            self.held.append(Held(repeat.tenant, repeat.record, WaitingCause.CONFLICT, reason))
        else:
            self.duplicates.append(repeat)
