"""Sorts one batch of calls into the new, the repeated and those that must wait."""

from collections.abc import Collection, Iterator, Sequence
from datetime import timedelta
from typing import NamedTuple

from django.utils import timezone

from cdrs.intake.repeats import KnownCall, first_of, known_calls
from cdrs.intake.writer import Call
from cdrs.models import WaitingCause
from cdrs.record import CallRecord
from tenants.models import Tenant

LONGEST_CALL_SECONDS = 24 * 3600
CLOCK_DRIFT = timedelta(minutes=10)

_REASONS = {
    WaitingCause.NO_TENANT: "No rule of its source names a tenant for this call.",
    WaitingCause.IN_THE_FUTURE: "It starts in the future. Check the switch's clock and the time zone.",
    WaitingCause.TOO_LONG: "It lasts over 24 hours, as when a switch misses the hang-up.",
}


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
    """Every record ends in one of `new`, `duplicates` and `held`. `ids` are those of `new`, once it is stored."""

    def __init__(
        self,
        tenants: Sequence[Tenant | None],
        records: Sequence[CallRecord],
        source_id: int | None,
        allow: Collection[str],
    ) -> None:
        self.new: list[Call] = []
        self.duplicates: list[Repeat] = []
        self.held: list[Held] = []
        self.ids: list[int] = []
        uuids = [record.uuid for record in records]
        known = known_calls(uuids)
        has_repeats = len(set(uuids)) < len(uuids)
        latest_start = timezone.now() + CLOCK_DRIFT
        for tenant, record in zip(tenants, records, strict=True):
            if record.uuid in known and (first := first_of(known[record.uuid], tenant and tenant.id, source_id)):
                self._add_repeat(Repeat(tenant, record, first))
            elif tenant is None:
                self._hold(tenant, record, WaitingCause.NO_TENANT)
            elif record.started_at > latest_start and WaitingCause.IN_THE_FUTURE not in allow:
                self._hold(tenant, record, WaitingCause.IN_THE_FUTURE)
            elif record.duration_seconds > LONGEST_CALL_SECONDS and WaitingCause.TOO_LONG not in allow:
                self._hold(tenant, record, WaitingCause.TOO_LONG)
            else:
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

    def _hold(self, tenant: Tenant | None, record: CallRecord, cause: WaitingCause) -> None:
        self.held.append(Held(tenant, record, cause, _REASONS[cause]))
