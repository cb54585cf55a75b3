"""A first fetch knows stored calls only by their ids, so it makes sure that the table gives them the same ones."""

from collections.abc import Mapping
from datetime import UTC, datetime, timedelta
from typing import Any

from django.db.models import QuerySet

from billing_portal.errors import Refusal
from cdrs.fetching.databases.pieces import open_piece
from cdrs.fetching.databases.table import SECOND, CallTable
from cdrs.models import Cdr, Source
from cdrs.record import CallRecord

_ROWS_COMPARED = 50
_ROUNDING = timedelta(seconds=2)
_LAST_DIGITS = 7  # A prefix may be written in one format and not in another.


def require_same_ids(source: Source, table: CallTable, since: datetime, options: Mapping[str, Any]) -> None:
    """They differ after a Master.csv without its uniqueid, 3CX's older files, or another mapping."""
    stored = _calls_of(source).filter(started_at__gte=table.moment_of(since))
    newest = stored.order_by("-started_at").values_list("started_at", flat=True).first()
    if newest is None:
        return
    before = table.mark_at(newest + _ROUNDING + SECOND)
    start = table.mark(since, before, skipping=_ROWS_COMPARED, newest=True) or since
    with open_piece(table, table.lines(start, before, most=5 * _ROWS_COMPARED), options) as piece:
        records = [row for row in piece.calls.rows if isinstance(row, CallRecord)]
    uuids = {record.uuid for record in records}
    known = set(stored.filter(uuid__in=uuids).values_list("uuid", flat=True))
    others = stored.exclude(uuid__in=uuids)
    doubles = [pk for record in records if record.uuid not in known and (pk := _double_of(record, others))]
    if len(doubles) > len(known):
        raise Refusal(
            f"{table.name} holds calls that are already stored under other ids, such as call {doubles[-1]}, and they "
            "would be billed twice. Import any last file, then set Calls since (fetch_since) to after the newest "
            f"stored call: at present {(newest + SECOND).astimezone(UTC):%Y-%m-%dT%H:%M:%SZ}."
        )


def _calls_of(source: Source) -> QuerySet[Cdr]:
    if source.last_heard_at:
        return Cdr.objects.filter(source=source)
    return Cdr.objects.filter(tenant=source.tenant, source=None) if source.tenant else Cdr.objects.none()


def _double_of(record: CallRecord, stored: QuerySet[Cdr]) -> int | None:
    alike = stored.filter(
        started_at__range=(record.started_at - _ROUNDING, record.started_at + _ROUNDING),
        duration_seconds=record.duration_seconds,
        destination_number__endswith=record.destination_number[-_LAST_DIGITS:],
    )
    return alike.values_list("pk", flat=True).first()
