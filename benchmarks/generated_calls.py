"""Fills a database with priced calls, and their ledger entries, in SQL."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.db import connection

DAYS = 90
DESTINATIONS = 600
ZONES = ("UTC", "Europe/London", "America/New_York", "Asia/Kolkata")
COUNTRY_CODES = "44 1 49 33 34 39 31 353 91 61 48 351 46 41 32 52 55 86 81 27 234 63 92 880 971 90 20 254".split()  # noqa: SIM905

# The first tenant makes 30% of the calls. Calls cluster around midday, and on the first few destinations.
_CALLS = """
    INSERT INTO cdrs_cdr (
        tenant_id, supplier_id, started_at, ended_at, duration_seconds, uuid, caller_number, destination_number, number,
        direction, disposition, hangup_cause, pdd, mos, kind, rate_prefix, rate_destination, terms, bill_seconds, cost,
        buy_cost, exchange_rate)
    SELECT tenant_id, (%(suppliers)s::bigint[])[1 + route %% 3], started_at, started_at + talk * interval '1 second',
           talk, md5(n::text), 200 + n %% 17, '+' || number, number, 'outbound',
           CASE WHEN talk > 0 THEN 'ANSWERED' WHEN n %% 3 = 0 THEN 'BUSY' ELSE 'NO_ANSWER' END,
           CASE WHEN talk > 0 THEN 'NORMAL_CLEARING' WHEN n %% 3 = 0 THEN 'USER_BUSY' ELSE 'NO_ANSWER' END,
           0.8 + n %% 23 / 10.0, CASE WHEN talk > 0 THEN 3.8 + n %% 7 / 10.0 END, 'pstn',
           prefix, 'Destination ' || route, jsonb_build_object('rate', price::text, 'next', 60), minutes * 60,
           minutes * price, minutes * price * CASE WHEN route %% 40 = 7 THEN 1.1 ELSE 0.7 END, 1
    FROM (
        SELECT n,
               (%(tenants)s::bigint[])[
                   CASE WHEN random() < 0.3 OR %(tenant_count)s = 1 THEN 1
                        ELSE 2 + floor(random() * (%(tenant_count)s - 1)) END] AS tenant_id,
               date_trunc('day', now()) - %(days_ago)s * interval '1 day'
                   + (random() + random()) * interval '12 hours' AS started_at,
               CASE WHEN random() < 0.7 THEN 1 + floor(-150 * ln(1 - random()))::int ELSE 0 END AS talk,
               floor(random() ^ 4 * %(destinations)s)::int AS route,
               floor(random() * 1e7)::int AS subscriber
        FROM generate_series(%(first)s::bigint, %(last)s) AS n
        ORDER BY started_at
    ) AS drawn,
    LATERAL (SELECT (%(codes)s::text[])[1 + route %% %(code_count)s] || (200 + route) AS prefix,
                    round(0.008 + route %% 50 / 500.0, 4) AS price, (talk + 59) / 60 AS minutes) AS priced,
    LATERAL (SELECT prefix || lpad(subscriber::text, 7, '0') AS number) AS dialled
"""

_ENTRIES = """
    WITH booked AS (
        INSERT INTO ledger_entry (
            tenant_id, sequence, credit, credit_balance, credit_per_unit, call_id, started_at, ended_at, usage_seconds,
            units, kind, cost_type, created_at)
        SELECT tenant_id, last_sequence + row_number() OVER earlier, -cost * 1e6,
               credit_balance - sum(cost) OVER earlier * 1e6, cost * 6e7 / bill_seconds, id, started_at, ended_at,
               duration_seconds, bill_seconds / 60, 'call', 'call_pstn_outgoing', ended_at
        FROM cdrs_cdr JOIN ledger_account USING (tenant_id)
        WHERE id > %s AND duration_seconds > 0
        WINDOW earlier AS (PARTITION BY tenant_id ORDER BY id ROWS UNBOUNDED PRECEDING)
        RETURNING tenant_id, credit
    )
    UPDATE ledger_account SET credit_balance = credit_balance + sums.credit, last_sequence = last_sequence + entries
    FROM (SELECT tenant_id, sum(credit) AS credit, count(*) AS entries FROM booked GROUP BY tenant_id) AS sums
    WHERE ledger_account.tenant_id = sums.tenant_id
"""


def create_tenants(count: int, *, existing: int = 0) -> list[int]:
    """In four time zones, and every fifth in a second currency."""
    from tenants.models import Tenant

    return [
        Tenant.objects.create(
            name=f"Tenant {index + 1}", timezone=ZONES[index % len(ZONES)], currency="EUR" if index % 5 == 4 else "USD"
        ).pk
        for index in range(existing, existing + count)
    ]


def add_calls(count: int, tenant_ids: list[int], *, days: int = DAYS, days_ago: int | None = None) -> None:
    """Spreads them evenly over the days that began `days_ago`, or else ended last midnight."""
    from rating.models import Deck, Supplier

    if not Supplier.objects.exists():
        for name in ("Supplier A", "Supplier B", "Supplier C"):
            Supplier.objects.create(name=name, deck=Deck.objects.create(name=name, kind=Deck.Kind.BUY))
    values: dict[str, Any] = {
        "tenants": tenant_ids,
        "tenant_count": len(tenant_ids),
        "suppliers": list(Supplier.objects.values_list("pk", flat=True)),
        "codes": COUNTRY_CODES,
        "code_count": len(COUNTRY_CODES),
        "destinations": DESTINATIONS,
    }
    with connection.cursor() as cursor:
        cursor.execute("SELECT coalesce(max(id), 0), setseed(1.0 / (1 + coalesce(max(id), 0))) FROM cdrs_cdr")
        stored = cursor.fetchone()[0]
        for day in range(days):
            first, last = stored + count * day // days + 1, stored + count * (day + 1) // days
            cursor.execute(_CALLS, {**values, "days_ago": (days_ago or days) - day, "first": first, "last": last})


def book_calls(*, after_id: int) -> None:
    """Gives each answered call after that one its entry, and moves the balances."""
    with connection.cursor() as cursor:
        cursor.execute("INSERT INTO ledger_account (tenant_id) SELECT id FROM tenants_tenant ON CONFLICT DO NOTHING")
        cursor.execute(_ENTRIES, [after_id])


@contextmanager
def without_rollup_trigger() -> Iterator[None]:
    with connection.cursor() as cursor:
        cursor.execute("ALTER TABLE cdrs_cdr DISABLE TRIGGER new_calls_reach_rollups")
        yield
        cursor.execute("ALTER TABLE cdrs_cdr ENABLE TRIGGER new_calls_reach_rollups")


@contextmanager
def without_indexes(table: str) -> Iterator[None]:
    """Building an index once is many times quicker than keeping it up through millions of inserts."""
    with connection.cursor() as cursor:
        cursor.execute(
            """SELECT indexrelid::regclass::text, pg_get_indexdef(indexrelid) FROM pg_index
               WHERE indrelid = %s::regclass AND NOT EXISTS (SELECT FROM pg_constraint WHERE conindid = indexrelid)""",
            [table],
        )
        indexes = cursor.fetchall()
        for name, _ in indexes:
            cursor.execute(f"DROP INDEX {name}")
        yield
        for _, definition in indexes:
            cursor.execute(definition)
