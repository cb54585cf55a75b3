"""Prices calls in bulk, as the rows that the writer stores and books."""

import json
from collections.abc import Iterable, Iterator, Sequence
from decimal import ROUND_HALF_UP, Decimal
from functools import cache, lru_cache
from typing import Any, NamedTuple

from billing_portal.database.binary_copy import NULL, boolean, int4, int8, jsonb, numeric, text, timestamptz
from cdrs.causes import complete_cause
from cdrs.charging import Charge, Charger
from cdrs.record import INBOUND, CallRecord
from rating.engine import Purchase
from rating.pricing import FREE
from tenants.models import Tenant

Call = tuple[Tenant, CallRecord]
# The values of COLUMNS, ready for COPY, and those of a ledger.calls.CallCharge, whose call_id is still to be set.
PricedCall = tuple[bytes, list[Any]]

COLUMNS = """
    source_id call_import_id from_switch is_history
    tenant_id account_code trunk kind direction disposition unrated_reason hangup_cause q850_cause
    extension_id started_at ended_at duration_seconds bill_seconds ring_seconds
    uuid caller_number destination_number number details cost
    pdd mos
    rate_prefix rate_destination terms
    supplier_id buy_cost buy_terms exchange_rate
""".split()  # noqa: SIM905
_NO_QUALITY, _NO_RATE, _NO_PURCHASE = NULL * 2, NULL * 3, NULL * 4
_FREE = numeric(FREE.cost)
_MICRO = Decimal("1e-6")
_FEW_CALLS = 200


class Origin(NamedTuple):
    source_id: int | None = None
    import_id: int | None = None
    from_switch: bool = True
    is_history: bool = False


class CallPricer:
    """It keeps the rates that it has read: make one for each import or request."""

    def __init__(self, origin: Origin) -> None:
        self.origin = origin
        self._whole_decks: Charger | None = None

    def prepare(self, calls: Sequence[Call]) -> Iterable[PricedCall]:
        """Reads what these calls need. They are priced, with no query, as the result is gone through."""
        if not calls:
            return ()
        if self._whole_decks is None and len(calls) > _FEW_CALLS:
            self._whole_decks = Charger.for_many_calls()
        charger = self._whole_decks or Charger.for_these_calls(calls)
        charger.read_ahead(calls)
        return self._price(charger, calls)

    def _price(self, charger: Charger, calls: Sequence[Call]) -> Iterator[PricedCall]:
        """The same columns as `Cdr.take_charge` gives."""
        source_id, import_id, from_switch, is_history = self.origin
        origin = int8(source_id) + int8(import_id) + boolean(from_switch) + boolean(is_history)
        ids, seconds, names = cache(int8), cache(int4), cache(text)
        shared_details: dict[int, bytes] = {}
        for tenant, record in calls:
            charge = charger.charge(tenant, record, from_switch)
            if is_history:
                charge = _as_history(charge, record)
            direction, extension_id, talk_seconds, cost_type, rating, purchase = charge
            kind, number, terms, bill_seconds, cost, refusal = rating
            rate, cost_per_minute = _NO_RATE, None
            if terms:
                rate = text(terms.prefix) + text(terms.destination) + NULL if refusal else terms.for_copy
                cost_per_minute = terms.tariff.cost_per_minute
            tenant_id, uuid, started_at, ended_at = tenant.id, record.uuid, record.started_at, record.ended_at
            details = shared_details.get(id(record.details))
            if details is None:
                details = _details(*record.details.items()) if record.details else NULL
                shared_details[id(record.details)] = details
            row = b"".join((
                origin,
                _circumstances(
                    tenant_id, record.account_code, record.incoming_trunk if direction == INBOUND else record.trunk,
                    kind, direction, record.disposition, refusal if cost is None else None,
                    record.hangup_cause, record.q850_cause,
                ),
                ids(extension_id), timestamptz(started_at), timestamptz(ended_at),
                seconds(record.duration_seconds), seconds(bill_seconds), seconds(record.ring_seconds),
                text(uuid), names(record.caller_number), text(record.destination_number), text(number),
                details,
                _FREE if cost is FREE.cost else numeric(cost),
                _NO_QUALITY if record.pdd is record.mos is None else numeric(record.pdd) + numeric(record.mos),
                rate,
                _purchase(purchase) if purchase else _NO_PURCHASE,
            ))  # fmt: skip
            booking = [
                tenant_id, None, uuid, cost_type, number, started_at, ended_at, talk_seconds, cost, cost_per_minute,
            ]  # fmt: skip
            yield row, booking


@lru_cache(maxsize=8192)
def _details(*items: tuple[str, object]) -> bytes:
    return jsonb(json.dumps(dict(items)))


@lru_cache(maxsize=8192)
def _circumstances(
    tenant_id: int,
    account_code: str | None,
    trunk: str | None,
    kind: str,
    direction: str,
    disposition: str,
    unrated_reason: str | None,
    hangup_cause: str | None,
    q850_cause: int | None,
) -> bytes:
    """The columns that many calls have in common."""
    hangup_cause, q850_cause = complete_cause(hangup_cause, q850_cause)
    names = (account_code, trunk, kind, direction, disposition, unrated_reason, hangup_cause)
    return int8(tenant_id) + b"".join(map(text, names)) + int4(q850_cause)


def _purchase(purchase: Purchase) -> bytes:
    supplier_id, terms, cost, exchange_rate = purchase
    return int8(supplier_id) + numeric(cost) + (terms.with_name_for_copy if terms else NULL) + numeric(exchange_rate)


def _as_history(charge: Charge, record: CallRecord) -> Charge:
    """Another system billed it, so none of our prices applies."""
    cost = record.reported_cost
    if cost is not None:
        cost = cost.quantize(_MICRO, ROUND_HALF_UP)
    elif not charge.talk_seconds or (charge.rating.cost == 0 and not charge.rating.terms):
        cost = FREE.cost
    rating = charge.rating._replace(terms=None, bill_seconds=charge.talk_seconds, cost=cost, refusal=None)
    return charge._replace(rating=rating, purchase=None)
