"""Finding and locking accounts."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from django.db import connection, transaction
from django.db.transaction import TransactionManagementError

from billing_portal.errors import Refusal
from ledger.models import Account
from tenants.backend.prepared import one_of, run_prepared, stored_row
from tenants.isolation.contexts import acting_for
from tenants.models import Tenant

ACCOUNT_COLUMNS = [field.attname for field in Account._meta.concrete_fields]
_SELECT = f"SELECT {', '.join(ACCOUNT_COLUMNS)} FROM ledger_account"
# Nobody else sees a new account until we commit, so the tenant's row is what keeps it from being deleted meanwhile.
_CREATE_MISSING = """
    INSERT INTO ledger_account (tenant_id)
    SELECT id FROM tenants_tenant
    WHERE id = ANY(%s::bigint[]) AND NOT EXISTS (SELECT FROM ledger_account WHERE tenant_id = id)
    ORDER BY id FOR KEY SHARE ON CONFLICT DO NOTHING
"""


def lock_accounts(tenant_ids: Iterable[int]) -> dict[int, Account]:
    """Lock these tenants' accounts until the caller's transaction ends, creating any that are missing.

    Every writer does this first, and in ascending order, so none can deadlock another. The objects are the working
    copies of the balances: post through the ones from the latest call.
    """
    _require_transaction()
    ids = sorted(set(tenant_ids))
    wanted, parameter = one_of(ids)
    lock = f"{_SELECT} WHERE tenant_id = {wanted} ORDER BY tenant_id FOR NO KEY UPDATE"
    with acting_for(*ids):
        # With several, an account created after others were locked would be taken out of order.
        rows = run_prepared(lock, [parameter]) if len(ids) == 1 else []
        if ids and not rows:
            run_prepared(_CREATE_MISSING, [ids])
            rows = run_prepared(lock, [parameter])
    accounts = [stored_row(Account, ACCOUNT_COLUMNS, row) for row in rows]
    if len(accounts) < len(ids):
        raise _no_such_tenant(min(set(ids).difference(account.tenant_id for account in accounts)))
    return {account.tenant_id: account for account in accounts}


def lock_and_insert(tenant_id: int, insert: str, parameters: Sequence[Any]) -> tuple[Account, Sequence[Any]]:
    """Lock an account and then run `INSERT ... SELECT ... FROM account RETURNING ...`, in one round trip."""
    _require_transaction()
    statement = f"""
        WITH account AS ({_SELECT} WHERE tenant_id = %s FOR NO KEY UPDATE), inserted AS ({insert})
        SELECT * FROM account, inserted
    """
    with acting_for(tenant_id):
        if not (rows := run_prepared(statement, [tenant_id, *parameters])):
            run_prepared(_CREATE_MISSING, [[tenant_id]])
            rows = run_prepared(statement, [tenant_id, *parameters])
    if not rows:
        raise _no_such_tenant(tenant_id)
    return stored_row(Account, ACCOUNT_COLUMNS, rows[0]), rows[0][len(ACCOUNT_COLUMNS) :]


@contextmanager
def locked_account(tenant_id: int) -> Iterator[Account]:
    """A transaction in the public context, holding one account's lock."""
    with acting_for(tenant_id), transaction.atomic():
        yield lock_accounts([tenant_id])[tenant_id]


def lock_existing_account(tenant: Tenant) -> bool:
    """Before a tenant is deleted, so it creates none. False if there is none."""
    return bool(list(Account.objects.filter(tenant=tenant).select_for_update().values("pk")))


def account_of(tenant_id: int) -> Account:
    """For reading. A tenant whose account has never been used gets an empty, unsaved one."""
    return Account.objects.filter(pk=tenant_id).first() or Account(tenant_id=tenant_id)


def _no_such_tenant(tenant_id: int) -> Refusal:
    return Refusal(f"Tenant {tenant_id} has been deleted, so nothing can be booked to it.", field="tenant_id")


def _require_transaction() -> None:
    if not connection.in_atomic_block:
        raise TransactionManagementError("Accounts can only be locked inside a transaction.")
