"""The SQL that sums changes into rollup rows. Folding, rebuilding and checking differ only in which they pass."""

from reports.models.rollups import LEDGER_MEASURES, MEASURES, OPERATOR_KEY, TENANT_KEY
from reports.rollups.changes import FOLDED_CALLS, NEXT_ENTRIES, OLDEST_CHANGES

_IS_UNSPLIT = "grouping(destination, direction, extension, jurisdiction) = 15"
_HAS_MARGIN = "talk_seconds > 0 AND revenue IS NOT NULL AND buy_cost IS NOT NULL"
_SUMS = {
    "calls": "sum(sign)",
    "answered": "sum(sign) FILTER (WHERE talk_seconds > 0)",
    "talk_seconds": "sum(sign * talk_seconds)",
    "unrated": "sum(sign) FILTER (WHERE revenue IS NULL)",
    "revenue": "sum(sign * revenue)",
    "relief": "sum(relief)",
    "pdd_calls": "sum(sign) FILTER (WHERE pdd IS NOT NULL)",
    "pdd_total": "sum(sign * pdd)",
    "mos_calls": "sum(sign) FILTER (WHERE mos IS NOT NULL)",
    "mos_total": "sum(sign * mos)",
    "buy_cost": "sum(sign * buy_cost)",
    "margin_calls": f"sum(sign) FILTER (WHERE {_HAS_MARGIN})",
    "margin_revenue": f"sum(sign * revenue) FILTER (WHERE {_HAS_MARGIN})",
    "margin": f"sum(sign * (revenue - buy_cost)) FILTER (WHERE {_HAS_MARGIN})",
    "losses": f"sum(sign) FILTER (WHERE {_HAS_MARGIN} AND revenue < buy_cost)",
    **{name: f"CASE WHEN {_IS_UNSPLIT} THEN sum({name}) END" for name in LEDGER_MEASURES},
}
_TOTALS = ", ".join(f"sum({name}) AS {name}" for name in MEASURES)
# What a reseller's customers pay is not the operator's. Their calls count again under the wholesale tenant.
_IS_OURS = """tenant_id NOT IN (
    SELECT tenant.id FROM tenants_seller AS seller JOIN tenants_tenant AS tenant ON seller_id = seller.id
    WHERE wholesale_tenant_id IS NOT NULL)"""
_BY_OPERATOR = f"""by_operator AS (
        SELECT grain, operator_day AS day, currency, 0 AS tenant_id, operator_hour AS hour,
               supplier_id, country, destination, direction, hangup_cause,
               {_TOTALS}
        FROM by_tenant WHERE grain <> 'extension' AND {_IS_OURS}
        GROUP BY 1, 2, 3, 4, 5, 6, 7, 8, 9, 10
        UNION ALL
        SELECT 'tenant', operator_day, currency, tenant_id, 0, 0, '', '', '', '', {_TOTALS}
        FROM by_tenant WHERE grain = 'total' AND {_IS_OURS}
        GROUP BY 2, 3, 4
    )"""


def _summed(changes: str) -> str:
    """Names `by_tenant` and `by_operator`, shaped like the two rollup tables."""
    # Without the colon PostgreSQL reads "CET" as an abbreviation, with no summer time.
    # A fee is on the tenant's day for the operator too: December's, charged at midnight in Berlin, is not November's.
    return f"""
    WITH changes AS ({changes}),
    clocked AS (
        SELECT changes.*, tenant.currency, own::date AS day, date_part('hour', own)::int AS hour,
               operators::date AS operator_day, date_part('hour', operators)::int AS operator_hour
        FROM changes JOIN tenants_tenant AS tenant ON tenant.id = tenant_id,
             LATERAL (SELECT started_at AT TIME ZONE (':' || tenant.timezone) AS own,
                             started_at AT TIME ZONE (':' || CASE WHEN rentals = 0 AND other_revenue = 0
                                 AND call_discounts = 0 THEN %(zone)s ELSE tenant.timezone END) AS operators
                      OFFSET 0) AS clocks
    ),
    by_tenant AS (
        SELECT tenant_id, day, operator_day, currency,
               CASE 0 WHEN grouping(destination) THEN 'route' WHEN grouping(direction) THEN 'outcome'
                      WHEN grouping(hour) THEN 'hour' WHEN grouping(extension) THEN 'extension'
                      WHEN grouping(jurisdiction)
                          THEN CASE WHEN jurisdiction IS NULL THEN 'buy_jurisdiction' ELSE 'jurisdiction' END
                      ELSE 'total' END AS grain,
               coalesce(hour, 0) AS hour, coalesce(operator_hour, 0) AS operator_hour,
               coalesce(supplier_id, 0) AS supplier_id, coalesce(country, '') AS country,
               coalesce(destination, jurisdiction, buy_jurisdiction, '') AS destination,
               coalesce(direction, '') AS direction,
               coalesce(hangup_cause, '') AS hangup_cause, coalesce(extension, '') AS extension,
               {", ".join(f"coalesce({_SUMS[name]}, 0) AS {name}" for name in MEASURES)}
        FROM clocked
        GROUP BY tenant_id, day, operator_day, currency, GROUPING SETS (
            (), (destination, country, supplier_id), (direction, hangup_cause), (hour, operator_hour), (extension),
            (jurisdiction, buy_jurisdiction)
        )
        HAVING {_IS_UNSPLIT} OR bool_or(sign <> 0 OR relief <> 0)
            AND (grouping(jurisdiction) = 1 OR coalesce(jurisdiction, buy_jurisdiction) IS NOT NULL)
    ),
    {_BY_OPERATOR}"""


def _insert(table: str, key: tuple[str, ...], source: str) -> str:
    columns = ", ".join([*key, *MEASURES])
    return f"INSERT INTO {table} AS kept ({columns}) SELECT {columns} FROM {source}"


def _or_add(key: tuple[str, ...]) -> str:
    additions = ", ".join(f"{name} = kept.{name} + excluded.{name}" for name in MEASURES)
    return f"ON CONFLICT ({', '.join(key)}) DO UPDATE SET {additions}"


_INTO_TENANTS = _insert("reports_tenantrollup", TENANT_KEY, "by_tenant")
_INTO_OPERATOR = _insert("reports_operatorrollup", OPERATOR_KEY, "by_operator")

_ADD = f"added AS ({_INTO_TENANTS} {_or_add(TENANT_KEY)}) {_INTO_OPERATOR} {_or_add(OPERATOR_KEY)}"

FOLD = f"{_summed(OLDEST_CHANGES)}, {_ADD}"
FOLD_ENTRIES = f"""
    {_summed(NEXT_ENTRIES)},
    moved AS (
        INSERT INTO reports_foldedaccount (tenant_id, sequence)
        SELECT * FROM unnest(%(tenants)s::bigint[], %(up_to)s::bigint[])
        ON CONFLICT (tenant_id) DO UPDATE SET sequence = excluded.sequence
    ),
    {_ADD}"""
REFILL_ALL = f"{_summed(FOLDED_CALLS)}, added AS ({_INTO_TENANTS}) {_INTO_OPERATOR}"
REMOVE_TENANT = f"""
    WITH by_tenant AS (
        DELETE FROM reports_tenantrollup WHERE tenant_id = %(tenant)s
        RETURNING {", ".join([*TENANT_KEY, *(f"-{name} AS {name}" for name in MEASURES)])}
    ),
    {_BY_OPERATOR}
    {_INTO_OPERATOR} {_or_add(OPERATOR_KEY)}"""
REFILL_TENANT = f"{_summed(FOLDED_CALLS)}, {_ADD}"


def _unequal(table: str, key: tuple[str, ...], source: str, owner: str) -> str:
    return f"""
    SELECT {owner} AS owner, day, grain FROM (
        SELECT {", ".join([*key, *MEASURES])} FROM {source}
        UNION ALL
        SELECT {", ".join([*key, *(f"-{name}" for name in MEASURES)])} FROM {table}
    ) AS both_sides
    GROUP BY {", ".join(key)} HAVING {" OR ".join(f"sum({name}) <> 0" for name in MEASURES)}"""


UNEQUAL_DAYS = f"""
    {_summed(FOLDED_CALLS)}
    SELECT owner, day, string_agg(DISTINCT grain, ', ') FROM (
        {_unequal("reports_tenantrollup", TENANT_KEY, "by_tenant", "tenant_id")}
        UNION ALL
        {_unequal("reports_operatorrollup", OPERATOR_KEY, "by_operator", "NULL")}
    ) AS unequal
    WHERE NOT EXISTS (SELECT FROM reports_rezonedtenant WHERE tenant_id = owner OR owner IS NULL)
    GROUP BY owner, day ORDER BY owner, day"""
