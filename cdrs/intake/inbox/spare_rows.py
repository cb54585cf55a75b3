"""Keeps the rows that another import stands in for, and puts them back in the inbox when that import is undone."""

import json
from collections.abc import Collection, Iterable
from hashlib import blake2b

from django.contrib.postgres.fields import ArrayField
from django.db.models import BigIntegerField, F, Func, Value

from cdrs.models import CallImport, SpareRow, WaitingRow

POSTED_LIVE = 0  # in place of an import's id

_SHARED = ("identity", "source_id", "tenant_id", "started_at")
_REST = (
    *("cause", "clue", "clue_value", "from_switch", "line", "reason", "raw", "record", "talk_seconds"),
    "dismissed_at",
)


def set_aside(rows: Iterable[WaitingRow]) -> None:
    by_import: dict[int, dict[str, SpareRow]] = {}
    for row in rows:
        spare = _as_spare(row)
        by_import.setdefault(row.call_import_id or POSTED_LIVE, {})[spare.reading] = spare
    for import_id, spares in by_import.items():
        known = SpareRow.objects.filter(reading__in=list(spares))
        new = sorted(spares.keys() - set(known.values_list("reading", flat=True)))
        SpareRow.objects.bulk_create([spares[reading] for reading in new], batch_size=500, ignore_conflicts=True)
        with_it = Func(
            F("import_ids"), Value(import_id), function="array_append", output_field=ArrayField(BigIntegerField())
        )
        known.exclude(import_ids__contains=[import_id]).update(import_ids=with_it)


def _as_spare(row: WaitingRow) -> SpareRow:
    record = row.record or {}
    # The same row is on another line of each file.
    content = [row.identity, row.tenant_id, row.cause, bool(row.dismissed_at), record | {"line": 0}]
    return SpareRow(
        reading=blake2b(json.dumps(content, sort_keys=True).encode(), digest_size=16).hexdigest(),
        import_ids=[],
        uuid=record.get("uuid", ""),
        rest={name: getattr(row, name) for name in _REST},
        **{name: getattr(row, name) for name in _SHARED},
    )


def put_back(spares: Collection[SpareRow]) -> list[WaitingRow]:
    """Each row returns as the latest standing import read it, unless it waits already."""
    named = {import_id for spare in spares for import_id in spare.import_ids}
    standing = {POSTED_LIVE, *CallImport.objects.standing().filter(pk__in=named).values_list("pk", flat=True)}
    waiting = WaitingRow.objects.filter(identity__in=[spare.identity for spare in spares])
    latest: dict[str, tuple[int, SpareRow]] = {}
    for spare in spares:
        import_id = max(standing.intersection(spare.import_ids), default=None)
        if import_id is not None and import_id > latest.get(spare.identity, (-1,))[0]:
            latest[spare.identity] = import_id, spare
    for identity in waiting.values_list("identity", flat=True):
        latest.pop(identity, None)
    rows = [
        WaitingRow(call_import_id=import_id or None, **spare.rest, **{name: getattr(spare, name) for name in _SHARED})
        for import_id, spare in latest.values()
    ]
    return WaitingRow.objects.bulk_create(rows, batch_size=500)
