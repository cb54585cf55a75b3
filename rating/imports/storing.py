"""Writes a plan to the rates table, and takes it out again. Call these in a transaction, holding the owner's lock."""

from datetime import datetime
from functools import cache

from django.db import connection, transaction
from django.db.models import Count, Max
from django.utils import timezone

from billing_portal.errors import Refusal
from rating.deckfiles.results import OPTIONAL_FIELDS
from rating.imports.changes import Plan
from rating.imports.restoring import LaterEdits
from rating.models import Owner, Rate, RateImport, TimeBand

_MANY_RATES = 1000

_COPY = f"""
    COPY rating_rate (
        prefix, destination, cost_per_minute, billing_increment, first_increment, first_cost_per_minute, connect_fee,
        status, effective_from, effective_to, origin_prefixes, time_band_id, direction, is_short_code,
        {", ".join(OPTIONAL_FIELDS)}, tenant_id, deck_id, import_id, created_at, updated_at
    ) FROM STDIN
"""
_DELETE = """
    WITH deleted AS (DELETE FROM rating_rate AS rate WHERE id = ANY(%(ids)s) RETURNING id, to_jsonb(rate) AS stood)
    INSERT INTO rating_replacedrate (rate_import_id, rate_id, deleted_row) SELECT %(run)s, id, stood FROM deleted
"""
_END = """
    WITH noted AS (
        INSERT INTO rating_replacedrate (rate_import_id, rate_id, effective_to, ended_at)
        SELECT %(run)s, id, effective_to, %(ends)s::timestamptz FROM rating_rate WHERE id = ANY(%(ids)s)
    )
    UPDATE rating_rate SET effective_to = %(ends)s, updated_at = %(now)s WHERE id = ANY(%(ids)s)
"""
# A row that an earlier release put aside lacks the columns that were added since.
_RESTORE_DELETED = """
    INSERT INTO rating_rate
    SELECT stood.* FROM rating_replacedrate, jsonb_populate_record(
        NULL::rating_rate, '{"grace_seconds": 0, "per_call": false, "pinned": false}' || deleted_row
    ) AS stood
    WHERE rate_import_id = %(run)s AND deleted_row IS NOT NULL
"""
_RESTORE_ENDS = """
    UPDATE rating_rate AS rate SET effective_to = replaced.effective_to, updated_at = %(now)s
    FROM rating_replacedrate AS replaced
    WHERE replaced.rate_import_id = %(run)s AND replaced.deleted_row IS NULL AND rate.id = replaced.rate_id
        AND rate.id <> ALL(%(settled)s::bigint[])
"""
_REMOVE_ADDED = """
    DELETE FROM rating_rate WHERE import_id = %(run)s AND (tenant_id = %(tenant)s OR deck_id = %(deck)s)
"""


def fingerprint(owner: Owner) -> str:
    """Changes whenever one of the owner's rates does."""
    state = Rate.objects.of(owner).aggregate(count=Count("id"), last=Max("id"), edited=Max("updated_at"))
    return "{count} {last} {edited}".format(**state)


def store(run: RateImport, plan: Plan, bands: list[TimeBand]) -> None:
    now = timezone.now()
    for band in bands:
        if band.pk is None:
            band.save()
    band_ids = {band.name: band.pk for band in bands}
    ids_by_end: dict[datetime | None, list[int]] = {}
    for rate_id, ends in plan.new_ends.items():
        if rate_id not in plan.superseded:
            ids_by_end.setdefault(ends, []).append(rate_id)
    common = (run.tenant_id, run.deck_id, run.pk, now.isoformat(), now.isoformat())
    array = cache(lambda origins: "{" + ",".join(sorted(origins)) + "}")
    with connection.cursor() as cursor:
        cursor.execute(_DELETE, {"ids": list(plan.superseded), "run": run.pk})
        for end, ids in ids_by_end.items():
            cursor.execute(_END, {"ids": ids, "run": run.pk, "ends": end, "now": now})
        with connection.wrap_database_errors, cursor.copy(_COPY) as copy:
            for row in plan.new_rows:
                origins, band_id = array(row.origin_prefixes), band_ids.get(row.time_band)
                copy.write_row((*row[:10], origins, band_id, row.direction, row.is_short_code, *row[15:], *common))
    if plan.to_pin:
        Rate.objects.filter(pk__in=plan.to_pin).update(pinned=True, updated_at=now)
    if len(plan.new_rows) >= _MANY_RATES:
        transaction.on_commit(_replan_live_calls, robust=True)


def _replan_live_calls() -> None:
    """A prepared plan from when the table was small reads all of it, and lasts until the table is next analysed."""
    with connection.cursor() as cursor:
        cursor.execute("ANALYZE (SKIP_LOCKED) public.rating_rate (tenant_id, deck_id)")


def restore(run: RateImport) -> None:
    """Leaves the rates as they were before the import, but for what was entered or edited by hand since."""
    bands = set(run.replaced_rates.values_list("deleted_row__time_band_id", flat=True).distinct()) - {None}
    if len(bands) != TimeBand.objects.filter(pk__in=bands).count():
        raise Refusal("The old rates used a time band that has been deleted. Import the old file again instead.")
    later_edits = LaterEdits(run)
    owner = {"tenant": run.tenant_id, "deck": run.deck_id}
    values = {"run": run.pk, "now": timezone.now(), "settled": list(later_edits.settled_ids), **owner}
    with connection.cursor() as cursor:
        for statement in (_REMOVE_ADDED, _RESTORE_DELETED, _RESTORE_ENDS):
            cursor.execute(statement, values)
    later_edits.refit()
    run.replaced_rates.all().delete()
