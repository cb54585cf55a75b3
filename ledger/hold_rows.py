"""Reading and writing holds, in plain SQL: the ORM takes longer to build these queries than they take to run."""

from datetime import datetime
from typing import Any, NamedTuple

from ledger.models import Account
from tenants.backend.prepared import prepared_cursor

_RENEWED = ("status", "credit", "tokens", "usage_seconds", "units", "expires_at")


class EarlierHold(NamedTuple):
    id: int
    status: str
    started_at: datetime
    usage_seconds: int
    request_digest: str
    deleted_at: datetime | None
    expires_at: datetime


class OtherHolds(NamedTuple):
    calls: int = 0
    credit: int = 0
    tokens: int = 0


_HOLDS = f"""
    SELECT others.*, {", ".join(f"own.{name}" for name in EarlierHold._fields)}
    FROM (SELECT count(*), -coalesce(sum(credit), 0)::bigint, -coalesce(sum(tokens), 0)::bigint FROM ledger_entry
          WHERE %(others_matter)s AND tenant_id = %(tenant)s AND status = 'progressing' AND idempotency_key <> %(key)s
    ) AS others
    LEFT JOIN ledger_entry AS own ON own.tenant_id = %(tenant)s AND own.idempotency_key = %(key)s
"""


def read_holds(account: Account, key: str) -> tuple[EarlierHold | None, OtherHolds]:
    limits = (account.lowest_balance, account.max_daily_spend, account.max_simultaneous_calls)
    others_matter = account.has_had_plan or limits != (None, None, None)
    with prepared_cursor() as cursor:
        cursor.execute(_HOLDS, {"tenant": account.tenant_id, "key": key, "others_matter": others_matter})
        calls, credit, tokens, *own = cursor.fetchone()
    return EarlierHold(*own) if own[0] else None, OtherHolds(calls, credit, tokens)


def store_hold(account: Account, columns: dict[str, Any]) -> None:
    """Insert the hold, or renew the one with its key."""
    with prepared_cursor() as cursor:
        cursor.execute(
            f"""
            INSERT INTO ledger_entry ({", ".join(columns)}) VALUES ({", ".join(["%s"] * len(columns))})
            ON CONFLICT (tenant_id, idempotency_key) WHERE idempotency_key IS NOT NULL DO UPDATE
            SET updated_at = excluded.created_at, {", ".join(f"{name} = excluded.{name}" for name in _RENEWED)}
            """,
            list(columns.values()),
        )
    if not account.has_had_holds:
        Account.objects.filter(pk=account.pk).update(has_had_holds=True)
