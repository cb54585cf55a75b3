"""Keeps the inbox's tally short, and holds it against the inbox itself."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

from django.db import connection
from django.db.models import Count, F, QuerySet, Sum

from cdrs.intake.inbox.selection import Selection

_GROUP = "is_stored, is_dismissed, cause, tenant_id, source_id, prefix, clue, clue_value"
_FOLD = f"""
    WITH parts AS (
        DELETE FROM cdrs_inboxtally WHERE id IN (
            SELECT id FROM (SELECT id, count(*) OVER (PARTITION BY {_GROUP}) FROM cdrs_inboxtally) AS sized
            WHERE count > 1
        ) RETURNING *
    )
    INSERT INTO cdrs_inboxtally ({_GROUP}, count, seconds)
    SELECT {_GROUP}, sum(count), sum(seconds) FROM parts GROUP BY {_GROUP} HAVING sum(count) <> 0 OR sum(seconds) <> 0
"""


def fold() -> None:
    """Leaves one row for each group, and none for a group that is gone."""
    with connection.cursor() as cursor:
        cursor.execute(_FOLD)


def find_faults() -> Iterator[str]:
    for selection in (Selection(), Selection(dismissed=True)):
        calls = _counted(selection.calls()).union(_counted(selection.resold_calls(), "wholesale_tenant_id"), all=True)
        for rows, tally in ((calls, selection.call_tally()), (_counted(selection.rows()), selection.row_tally())):
            # In one statement, so that calls may go on arriving.
            tallied = tally.values(of_tenant=F("tenant_id"), of_cause=F("cause")).annotate(n=-Sum("count")).order_by()
            differences: Counter[tuple[int, str]] = Counter()
            for each in rows.union(tallied, all=True):
                differences[each["of_tenant"], each["of_cause"]] += each["n"]
            for tenant_id, cause in [group for group, difference in differences.items() if difference][:1]:
                yield f"The inbox miscounts what waits as {cause} for tenant {tenant_id}."


def _counted(rows: QuerySet[Any], tenant_column: str = "tenant_id") -> QuerySet[Any, Any]:
    return rows.values(of_tenant=F(tenant_column), of_cause=F("cause")).annotate(n=Count("*")).order_by()
