"""Which ledger entries a document covers, and their sums."""

import json
from collections import defaultdict
from collections.abc import Sequence
from datetime import date, datetime
from functools import lru_cache
from typing import Any, NamedTuple
from zoneinfo import ZoneInfo

from django.db import connection
from django.db.models import Q, QuerySet

from invoices.documents.lines import EntrySum
from invoices.models import Invoice
from ledger.models import Entry
from ledger.models.kinds import TOP_UP_KINDS, earned_at_sql
from ledger.months import add_months, start_of_day

_FIRST_MONTH = date(1970, 1, 1)


class Span(NamedTuple):
    """The entries within `last_sequence` and `ends_at`, but not within both of the previous document's.

    Neither bound ever falls from one document to the next, so each entry is in exactly one span. `first_sequence` only
    shortens the search: every entry before it is on an earlier document.
    """

    tenant_id: int
    first_sequence: int
    last_sequence: int
    ends_at: datetime | None
    previous_sequence: int
    previous_ends_at: datetime | None

    @classmethod
    def of(cls, invoice: Invoice) -> "Span":
        return cls(*(getattr(invoice, name) for name in cls._fields))

    def entries(self) -> QuerySet[Entry]:
        entries = Entry.objects.filter(
            tenant_id=self.tenant_id,
            sequence__range=(self.first_sequence, self.last_sequence),
            started_at__lt=self.ends_at,
        )
        return entries.filter(beyond(self.previous_sequence, self.previous_ends_at))

    def covers(self, entry: Entry) -> bool:
        """Whether one of the tenant's booked entries is among `entries`."""

        def is_within(sequence: int, ends_at: datetime | None) -> bool:
            return ends_at is not None and (entry.sequence or 0) <= sequence and entry.started_at < ends_at

        is_earlier = is_within(self.previous_sequence, self.previous_ends_at)
        return is_within(self.last_sequence, self.ends_at) and not is_earlier


def beyond(sequence: int, ends_at: datetime | None) -> Q:
    """The entries that a document with these bounds leaves to later ones."""
    return Q(sequence__gt=sequence) | Q(started_at__gte=ends_at) if ends_at else Q(sequence__gt=sequence)


def latest_documents(tenant_ids: Sequence[int]) -> dict[int, Invoice]:
    issued = Invoice.objects.issued().for_periods().filter(tenant_id__in=tenant_ids).without_lines()
    return {each.tenant_id: each for each in issued.order_by("tenant_id", "-ends_at").distinct("tenant_id")}


# The subqueries and OFFSET 0 keep this to one index range for each tenant and one look-up for each call, whatever the
# planner believes about tables that an import has just filled.
_BY_LINE = f"""
    WITH span AS MATERIALIZED (
        SELECT given.*, month_list::bigint[] AS month_starts
        FROM unnest(%s::bigint[], %s::bigint[], %s::bigint[], %s::timestamptz[], %s::bigint[], %s::timestamptz[],
                    %s::timestamptz[], %s::text[])
            AS given (tenant_id, first_sequence, last_sequence, ends_at, previous_sequence, previous_ends_at,
                      starts_at, month_list)
    )
    SELECT span.tenant_id, sums.* FROM span, LATERAL (
        SELECT
            CASE WHEN earned_at < span.starts_at
                THEN width_bucket(floor(extract(epoch FROM earned_at))::bigint, span.month_starts) END,
            CASE WHEN is_later THEN NULL WHEN corrects_covered_call THEN 'call' ELSE kind END,
            cost_type,
            CASE WHEN is_later THEN NULL
                WHEN customer_id IS NOT NULL THEN
                    CASE WHEN corrects_id IS NULL OR corrects_covered_call THEN ''
                        ELSE coalesce(nullif(description, '') || ', for ', '') END
                    || coalesce((SELECT description FROM ledger_entry WHERE id = entry.corrects_id), description)
                    || ' (#' || customer_id || ')'
                WHEN kind = 'call' OR corrects_covered_call THEN (
                    SELECT coalesce(nullif(rate_destination, ''), '+' || nullif(rate_prefix, ''))
                    FROM cdrs_cdr WHERE id = call_id)
                WHEN kind = ANY(%s) THEN id::text
                WHEN kind <> 'usage' THEN description END,
            {{sums}}
        FROM (
            SELECT *, started_at >= span.ends_at AS is_later,
                CASE WHEN kind = 'call' THEN started_at ELSE greatest({earned_at_sql("own")}, (
                    SELECT {earned_at_sql("charge")} FROM ledger_entry AS charge
                    WHERE own.call_id IS NULL AND id = own.corrects_id)) END AS earned_at,
                CASE WHEN kind IN ('rerating', 'reversal') THEN (
                    SELECT sequence > span.previous_sequence OR started_at >= span.previous_ends_at
                    FROM ledger_entry WHERE id = own.corrects_id) IS TRUE
                ELSE false END AS corrects_covered_call
            FROM {{entries}} AS own
            WHERE tenant_id = span.tenant_id AND sequence BETWEEN span.first_sequence AND span.last_sequence
                AND (sequence > span.previous_sequence OR started_at >= span.previous_ends_at)
            OFFSET 0
        ) AS entry {{beside}}
        GROUP BY 1, 2, 3, 4
    ) AS sums
"""
_SUMS = """
    sum(CASE WHEN NOT corrects_covered_call THEN 1 WHEN kind = 'reversal' THEN -1 ELSE 0 END),
    sum(CASE WHEN corrects_covered_call AND kind = 'reversal'
        THEN -(SELECT usage_seconds FROM ledger_entry WHERE id = entry.corrects_id) ELSE usage_seconds END),
    sum(units), sum(credit)::bigint, sum(covered_credit)::bigint, coalesce(sum(allowance_credit), 0)::bigint,
    min(sequence), min(started_at),
    (json_agg(json_build_array(sequence, facts)) FILTER (WHERE facts IS NOT NULL AND NOT is_later))::text
"""


def sum_entries(drafts: Sequence[Invoice]) -> dict[int, list[EntrySum]]:
    """By tenant, in one query. A re-rating or reversal of a call in the same span is summed with that call."""
    sums: dict[int, list[EntrySum]] = defaultdict(list)
    for tenant_id, *columns, facts in sum_by_line(drafts, _SUMS):
        sums[tenant_id].append(EntrySum._make([*columns, facts and json.loads(facts)]))
    return sums


def sum_by_line(
    documents: Sequence[Invoice],
    sums: str,
    beside: str = "",
    parameters: Sequence[Any] = (),
    entries: str = "ledger_entry",
) -> list[tuple[Any, ...]]:
    """Rows of tenant, earlier month, kind, cost type and label, and then these SQL sums over `entry`.

    `beside` may join more to each entry, and `entries` may narrow the table. The parameters are those of `sums`, of
    `entries` and of `beside`, in that order.
    """
    spans = [
        (*Span.of(each), each.period.starts_at(ZoneInfo(each.time_zone)), _month_starts(each.time_zone, each.last_day))
        for each in documents
    ]
    if not spans:
        return []
    with connection.cursor() as cursor:
        cursor.execute(
            _BY_LINE.format(sums=sums, beside=beside, entries=entries),
            [*map(list, zip(*spans, strict=True)), [str(kind) for kind in TOP_UP_KINDS], *parameters],
        )
        return [
            (tenant_id, "" if bucket is None else f"{add_months(_FIRST_MONTH, bucket - 1):%Y-%m}", *rest)
            for tenant_id, bucket, *rest in cursor.fetchall()
        ]


@lru_cache(maxsize=256)
def _month_starts(time_zone: str, until: date) -> str:
    """An array of Unix times. PostgreSQL's own list of zones may differ from the one that the tenant's came from."""
    zone, count = ZoneInfo(time_zone), (until.year - _FIRST_MONTH.year) * 12 + until.month
    starts = (int(start_of_day(add_months(_FIRST_MONTH, months), zone).timestamp()) for months in range(count))
    return "{" + ",".join(map(str, starts)) + "}"
