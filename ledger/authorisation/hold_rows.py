"""Reading and writing holds, in plain SQL: the ORM takes longer to build these queries than they take to run."""

from datetime import datetime
from typing import Any, NamedTuple

from ledger.accounts import ACCOUNT_COLUMNS
from ledger.models import Account
from ledger.posting.calls import ENTRY_WITH_KEY, HOLD_KEY_PREFIX
from ledger.posting.entry_batch import EntryBatch
from tenants.backend.prepared import run_prepared, stored_row
from tenants.backend.statements import Query

_RENEWED = ("status", "credit", "tokens", "usage_seconds", "units", "expires_at", "pool_tokens")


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


class Headroom(NamedTuple):
    """The most that the account's other holds may come to beside a new one. None is no bound."""

    calls: int | None
    credit: int | None
    tokens: int | None


class AccountSnapshot(NamedTuple):
    """An account as it stood a moment ago."""

    account: Account
    version: str
    others: OtherHolds


OTHER_HOLDS = """
    SELECT count(*), -coalesce(sum(credit), 0)::bigint, -coalesce(sum(tokens), 0)::bigint FROM ledger_entry
    WHERE {wanted} AND tenant_id = {tenant} AND status = 'progressing' AND idempotency_key <> %(key)s
"""
_HOLDS = f"""
    SELECT others.*, {", ".join(f"own.{name}" for name in EarlierHold._fields)}
    FROM ({OTHER_HOLDS.format(wanted="%(others_matter)s", tenant="%(tenant)s")}) AS others
    LEFT JOIN {ENTRY_WITH_KEY} AS own ON true
"""
_SNAPSHOT = f"""
    SELECT account.xmin::text, others.*, {", ".join(ACCOUNT_COLUMNS)}
    FROM ledger_account AS account, LATERAL ({OTHER_HOLDS.format(wanted="has_had_plan", tenant="%(tenant)s")}) AS others
    WHERE tenant_id = %(tenant)s AND has_had_holds AND held_at_most IS NULL AND NOT EXISTS {ENTRY_WITH_KEY}
"""


_stored_call_check: str  # set as the apps load


def register_stored_call_check(function: str) -> None:
    """Names the SQL function of a tenant's id and a uuid that says whether that call's record is stored.

    It must be VOLATILE, so as to see a record that was committed while its statement waited for the account's lock.
    """
    global _stored_call_check
    _stored_call_check = function


def is_call_stored(account: Account, key: str) -> bool:
    return run_prepared(f"SELECT {_stored_call_check}(%s, %s)", [account.tenant_id, _uuid_in(key)])[0][0]


def _uuid_in(key: str) -> str:
    return key.removeprefix(HOLD_KEY_PREFIX)


def snapshot_query(tenant_id: int, key: str) -> Query:
    return _SNAPSHOT, {"tenant": tenant_id, "key": key}


def snapshot_for_new_hold(tenant_id: int, key: str) -> AccountSnapshot | None:
    """Takes no lock. None if the key has been used, or if `store_hold` has something to note on the account.

    The other holds are added up only where they may have taken a plan's tokens. Elsewhere they read as none.
    """
    if not (rows := run_prepared(*snapshot_query(tenant_id, key))):
        return None
    version, calls, credit, tokens, *columns = rows[0]
    account = stored_row(Account, ACCOUNT_COLUMNS, columns)
    return AccountSnapshot(account, version, OtherHolds(calls, credit, tokens))


def store_hold_if_it_fits(snapshot: AccountSnapshot, columns: dict[str, Any], headroom: Headroom) -> bool:
    """One statement takes the account's lock, checks that the hold is still right, and inserts it."""
    fits, bounds = "ledger_lock_if_hold_fits(%s, %s, %s, %s, %s)", [columns["tenant_id"], snapshot.version, *headroom]
    return EntryBatch.add_hold_if(columns, *unless_call_is_stored(fits, bounds, columns))


def unless_call_is_stored(fits: str, parameters: list[Any], hold: dict[str, Any]) -> tuple[str, list[Any]]:
    """`fits` takes the lock, so it is asked first."""
    condition = f"CASE WHEN {fits} THEN NOT {_stored_call_check}(%s, %s) END"
    return condition, [*parameters, hold["tenant_id"], _uuid_in(hold["idempotency_key"])]


def read_holds(account: Account, key: str) -> tuple[EarlierHold | None, OtherHolds]:
    limits = (account.lowest_balance, account.max_daily_spend, account.max_simultaneous_calls)
    others_matter = account.has_had_plan or limits != (None, None, None)
    asked = {"tenant": account.tenant_id, "key": key, "others_matter": others_matter}
    calls, credit, tokens, *own = run_prepared(_HOLDS, asked)[0]
    return EarlierHold(*own) if own[0] else None, OtherHolds(calls, credit, tokens)


def store_hold(account: Account, columns: dict[str, Any]) -> None:
    """Insert the hold, or renew the one with its key."""
    EntryBatch.add_hold(columns, _RENEWED)
    if not account.has_had_holds or account.held_at_most is not None:
        Account.objects.filter(pk=account.pk).update(has_had_holds=True, held_at_most=None)
