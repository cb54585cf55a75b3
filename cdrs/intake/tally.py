"""Keeps the inbox's tally short, and holds it against the inbox itself."""

from collections.abc import Iterator
from typing import Any

from django.db import connection
from django.db.models import Count, F, QuerySet, Sum

from cdrs.intake.inbox import Selection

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
        for rows, tally in ((selection.calls(), selection.call_tally()), (selection.rows(), selection.row_tally())):
            # In one statement, so that calls may go on arriving.
            group = {"of_tenant": F("tenant_id"), "of_cause": F("cause")}
            counted: QuerySet[Any, Any] = rows.values(**group).annotate(n=Count("*")).order_by()
            tallied = tally.values(**group).annotate(n=Sum("count")).exclude(n=0).order_by()
            for each in counted.difference(tallied).union(tallied.difference(counted))[:1]:
                yield f"The inbox miscounts what waits as {each['of_cause']} for tenant {each['of_tenant']}."
