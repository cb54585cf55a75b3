"""Reading both accounts of a resold call, and writing both its holds, in one statement each."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from ledger.accounts import ACCOUNT_COLUMNS
from ledger.authorisation.deciding import NewHold
from ledger.authorisation.hold_rows import OTHER_HOLDS, AccountSnapshot, OtherHolds, unless_call_is_stored
from ledger.models import Account
from ledger.posting.calls import ENTRY_WITH_KEY
from ledger.posting.entry_batch import EntryBatch
from tenants.backend.prepared import run_prepared, stored_row
from tenants.backend.statements import Query
from tenants.models import Tenant
from tenants.wholesale import WHOLESALE_COLUMNS, stored_wholesale_tenant


class BothAccounts(NamedTuple):
    """As they stood a moment ago. A snapshot is None where only the lock will do, as for a renewal or a first hold."""

    wholesale_tenant: Tenant
    retail: AccountSnapshot | None
    wholesale: AccountSnapshot | None


def _snapshot(tenant_id: str, version: str, condition: str) -> str:
    others = OTHER_HOLDS.format(wanted="has_had_plan", tenant="account.tenant_id")
    return f"""
        SELECT {version}, others.*, {", ".join(ACCOUNT_COLUMNS)}
        FROM ledger_account AS account, LATERAL ({others}) AS others
        WHERE tenant_id = {tenant_id} AND has_had_holds AND {condition}"""


_BOTH = f"""
    SELECT retail.*, wholesale.*, {", ".join(f"tenant.{name}" for name in WHOLESALE_COLUMNS)}
    FROM tenants_seller AS seller JOIN tenants_tenant AS tenant ON tenant.id = seller.wholesale_tenant_id
    LEFT JOIN ({_snapshot("%(tenant)s", "account.xmin::text", f"NOT EXISTS {ENTRY_WITH_KEY}")}) AS retail ON true
    LEFT JOIN LATERAL ({_snapshot("tenant.id", "ledger_hold_terms(account)", "true")}) AS wholesale ON true
    WHERE seller.id = %(seller)s
"""
_WIDTH = 1 + len(OtherHolds._fields) + len(ACCOUNT_COLUMNS)
_FIT = f"ledger_lock_if_resold_holds_fit({', '.join(['%s'] * 12)})"


def both_accounts_query(tenant: Tenant, key: str) -> Query:
    return _BOTH, {"tenant": tenant.pk, "key": key, "seller": tenant.seller_id}


def read_both_accounts(tenant: Tenant, key: str) -> BothAccounts | None:
    """Takes no lock. None if the tenant's seller is no reseller."""
    if not (rows := run_prepared(*both_accounts_query(tenant, key))):
        return None
    row = rows[0]
    return BothAccounts(stored_wholesale_tenant(row[2 * _WIDTH :]), _read(row[:_WIDTH]), _read(row[_WIDTH:]))


def _read(values: Sequence[Any]) -> AccountSnapshot | None:
    if values[0] is None:
        return None
    return AccountSnapshot(stored_row(Account, ACCOUNT_COLUMNS, values[4:]), values[0], OtherHolds(*values[1:4]))


def store_holds_if_they_fit(
    retail: AccountSnapshot, retail_hold: NewHold, wholesale: AccountSnapshot, wholesale_hold: NewHold
) -> bool:
    bounds = [
        *(retail.account.tenant_id, retail.version, *retail_hold.headroom),
        *(wholesale.account.tenant_id, wholesale.version, *wholesale_hold.headroom),
        *(wholesale.account.credit_balance, -wholesale_hold.columns["credit"]),
    ]
    condition = unless_call_is_stored(_FIT, bounds, retail_hold.columns)
    return EntryBatch.add_both_holds_if(retail_hold.columns, wholesale_hold.columns, *condition)
