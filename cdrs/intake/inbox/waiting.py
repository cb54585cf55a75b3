"""Puts rows into the inbox, and reads the calls in it back."""

from collections.abc import Iterable, Sequence
from dataclasses import fields
from datetime import datetime
from decimal import Decimal
from hashlib import blake2b
from typing import Any

from cdrs.intake.inbox.spare_rows import set_aside
from cdrs.intake.pricing import Origin
from cdrs.intake.sources.routing import best_clue
from cdrs.models import WaitingCause, WaitingRow
from cdrs.readers.identity import derived_id
from cdrs.record import ANSWERED, CallRecord, RefusedRow
from tenants.models import Tenant

_PARSERS: dict[str, Any] = {
    **dict.fromkeys(("started_at", "ended_at"), datetime.fromisoformat),
    **dict.fromkeys(("pdd", "mos", "reported_cost"), Decimal),
}
_KEPT = [field.name for field in fields(CallRecord) if field.name != "raw"]


def waiting_call(
    origin: Origin, tenant: Tenant | None, record: CallRecord, cause: WaitingCause, reason: str
) -> WaitingRow:
    values = {name: value for name in _KEPT if (value := getattr(record, name)) is not None}
    clue, clue_value = best_clue(record) if cause == WaitingCause.NO_TENANT else ("", "")
    return WaitingRow(
        identity=_identity(origin, tenant, _differing(record) if cause == WaitingCause.CONFLICT else record.uuid),
        cause=cause,
        source_id=origin.source_id,
        tenant=tenant,
        call_import_id=origin.import_id,
        from_switch=origin.from_switch,
        clue=clue,
        clue_value=clue_value,
        line=record.line,
        reason=reason,
        raw=record.raw,
        record={name: str(value) if name in _PARSERS else value for name, value in values.items()},
        started_at=record.started_at,
        talk_seconds=record.duration_seconds if record.disposition == ANSWERED else 0,
    )


def unreadable_row(origin: Origin, tenant: Tenant | None, row: RefusedRow) -> WaitingRow:
    return WaitingRow(
        identity=_identity(origin, tenant, f"unreadable|{row.raw or row.reason}"),
        cause=WaitingCause.UNREADABLE,
        source_id=origin.source_id,
        tenant=tenant,
        call_import_id=origin.import_id,
        line=row.line,
        reason=_storable(row.reason),
        raw=_storable(row.raw),
    )


def record_of(row: WaitingRow) -> CallRecord:
    values = {name: _PARSERS[name](value) if name in _PARSERS else value for name, value in row.record.items()}
    return CallRecord(**values, raw=row.raw)


def keep_waiting(rows: Sequence[WaitingRow]) -> None:
    """A row that already waits, or was dismissed, stays so. It takes its latest reading, as from another time zone."""
    if not rows:
        return
    latest = {row.identity: row for row in rows}
    set_aside(
        earlier
        for earlier in WaitingRow.objects.filter(identity__in=list(latest))
        if latest[earlier.identity].call_import_id not in (None, earlier.call_import_id)
    )
    WaitingRow.objects.bulk_create(
        [latest[identity] for identity in sorted(latest)],
        batch_size=500,
        update_conflicts=True,
        unique_fields=["identity"],
        update_fields=[
            *("cause", "tenant", "call_import", "clue", "clue_value"),
            *("line", "reason", "raw", "record", "started_at", "talk_seconds"),
        ],
    )


def stop_waiting(origin: Origin, stored: Iterable[tuple[Tenant | None, CallRecord]]) -> None:
    """These calls got in after all."""
    waiting = WaitingRow.objects.filter(source=origin.source_id).exclude(cause=WaitingCause.UNREADABLE)
    if waiting.exists():
        contents = ((tenant, each) for tenant, record in stored for each in (record.uuid, _differing(record)))
        settled = waiting.filter(identity__in=[_identity(origin, *content) for content in contents])
        if origin.import_id:
            set_aside(settled.exclude(call_import=origin.import_id))
        settled.delete()


def rename_separate_calls(origin: Origin, tenants: Sequence[Tenant | None], records: Sequence[CallRecord]) -> None:
    """Gives its own id to each call that the operator said is not the stored one whose id it has."""
    separate = WaitingRow.objects.filter(source=origin.source_id, is_separate_call=True)
    if separate.exists():
        calls = zip(tenants, records, strict=True)
        identities = [_identity(origin, tenant, _differing(record)) for tenant, record in calls]
        found = set(separate.filter(identity__in=identities).values_list("identity", flat=True))
        for identity, record in zip(identities, records, strict=True):
            if identity in found:
                record.uuid = _own_id(record)


def separate_id(row: WaitingRow) -> str:
    return _own_id(record_of(row))


def _own_id(record: CallRecord) -> str:
    return derived_id(record.uuid, [_differing(record)])


def _differing(record: CallRecord) -> str:
    """Several calls can claim the uuid of a stored one."""
    return f"{record.uuid}|{record.started_at.timestamp()}|{record.duration_seconds}|{record.destination_number}"


def _identity(origin: Origin, tenant: Tenant | None, content: str) -> str:
    sender = f"source {origin.source_id}" if origin.source_id else f"tenant {tenant and tenant.pk}"
    return blake2b(f"{sender}|{content}".encode(errors="replace"), digest_size=16).hexdigest()


def _storable(text: str) -> str:
    return text.replace("\0", "").encode(errors="replace").decode()
