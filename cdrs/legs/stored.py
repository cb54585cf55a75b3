"""Finds the stored rows that may belong to the same calls as others. No index is kept on channels: time narrows it."""

from collections.abc import Collection, Iterable, Sequence
from datetime import UTC, datetime, timedelta
from typing import Any, NamedTuple

from django.db import connection

from cdrs.legs.leg import INBOUND_SUFFIX, OUTBOUND_SUFFIX, Leg, names_in
from cdrs.legs.linking import LONGEST_GAP_SECONDS
from cdrs.legs.ordinary import MOST_ROWS_OF_A_CHANNEL
from cdrs.legs.switch import Switch
from cdrs.legs.written import as_written
from cdrs.models import CallImport, Cdr, Source
from cdrs.models.call_queries import LONG_LEG_SECONDS
from cdrs.record import CallRecord

# How far apart the `started_at` of two rows of one channel can be, if neither is long.
REACH = timedelta(seconds=2 * LONG_LEG_SECONDS + LONGEST_GAP_SECONDS)
_LONGEST_LEG = timedelta(days=1)
_EPOCH = datetime.fromtimestamp(0, UTC)

# OFFSET 0 keeps the other conditions from the planner, which stale statistics could lead to read every call.
_NEARBY = f"""
    SELECT * FROM (
        (SELECT * FROM cdrs_cdr WHERE started_at BETWEEN %(since)s AND %(until)s
            AND (%(source)s IS NOT NULL OR tenant_id = ANY (%(tenants)s)) OFFSET 0)
        UNION ALL
        (SELECT * FROM cdrs_cdr WHERE started_at BETWEEN %(long_since)s AND %(long_until)s AND channels IS NOT NULL
            AND (duration_seconds > {LONG_LEG_SECONDS} OR ring_seconds > {LONG_LEG_SECONDS}) OFFSET 0)
    ) AS timely
    WHERE channels IS NOT NULL AND voided_at IS NULL AND is_history = %(is_history)s
        AND (source_id = %(source)s OR tenant_id = ANY (%(tenants)s) AND (source_id IS NULL OR %(source)s IS NULL))
        AND started_at + (duration_seconds + coalesce(ring_seconds, 0)) * interval '1 s' >= %(ended_since)s
"""
_SPAN = f"""
    SELECT min(started_at - coalesce(ring_seconds, 0) * interval '1 s'),
           max(started_at + (duration_seconds + coalesce(ring_seconds, 0)) * interval '1 s')
    FROM ({_NEARBY}) AS nearby
"""
_NAMING = f"""
    SELECT array_agg(id) FROM ({_NEARBY}) AS nearby,
        LATERAL (VALUES (split_part(channels, E'\\t', 1)), (split_part(channels, E'\\t', 2))) AS named (name)
    WHERE name = ANY (string_to_array(%(names)s, E'\\t')) GROUP BY name HAVING count(*) <= {MOST_ROWS_OF_A_CHANNEL}
"""


class Scope(NamedTuple):
    """One switch's rows: a source's, whoever's they are, and these tenants' that name no other source."""

    source_id: int | None
    tenant_ids: Collection[int]
    is_history: bool


class Period(NamedTuple):
    since: datetime
    until: datetime

    @classmethod
    def of(cls, legs: Sequence[Leg]) -> "Period":
        seconds = min(leg.dialled for leg in legs), max(leg.ended for leg in legs)
        return cls(*(_EPOCH + timedelta(seconds=each) for each in seconds))


def span_of_rows_near(scope: Scope, period: Period) -> Period | None:
    with connection.cursor() as cursor:
        cursor.execute(_SPAN, _values(scope, period))
        since, until = cursor.fetchone()
    return Period(since, until) if since else None


def ids_of_rows_naming(scope: Scope, period: Period, records: Iterable[CallRecord]) -> set[int]:
    """Of those that name a channel that one of these records names."""
    names = "\t".join({name for record in records for name in names_in(record.channels or "")})
    with connection.cursor() as cursor:
        cursor.execute(_NAMING, _values(scope, period) | {"names": names})
        return {call_id for (ids,) in cursor.fetchall() for call_id in ids}


def _values(scope: Scope, period: Period) -> dict[str, Any]:
    margin = timedelta(seconds=LONG_LEG_SECONDS + LONGEST_GAP_SECONDS)
    return {
        "source": scope.source_id,
        "tenants": list(scope.tenant_ids),
        "is_history": scope.is_history,
        "since": period.since - margin,
        "until": period.until + margin,
        "ended_since": period.since - timedelta(seconds=LONGEST_GAP_SECONDS),
        "long_since": period.since - _LONGEST_LEG,
        "long_until": period.until + _LONGEST_LEG,
    }


def row_uuid(call: Cdr) -> str:
    """Of the row that this call was stored for."""
    return call.uuid.removesuffix(OUTBOUND_SUFFIX).removesuffix(INBOUND_SUFFIX)


class StoredLegs:
    """Reads stored calls back as legs, each with the settings that it was imported under."""

    def __init__(self) -> None:
        self.calls: dict[Leg, list[Cdr]] = {}  # a row's own call first
        self._by_uuid: dict[tuple[int, str], Leg] = {}
        self._read: set[int] = set()
        self._switches: dict[tuple[int | None, int | None], Switch | None] = {}

    def read(self, ids: set[int]) -> list[Leg]:
        """The legs that are new to it. Those of an import that is being undone are as good as gone."""
        wanted = ids - self._read
        self._read |= wanted
        found = []
        for call in Cdr.with_voided.filter(pk__in=wanted).prefetch_related("tenant").order_by("uuid", "pk"):
            switch, key = self._switch_of(call), (call.tenant_id, row_uuid(call))
            if switch is None or call.voided_at:
                continue
            if key not in self._by_uuid:
                self._by_uuid[key] = leg = leg_of(call, switch)
                found.append(leg)
            self.calls.setdefault(self._by_uuid[key], []).append(call)
        return found

    def is_orphan(self, leg: Leg) -> bool:
        """Whether only the second call of a row is left."""
        return all(call.uuid != leg.row.uuid for call in self.calls[leg])

    def _switch_of(self, call: Cdr) -> Switch | None:
        key = call.source_id, call.call_import_id
        if key not in self._switches:
            source = Source.objects.filter(pk=call.source_id or 0).first()
            run = CallImport.objects.filter(pk=call.call_import_id or 0).first()
            self._switches[key] = None if run and run.is_undone else Switch.of(source, run)
        return self._switches[key]


def leg_of(call: Cdr, switch: Switch) -> Leg:
    row = as_written(call.as_record())
    row.uuid = row_uuid(call)
    return Leg(call.tenant, row, switch)
