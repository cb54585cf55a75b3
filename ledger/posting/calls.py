"""Posting calls: the one path for a single call and for a batch of an import."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from django.db import connection
from django.utils import timezone

from billing_portal.money import MICROS_PER_UNIT, to_micros
from ledger.models import Account, Entry, Kind, Status
from ledger.posting.entry_batch import EntryBatch
from ledger.posting.spending import Spender, load_spenders, reserves_tokens
from ledger.shares import credit_per_unit, started_units
from tenants.backend.prepared import run_prepared
from tenants.backend.statements import Query
from tenants.isolation.contexts import acting_for
from tenants.models import Tenant

HOLD_KEY_PREFIX = "call:"

_credit_per_unit = lru_cache(maxsize=65_536)(credit_per_unit)
_MICROS = Decimal(MICROS_PER_UNIT)
# The order leaves the planner only the index of keys. Asked plainly while the table is small, it picks an index of
# tenants as readily, and its plan would then read all of a tenant's entries for every call.
ENTRY_WITH_KEY = """(
    SELECT * FROM (
        SELECT * FROM ledger_entry
        WHERE (tenant_id, idempotency_key) >= (%(tenant)s, %(key)s) AND idempotency_key IS NOT NULL
        ORDER BY tenant_id, idempotency_key LIMIT 1
    ) AS nearest WHERE tenant_id = %(tenant)s AND idempotency_key = %(key)s
)"""
_HOLDS = """
    SELECT tenant_id, idempotency_key, id, status, tokens, created_at FROM {}
    WHERE status <> 'finished' AND deleted_at IS NULL
"""
_HOLD_OF_ONE = _HOLDS.format(f"{ENTRY_WITH_KEY} AS own")
_HOLDS_OF_MANY = _HOLDS.format("""
    unnest(%s::bigint[], %s::text[]) AS call (tenant_id, idempotency_key)
    JOIN ledger_entry USING (tenant_id, idempotency_key)""")


class Customer(NamedTuple):
    """A reseller's customer, as the wholesale tenant's entries name it."""

    id: int
    name: str

    @classmethod
    def of(cls, tenant: Tenant) -> "Customer":
        return cls(tenant.pk, tenant.name)

    def key_for(self, own_key: str, of: str = "call") -> str:
        """Two customers may use the same uuid or idempotency key."""
        return f"resold-{of}:{self.id}:{own_key}"


class CallCharge(NamedTuple):
    tenant_id: int
    call_id: int
    uuid: str
    cost_type: str
    number: str  # international digits
    started_at: datetime
    ended_at: datetime | None
    talk_seconds: int  # 0 if not answered
    cost: Decimal | None  # at most 6 places; None if unrated
    cost_per_minute: Decimal | None
    customer: Customer | None = None  # on a wholesale charge

    @property
    def hold_key(self) -> str:
        return self.customer.key_for(self.uuid) if self.customer else HOLD_KEY_PREFIX + self.uuid


class Hold(NamedTuple):
    id: int
    status: str
    tokens: int
    created_at: datetime


def post_calls(accounts: Mapping[int, Account], charges: Iterable[CallCharge]) -> None:
    """Give each answered, priced call its usage entry, and settle the hold of any call that has one."""
    draft_calls(accounts, charges).write()


def drop_pending_entries(call_ids: Sequence[int], is_wholesale: bool = False) -> None:
    """For authorised calls that no longer wait for a price. Each is left free to have a usage entry after all."""
    pending = Entry.objects.filter(kind=Kind.CALL, call_id__in=call_ids, status=Status.PENDING)
    dropped = Entry.objects.filter(
        pk__in=list(pending.at_level(is_wholesale=is_wholesale).values_list("pk", flat=True))
    )
    dropped.drop(timezone.now())
    dropped.update(call_id=None)


def is_plain(account: Account) -> bool:
    """Whether its calls simply cost their price, so that drafting them makes no query."""
    return not (account.has_had_plan or account.has_had_holds or account.max_daily_spend is not None)


def draft_calls(accounts: Mapping[int, Account], charges: Iterable[CallCharge]) -> EntryBatch:
    """Work the entries out without writing them."""
    entry_batch = EntryBatch()
    # The plain accounts' running figures: sequence, credit and tokens.
    plain = {
        tenant_id: [account.last_sequence, account.credit_balance, account.token_balance]
        for tenant_id, account in accounts.items()
        if is_plain(account)
    }
    others: list[CallCharge] = []
    now, add_row = entry_batch.now, entry_batch.plain_calls.append
    for charge in charges:
        tenant_id, call_id, _, cost_type, _, started_at, ended_at, seconds, cost, cost_per_minute, customer = charge
        running = plain.get(tenant_id)
        if running is None:
            others.append(charge)
        elif seconds and cost is not None:
            credit = -int(cost * _MICROS)
            running[0] = sequence = running[0] + 1
            running[1] = balance = running[1] + credit
            units, rate = (seconds + 59) // 60, _credit_per_unit(cost_per_minute)
            row = (
                tenant_id, sequence, credit, balance, running[2], now, "call",
                started_at, ended_at, cost_type, call_id, seconds, units, rate,
            )  # fmt: skip
            if customer:
                entry_batch.plain_resold_calls.append(row + customer)
            else:
                add_row(row)
    for tenant_id, (sequence, balance, _tokens) in plain.items():
        account = accounts[tenant_id]
        if sequence != account.last_sequence:
            account.last_sequence, account.credit_balance = sequence, balance
            entry_batch.accounts[tenant_id] = account
    if others:
        _draft_with_plans_and_holds(entry_batch, accounts, [CallCharge._make(charge) for charge in others])
    return entry_batch


def _draft_with_plans_and_holds(
    entry_batch: EntryBatch, accounts: Mapping[int, Account], charges: Sequence[CallCharge]
) -> None:
    tenant_ids = {charge.tenant_id for charge in charges}
    with acting_for(*tenant_ids):
        holds = _unsettled_holds([charge for charge in charges if accounts[charge.tenant_id].has_had_holds])
        spenders = load_spenders(entry_batch, (accounts[tenant_id] for tenant_id in tenant_ids))
    for charge in charges:
        spender = spenders[charge.tenant_id]
        hold = holds.pop((charge.tenant_id, charge.hold_key), None) if holds else None
        if hold and hold.status == Status.PROGRESSING and reserves_tokens(spender.account):
            spender.release(hold.id, hold.tokens)
        if charge.talk_seconds and charge.cost is not None:
            _book(spender, charge, to_micros(charge.cost), hold)
        elif hold and charge.talk_seconds:
            entry_batch.unpriced_calls[hold.id] = (charge.call_id, charge.talk_seconds)
        elif hold:
            entry_batch.dropped_ids.append(hold.id)


def _book(spender: Spender, charge: CallCharge, cost: int, hold: Hold | None) -> None:
    cover = spender.cover(charge.cost_type, charge.number, charge.started_at)
    columns = {"id": hold.id, "created_at": hold.created_at, "idempotency_key": charge.hold_key} if hold else {}
    if charge.customer:
        columns.update(customer_id=charge.customer.id, description=charge.customer.name)
    spender.charge(
        Kind.CALL,
        cover,
        cost,
        started_units(charge.talk_seconds, cover.unit_seconds),
        charge.started_at,
        ended_at=charge.ended_at,
        cost_type=charge.cost_type,
        call_id=charge.call_id,
        usage_seconds=charge.talk_seconds,
        credit_per_unit=_credit_per_unit(charge.cost_per_minute, cover.unit_seconds),
        **columns,
    )


def hold_query(tenant_id: int, uuid: str) -> Query:
    """What posting a single call asks first, once it has the account's lock."""
    return _HOLD_OF_ONE, {"tenant": tenant_id, "key": HOLD_KEY_PREFIX + uuid}


def _unsettled_holds(charges: Sequence[CallCharge]) -> dict[tuple[int, str], Hold]:
    if not charges:
        return {}
    if charges[0].call_id == charges[-1].call_id and len(charges) <= 2:  # one call, at one level or both
        asked = ({"tenant": charge.tenant_id, "key": charge.hold_key} for charge in charges)
        rows = [row for each in asked for row in run_prepared(_HOLD_OF_ONE, each)]
    else:
        with connection.cursor() as cursor:
            keys = [charge.hold_key for charge in charges]
            cursor.execute(_HOLDS_OF_MANY, [[charge.tenant_id for charge in charges], keys])
            rows = cursor.fetchall()
    return {(tenant_id, key): Hold(*hold) for tenant_id, key, *hold in rows}
