"""The one definition of a call's row: which columns a record and its charge fill, and with what.

The save hook and the repairs take the row as plain values, and an import takes it as bytes for COPY. Both forms can be
joined with `+`, so `_row_maker` serves the two.
"""

import json
from collections.abc import Callable, Iterable
from datetime import datetime
from decimal import Decimal
from functools import lru_cache
from itertools import chain
from struct import Struct
from typing import Any, NamedTuple

from billing_portal.database import binary_copy
from billing_portal.database.binary_copy import instant
from cdrs.causes import complete_cause
from cdrs.charging import Charge
from cdrs.record import INBOUND, CallRecord
from cdrs.wholesale import WholesaleCharge
from rating.pricing import FREE
from rating.terms import Terms

ROW_COLUMNS = """
    tenant_id account_code trunk kind direction disposition unrated_reason hangup_cause q850_cause route
    extension_id caller_number started_at ended_at duration_seconds bill_seconds ring_seconds
    uuid destination_number number channels details cost
    pdd mos lrn leg_of as_written
    rate_prefix rate_destination terms
    supplier_id buy_cost buy_terms exchange_rate
""".split()  # noqa: SIM905
# Those that come from the charge. `sql/immutable_calls.sql` lets each side be filled in once.
SELL_COLUMNS = ("kind", "number", "rate_prefix", "rate_destination", "terms", "bill_seconds", "cost", "unrated_reason")
BUY_COLUMNS = ("supplier_id", "buy_cost", "buy_terms", "exchange_rate")
# Only a resold call's row has these, after the others.
WHOLESALE_COLUMNS = (
    *("wholesale_tenant_id", "wholesale_cost", "wholesale_bill_seconds"),
    *("wholesale_terms", "wholesale_unrated_reason"),
)
CHARGE_COLUMNS = ("direction", "extension_id", *SELL_COLUMNS, *BUY_COLUMNS)

_pack_times, _pack_length = Struct("!i8si8s7i").pack, Struct("!i").pack
_wholesale_tenant = lru_cache(maxsize=1024)(binary_copy.int8)

RowMaker = Callable[[int, CallRecord, Charge], Any]


class _Kept(dict[int, Any]):
    """What was made of objects that calls share, by their ids, as they are slow to hash."""

    def __init__(self, most: int) -> None:
        self._most = most
        self._alive: list[object] = []  # or an id could be used again

    def keep(self, shared: object, made: Any) -> Any:
        if len(self) >= self._most:
            self.clear()
            self._alive.clear()
        self._alive.append(shared)
        self[id(shared)] = made
        return made


class _Form(NamedTuple):
    """How each type of value is written."""

    join: Callable[[Iterable[Any]], Any]
    int4: Callable[[int | None], Any]
    int8: Callable[[int | None], Any]
    numeric: Callable[[Decimal | None], Any]
    text: Callable[[str | None], Any]
    own: Callable[..., Any]  # what differs from call to call, as `_own_bytes` takes it: quicker than one at a time
    document: Callable[[Any], Any]
    remembered: Callable[[Callable[..., Any]], Callable[..., Any]]  # makes a function keep its results, or not


def _row_maker(form: _Form, start: Any) -> RowMaker:
    """An import spends much of its time here, so whatever calls have in common is written once."""
    join, int4, int8, numeric, text, own, document, remembered = form
    ids, callers = remembered(int8), remembered(text)
    null = text(None)
    free, nothing_rare, no_rate, no_purchase = numeric(FREE.cost), null * 5, null * 3, null * 4

    @remembered
    def circumstances(
        tenant_id: int, route: str | None, cause: str | None, q850: int | None, *names: str | None
    ) -> Any:
        cause, q850 = complete_cause(cause, q850)
        return join((start, int8(tenant_id), *map(text, names), text(cause), int4(q850), text(route)))

    sold, bought_at, described = _Kept(65_536), _Kept(65_536), _Kept(4096)

    def named(terms: Terms) -> Any:
        return text(terms.prefix) + text(terms.destination)

    def row(tenant_id: int, record: CallRecord, charge: Charge) -> Any:
        direction, extension_id, _, _, rating, purchase, _ = charge
        kind, number, terms, bill_seconds, cost, refusal = rating
        rate, bought, rare = no_rate, no_purchase, nothing_rare
        if terms and refusal:
            rate = named(terms) + null
        elif terms:
            rate = sold.get(id(terms)) or sold.keep(
                terms, text(terms.prefix) + text(terms.destination) + document(terms.stored)
            )
        if purchase:
            supplier_id, supplier_terms, buy_cost, exchange_rate = purchase
            stored = supplier_terms and supplier_terms.stored_with_name
            buy_terms = bought_at.get(id(stored)) or bought_at.keep(stored, document(stored))
            bought = ids(supplier_id) + numeric(buy_cost) + buy_terms + numeric(exchange_rate)
        details = described.get(id(record.details)) or described.keep(record.details, document(record.details))
        if not (record.pdd is record.mos is record.lrn is record.leg_of is record.as_written is None):
            quality = numeric(record.pdd) + numeric(record.mos)
            rare = quality + text(record.lrn) + text(record.leg_of) + document(record.as_written)
        return join((
            circumstances(
                tenant_id, record.route, record.hangup_cause, record.q850_cause,
                record.account_code, record.incoming_trunk if direction == INBOUND else record.trunk,
                kind, direction, record.disposition, refusal if cost is None else None,
            ),
            null if extension_id is None else ids(extension_id), callers(record.caller_number),
            own(
                record.started_at, record.ended_at, record.duration_seconds, bill_seconds, record.ring_seconds,
                record.uuid, record.destination_number, number, record.channels,
            ),
            details, free if cost is FREE.cost else numeric(cost),
            rare, rate, bought,
        ))  # fmt: skip

    return row


def _plain(*values: object) -> tuple[object, ...]:
    return values


def _own_bytes(
    started_at: datetime,
    ended_at: datetime | None,
    talk_seconds: int,
    bill_seconds: int,
    ring_seconds: int | None,
    uuid: str,
    destination: str,
    number: str,
    channels: str | None,
) -> bytes:
    if ended_at is None or ring_seconds is None:
        moments = map(binary_copy.timestamptz, (started_at, ended_at))
        seconds = map(binary_copy.int4, (talk_seconds, bill_seconds, ring_seconds))
        return b"".join((*moments, *seconds, *map(binary_copy.text, (uuid, destination, number, channels))))
    a, b, c = uuid.encode(), destination.encode(), number.encode()
    d = b"" if channels is None else channels.encode()
    times = _pack_times(
        8, instant(started_at), 8, instant(ended_at), 4, talk_seconds, 4, bill_seconds, 4, ring_seconds, len(a)
    )
    d_length = binary_copy.NULL if channels is None else _pack_length(len(d))
    return b"".join((times, a, _pack_length(len(b)), b, _pack_length(len(c)), c, d_length, d))


def _jsonb(value: object) -> bytes:
    return binary_copy.jsonb(json.dumps(value) if value else None)


_PLAIN = _Form(lambda parts: tuple(chain(*parts)), _plain, _plain, _plain, _plain, _plain, _plain, lambda work: work)
_BINARY = _Form(
    b"".join,
    binary_copy.int4,
    binary_copy.int8,
    binary_copy.numeric,
    binary_copy.text,
    _own_bytes,
    _jsonb,
    lru_cache(maxsize=16_384),
)


def row_values(tenant_id: int, record: CallRecord, charge: Charge) -> dict[str, Any]:
    return dict(zip(ROW_COLUMNS, _row_maker(_PLAIN, ())(tenant_id, record, charge), strict=True))


def wholesale_bytes(charge: WholesaleCharge) -> bytes:
    """WHOLESALE_COLUMNS, for COPY."""
    _, _, terms, bill_seconds, cost, refusal = charge.rating
    return b"".join((
        _wholesale_tenant(charge.tenant_id), binary_copy.numeric(cost), binary_copy.int4(bill_seconds),
        terms.with_name_for_copy if terms else binary_copy.NULL,
        binary_copy.text(refusal) if cost is None else binary_copy.NULL,
    ))  # fmt: skip


def copy_row_maker(start: bytes) -> RowMaker:
    """Keep it for a whole import. Each row is `start`, and then ROW_COLUMNS."""
    return _row_maker(_BINARY, start)
