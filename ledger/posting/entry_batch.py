"""The one way into the entry table: entries are worked out in memory, on locked accounts, then written together."""

from collections.abc import Mapping, Sequence
from contextlib import nullcontext
from datetime import date, datetime
from typing import Any, NamedTuple

from django.db import connection
from django.utils import timezone
from psycopg.types.json import Jsonb

from billing_portal.errors import Refusal
from ledger.models import Account, Entry, PlanMonth, Status
from ledger.models.kinds import MEANINGS
from tenants.backend.prepared import committing_along, run_prepared
from tenants.isolation.contexts import public_context

LARGEST_BALANCE = 4 * 10**18
_COPY_FROM_ROWS = 20
_ENTRIES_OF_A_CALL = 2  # if it is resold


class Row(NamedTuple):
    """An entry's columns. A plain call's row is a bare tuple of those before `customer_id`, or before `tokens`."""

    tenant_id: int
    sequence: int | None
    credit: int
    credit_balance: int
    token_balance: int
    created_at: datetime
    kind: str
    started_at: datetime
    ended_at: datetime | None = None
    cost_type: str = ""
    call_id: int | None = None
    usage_seconds: int = 0
    units: int = 0
    credit_per_unit: int = 0

    customer_id: int | None = None
    description: str = ""

    tokens: int = 0
    tokens_per_unit: int = 0
    covered_credit: int = 0
    idempotency_key: str | None = None
    request_digest: str | None = None
    corrects_id: int | None = None
    source_id: int | None = None
    allowance_month: date | None = None
    allowance_credit: int | None = None
    allowance_tokens: int | None = None
    updated_at: datetime | None = None
    facts: Jsonb | None = None
    pool_tokens: Jsonb | None = None

    id: int | None = None


_COPY_TYPES = {
    "CharField": "text",
    "TextField": "text",
    "DateTimeField": "timestamptz",
    "DateField": "date",
    "IntegerField": "int4",
    "JSONField": "jsonb",
}
_TYPES = [_COPY_TYPES.get(Entry._meta.get_field(name).get_internal_type(), "int8") for name in Row._fields]

_SAME_KEY = "ON CONFLICT (tenant_id, idempotency_key) WHERE idempotency_key IS NOT NULL"
_NOT_IN_ROW = [field.column for field in Entry._meta.concrete_fields if field.column not in Row._fields]
_REPLACE = f"""
    UPDATE ledger_entry SET {", ".join(f"{name} = %s" for name in Row._fields[:-1])},
        {", ".join(f"{name} = DEFAULT" for name in _NOT_IN_ROW)}
    WHERE id = %s
"""
_MOVE_ACCOUNT = """
    UPDATE ledger_account SET credit_balance = %s, token_balance = %s, last_sequence = %s, spend_day = %s,
        spent_on_day = %s
    WHERE tenant_id = %s
"""
_MOVE_ACCOUNTS = """
    UPDATE ledger_account SET credit_balance = credit, token_balance = tokens, last_sequence = sequence,
        spend_day = day, spent_on_day = spent
    FROM unnest(%s::bigint[], %s::bigint[], %s::bigint[], %s::date[], %s::bigint[], %s::bigint[])
        AS moved (credit, tokens, sequence, day, spent, id)
    WHERE tenant_id = id
"""
_POOL_FIGURES = (
    *("tokens_left", "credit_left", "tokens_granted", "tokens_overused", "credit_overused"),
    *("tokens_carried", "carry_over_cap"),
)
_POOL_COLUMNS = ("tenant_id", "month", "pool", "is_expired", *_POOL_FIGURES)
_SAVE_MONTHS = f"""
    INSERT INTO ledger_planmonth ({", ".join(_POOL_COLUMNS)})
    SELECT * FROM unnest(%s::bigint[], %s::date[], %s::text[], %s::boolean[]{", %s::bigint[]" * len(_POOL_FIGURES)})
    ON CONFLICT (tenant_id, month, pool) DO UPDATE
    SET {", ".join(f"{name} = excluded.{name}" for name in ("is_expired", *_POOL_FIGURES))}
"""


class EntryBatch:
    """Make one after locking the accounts, so that its time follows that of their earlier entries."""

    def __init__(self) -> None:
        self.now = timezone.now()
        self.accounts: dict[int, Account] = {}
        self.plain_calls: list[tuple[Any, ...]] = []
        self.plain_resold_calls: list[tuple[Any, ...]] = []
        self.rows: list[Row] = []
        self.months: dict[tuple[int, date, str], PlanMonth] = {}
        self.dropped_ids: list[int] = []
        self.unpriced_calls: dict[int, tuple[int, int]] = {}  # a hold's id: its call's id and talk time

    def add(
        self,
        account: Account,
        kind: str,
        *,
        credit: int = 0,
        tokens: int = 0,
        facts: Mapping[str, Any] | None = None,
        pool_tokens: Sequence[tuple[str, int]] | None = None,
        **columns: Any,
    ) -> None:
        """Book an entry. With `id` and `created_at` it takes the place of that hold or pending entry."""
        _require_known(kind)
        account.last_sequence += 1
        account.credit_balance += credit
        account.token_balance += tokens
        if abs(account.credit_balance) > LARGEST_BALANCE or abs(account.token_balance) > LARGEST_BALANCE:
            raise Refusal("This would take the balance past what an account can hold. Check the amount.")
        self.accounts[account.tenant_id] = account
        columns.setdefault("started_at", self.now)
        created_at = columns.pop("created_at", self.now)
        self.rows.append(
            Row(
                account.tenant_id,
                account.last_sequence,
                credit,
                account.credit_balance,
                account.token_balance,
                created_at,
                str(kind),
                tokens=tokens,
                updated_at=self.now if "id" in columns else None,
                facts=Jsonb(facts) if facts else None,
                pool_tokens=Jsonb(pool_tokens) if pool_tokens else None,
                **columns,
            )
        )

    def add_pending(self, account: Account, kind: str, **columns: Any) -> Entry:
        """Store at once an entry that waits for a price or an approval. It moves no balance until `add` replaces it."""
        _require_known(kind)
        return Entry.objects.create(
            tenant_id=account.tenant_id,
            kind=kind,
            status=Status.PENDING,
            created_at=self.now,
            credit_balance=account.credit_balance,
            token_balance=account.token_balance,
            **{"started_at": self.now} | columns,
        )

    @staticmethod
    def add_hold(columns: Mapping[str, Any], renewed: Sequence[str]) -> None:
        """Store a hold at once. If there is one with its key, these columns of it are renewed."""
        changes = ", ".join(f"{name} = excluded.{name}" for name in renewed)
        statement = f"{_insert_hold(columns)} {_SAME_KEY} DO UPDATE SET updated_at = excluded.created_at, {changes}"
        run_prepared(statement, list(columns.values()))

    @staticmethod
    def add_hold_if(columns: Mapping[str, Any], condition: str, parameters: Sequence[Any]) -> bool:
        """Store a new hold at once, in the statement that asks this SQL condition. Whether it was stored."""
        statement = f"{_insert_hold(columns)} WHERE {condition} {_SAME_KEY} DO NOTHING RETURNING id"
        return bool(run_prepared(statement, [*columns.values(), *parameters]))

    @staticmethod
    def add_both_holds_if(
        retail: Mapping[str, Any], wholesale: Mapping[str, Any], condition: str, parameters: Sequence[Any]
    ) -> bool:
        """`add_hold_if` for a resold call. The second is stored only if the first is."""
        statement = f"""
            WITH retail AS ({_insert_hold(retail)} WHERE {condition} {_SAME_KEY} DO NOTHING RETURNING id)
            {_insert_hold(wholesale)} FROM retail {_SAME_KEY} DO NOTHING RETURNING id"""
        return bool(run_prepared(statement, [*retail.values(), *parameters, *wholesale.values()]))

    def keep(self, month: PlanMonth) -> None:
        self.months[month.tenant_id, month.month, month.pool] = month

    @property
    def is_empty(self) -> bool:
        return not (self.accounts or self.months or self.dropped_ids or self.unpriced_calls)

    def write(self, *, is_last: bool = False) -> None:
        """Store everything, in a fixed number of statements. Call it once. `is_last` if the transaction ends here."""
        if self.is_empty:
            return
        replacements = [row for row in self.rows if row.id]
        new_rows = [row[:-1] for row in self.rows if not row.id]
        with public_context():
            self._close_waiting_entries()
            statements: list[tuple[str, Sequence[Any]]] = []
            if len(replacements) <= _ENTRIES_OF_A_CALL:
                statements += [(_REPLACE, row) for row in replacements]
                replacements = []
            else:
                run_prepared("DELETE FROM ledger_entry WHERE id = ANY(%s)", [[row.id for row in replacements]])
            for rows in (self.plain_calls, self.plain_resold_calls, new_rows, replacements):
                if len(rows) >= _COPY_FROM_ROWS:
                    _copy(rows)
                elif rows:
                    statements.append(_insert(rows))
            if self.accounts:
                statements.append(self._move_accounts())
            if self.months:
                statements.append(self._save_months())
            if statements:
                entries = len(self.plain_calls) + len(self.plain_resold_calls) + len(self.rows)
                with committing_along() if is_last else nullcontext():
                    _send_together(statements, prepared=0 < entries <= _ENTRIES_OF_A_CALL)

    def _move_accounts(self) -> tuple[str, Sequence[Any]]:
        moves = [
            (each.credit_balance, each.token_balance, each.last_sequence, each.spend_day, each.spent_on_day, tenant_id)
            for tenant_id, each in self.accounts.items()
        ]
        if len(moves) == 1:
            return _MOVE_ACCOUNT, moves[0]
        return _MOVE_ACCOUNTS, _columns(moves)

    def _close_waiting_entries(self) -> None:
        if self.dropped_ids:
            Entry.objects.filter(pk__in=self.dropped_ids).drop(self.now)
        if self.unpriced_calls:
            released = {"status": "pending", "credit": 0, "tokens": 0, "units": 0, "updated_at": self.now}
            pending = [
                Entry(pk=pk, call_id=call_id, usage_seconds=seconds, **released)
                for pk, (call_id, seconds) in self.unpriced_calls.items()
            ]
            Entry.objects.bulk_update(pending, ["call_id", "usage_seconds", *released])

    def _save_months(self) -> tuple[str, Sequence[Any]]:
        months = [tuple(getattr(each, name) for name in _POOL_COLUMNS) for each in self.months.values()]
        return _SAVE_MONTHS, _columns(months)


def _require_known(kind: str) -> None:
    if kind not in MEANINGS:
        raise ValueError(f"{kind!r} is no kind of entry. Classify it in ledger.models.kinds.")


def _insert_hold(columns: Mapping[str, Any]) -> str:
    return f"INSERT INTO ledger_entry ({', '.join(columns)}) SELECT {', '.join(['%s'] * len(columns))}"


def _send_together(statements: Sequence[tuple[str, Sequence[Any]]], *, prepared: bool) -> None:
    """In one round trip. Prepared, they are the parts of one statement, which run in no set order."""
    texts = [sql for sql, _ in statements]
    parameters = [value for _, values in statements for value in values]
    if prepared:
        parts = ", ".join(f"part{place} AS ({sql})" for place, sql in enumerate(texts))
        run_prepared(f"WITH {parts} SELECT", parameters)
    else:
        with connection.cursor() as cursor:
            cursor.execute(";".join(texts), parameters)


def _columns(rows: Sequence[tuple[Any, ...]]) -> list[list[Any]]:
    return [list(column) for column in zip(*rows, strict=True)]


def _insert(rows: Sequence[tuple[Any, ...]]) -> tuple[str, list[Any]]:
    width = len(rows[0])
    places = ", ".join([f"({', '.join(['%s'] * width)})"] * len(rows))
    sql = f"INSERT INTO ledger_entry ({', '.join(Row._fields[:width])}) VALUES {places}"
    return sql, [value for row in rows for value in row]


def _copy(rows: Sequence[tuple[Any, ...]]) -> None:
    width = len(rows[0])
    sql = f"COPY ledger_entry ({', '.join(Row._fields[:width])}) FROM STDIN (FORMAT BINARY)"
    with connection.cursor() as cursor, connection.wrap_database_errors, cursor.copy(sql) as copy:
        copy.set_types(_TYPES[:width])
        for row in rows:
            copy.write_row(row)
