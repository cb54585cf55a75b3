"""Tells a new call from one that is already stored."""

import json
from collections.abc import Iterable
from datetime import datetime, timedelta
from operator import attrgetter
from typing import NamedTuple

from django.db import connection

from cdrs.legs.written import own_values
from cdrs.readers.identity import is_derived
from cdrs.record import CallRecord

BILLING_FIELDS = ("caller_number", "destination_number", "direction", "disposition", "duration_seconds", "started_at")

_billing_values = attrgetter(*BILLING_FIELDS)
_ROUNDING = timedelta(seconds=2)

# OFFSET 0 keeps it to one probe of the index for each uuid, however stale the statistics of a growing table are.
_LOOK_UP = """
    SELECT wanted, found.* FROM json_array_elements_text(%s::json) AS wanted, LATERAL (
        SELECT id, tenant_id, source_id, caller_number, destination_number, direction, disposition, duration_seconds,
               started_at, call_import_id, channels IS NOT NULL, as_written::text
        FROM cdrs_cdr WHERE uuid = wanted AND voided_at IS NULL OFFSET 0
    ) AS found
"""
_GREATEST_UP_TO = "SELECT max(uuid) FROM cdrs_cdr WHERE uuid <= %s AND voided_at IS NULL"
_MANY = 100


class KnownCall(NamedTuple):
    id: int | None  # None if it is earlier in the same batch
    tenant_id: int
    source_id: int | None
    caller_number: str
    destination_number: str
    direction: str | None
    disposition: str
    duration_seconds: int
    started_at: datetime
    call_import_id: int | None = None
    has_channels: bool = False
    as_written: str | None = None  # JSON

    @classmethod
    def of(cls, tenant_id: int, source_id: int | None, record: CallRecord) -> "KnownCall":
        return cls._make((None, tenant_id, source_id, *_billing_values(record), None, bool(record.channels), None))

    def differences(self, record: CallRecord) -> list[str]:
        return self._as_sent(record)._differences(record)

    def _as_sent(self, record: CallRecord) -> "KnownCall":
        """A switch's row is compared with the row that was stored, and an exported call with the joined call."""
        if not (self.as_written and record.channels):
            return self
        own = own_values(json.loads(self.as_written))
        return self._replace(**{name: own[name] for name in BILLING_FIELDS if name in own})

    def _differences(self, record: CallRecord) -> list[str]:
        sent = (record.caller_number, record.destination_number, record.direction or self.direction)
        if self[3:9] == (*sent, record.disposition, record.duration_seconds, record.started_at):
            return []
        # A file may not say which way a call went, joining may have turned it, and numbers may have been blanked.
        unknown = {
            "direction": not (record.direction and self.direction) or bool(record.channels and self.has_channels)
        }
        unknown |= dict.fromkeys(("caller_number", "destination_number"), not self.destination_number)
        # FreePBX's export has no answer time, and the one worked out from its whole seconds can be a little off.
        unknown["started_at"] = is_derived(record.uuid) and abs(self.started_at - record.started_at) <= _ROUNDING
        return [
            name for name in BILLING_FIELDS if getattr(self, name) != getattr(record, name) and not unknown.get(name)
        ]

    def is_another_reading(self, record: CallRecord) -> bool:
        """Whether the record is this call all the same, and so must never be billed beside it."""
        differences = set(self.differences(record))
        shift = (self._as_sent(record).started_at - record.started_at).total_seconds()
        if abs(shift) <= 2:
            return differences.isdisjoint(("destination_number", "duration_seconds"))
        # Another zone or date order moves a call by whole quarter hours.
        return abs(shift - 900 * round(shift / 900)) <= 2 and differences == {"started_at"}

    def conflict_with(self, record: CallRecord) -> str | None:
        if not (differences := self.differences(record)):
            return None
        first = f"Call {self.id}" if self.id else "An earlier row"
        remedy = "If the first is wrong, as when it was read in another time zone, undo its import and send this again"
        return f'{first} already has the uuid "{record.uuid}", with another {", ".join(differences)}. {remedy}.'


def known_calls(uuids: Iterable[str]) -> dict[str, list[KnownCall]]:
    """Every tenant's standing calls with these uuids. Lock the accounts first, or the answer may not hold."""
    known: dict[str, list[KnownCall]] = {}
    with connection.cursor() as cursor:
        wanted = list(uuids)
        if len(wanted) > _MANY:
            # Where ids rise with time, as Asterisk's do, one probe rules out nearly all of a new file's.
            cursor.execute(_GREATEST_UP_TO, [max(wanted)])
            greatest = cursor.fetchone()[0] or ""
            wanted = [uuid for uuid in wanted if uuid <= greatest]
        cursor.execute(_LOOK_UP, [json.dumps(wanted)])
        for row in cursor.fetchall():
            known.setdefault(row[0], []).append(KnownCall._make(row[1:]))
    return known


def first_of(candidates: Iterable[KnownCall], tenant_id: int | None, source_id: int | None) -> KnownCall | None:
    """A source's call is known whichever tenant has it, so a changed rule or a moved number bills nothing again."""
    for call in candidates:
        if call.tenant_id == tenant_id or (source_id and call.source_id == source_id):
            return call
    return None
