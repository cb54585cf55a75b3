"""A credit note for more charges than one short batch can correct.

One entry gives its whole amount at once. Each later step books some charges' shares, and takes as much off the promise,
so no step moves the balance. A correction of a charge that still waits books that charge's share first.
"""

from collections import defaultdict
from collections.abc import Collection, Mapping

from django.db import connection
from django.db.models import Exists, OuterRef

from ledger.models import Account, Entry, Kind, PromisedCredit
from ledger.posting.entry_batch import EntryBatch

_COPY = "COPY ledger_promisedcredit (tenant_id, source_id, charge_id, credit) FROM STDIN"
_TAKE = """
    DELETE FROM ledger_promisedcredit WHERE tenant_id = %s AND charge_id = ANY(%s::bigint[])
    RETURNING source_id, charge_id, credit
"""
# OFFSET 0 keeps it to one look-up for each charge, as the planner knows nothing of rows that were just copied in.
_PROMISED_TO = """
    SELECT coalesce(sum(promise.credit), 0)::bigint FROM ledger_promisedcredit AS promise,
        LATERAL (SELECT cost_type FROM ledger_entry WHERE id = charge_id OFFSET 0) AS charge
    WHERE tenant_id = %s AND source_id = %s AND cost_type = ANY(%s)
"""


def list_shares(tenant_id: int, source_id: int, shares: Mapping[int, int]) -> None:
    """By charge id. It needs no lock, so call it before `promise` takes one, in the same transaction."""
    with connection.cursor() as cursor, connection.wrap_database_errors, cursor.copy(_COPY) as copy:
        for charge_id, credit in shares.items():
            copy.write_row((tenant_id, source_id, charge_id, credit))


def promised_to(cost_types: Collection[str], tenant_id: int, source_id: int) -> int:
    with connection.cursor() as cursor:
        cursor.execute(_PROMISED_TO, [tenant_id, source_id, list(map(str, cost_types))])
        return cursor.fetchone()[0]


def promise(account: Account, source_id: int, credit: int, reason: str) -> None:
    entry_batch = EntryBatch()
    key = _key(source_id)
    entry_batch.add(
        account, Kind.CREDIT_PROMISE, credit=credit, description=reason, source_id=source_id, idempotency_key=key
    )
    entry_batch.write()


def take_shares(account: Account, charge_ids: Collection[int]) -> dict[Entry, dict[int, int]]:
    """What waits for these charges, by promise. The caller must book it before it commits."""
    by_source: dict[int, dict[int, int]] = defaultdict(dict)
    with connection.cursor() as cursor:
        cursor.execute(_TAKE, [account.tenant_id, list(charge_ids)])
        for source_id, charge_id, credit in cursor.fetchall():
            by_source[source_id][charge_id] = credit
    entries = Entry.objects.filter(tenant_id=account.tenant_id)
    return {entries.get(idempotency_key=_key(source_id)): shares for source_id, shares in by_source.items()}


def tenants_with_promises(tenant_ids: Collection[int]) -> list[int]:
    waiting = PromisedCredit.objects.filter(tenant_id=OuterRef("pk"))
    return list(Account.objects.filter(Exists(waiting), pk__in=tenant_ids).values_list("pk", flat=True))


def waiting_charges(tenant_id: int, *, after: int, most: int) -> list[int]:
    waiting = PromisedCredit.objects.filter(tenant_id=tenant_id, charge_id__gt=after).order_by("charge_id")
    return list(waiting.values_list("charge_id", flat=True)[:most])


def _key(source_id: int) -> str:
    return f"promise:{source_id}"
