"""Prices calls in bulk, as the rows that the writer stores and books."""

import json
from collections.abc import Callable, Sequence
from decimal import ROUND_HALF_UP, Decimal
from functools import lru_cache, partial
from typing import Any, NamedTuple

from cdrs.causes import complete_cause
from cdrs.charging import Charge, Charger
from cdrs.record import INBOUND, CallRecord
from rating.pricing import FREE
from tenants.models import Tenant

Call = tuple[Tenant, CallRecord]
# The values of COLUMNS and those of a ledger.calls.CallCharge. In both, the second is the call's id, still to be set.
PricedCall = tuple[list[Any], list[Any]]

# JSON goes as text: its binary form is a version byte and then the text, which is the same for many calls.
COLUMNS = {
    "tenant_id": "int8", "id": "int8", "extension_id": "int8", "source_id": "int8", "call_import_id": "int8",
    "started_at": "timestamptz", "ended_at": "timestamptz", "duration_seconds": "int4", "ring_seconds": "int4",
    "uuid": "text", "caller_number": "text", "destination_number": "text", "direction": "text", "disposition": "text",
    "hangup_cause": "text", "q850_cause": "int4", "pdd": "numeric", "mos": "numeric", "account_code": "text",
    "trunk": "text", "details": "text", "from_switch": "bool", "is_history": "bool",
    "kind": "text", "number": "text", "rate_prefix": "text", "rate_destination": "text", "terms": "text",
    "bill_seconds": "int4", "cost": "numeric", "unrated_reason": "text",
    "supplier_id": "int8", "buy_cost": "numeric", "buy_terms": "text", "exchange_rate": "numeric",
}  # fmt: skip
_JSONB = "\x01"
_NO_PURCHASE = (None, None, None, None)
_MICRO = Decimal("1e-6")
_FEW_CALLS = 200

_complete_cause = lru_cache(maxsize=1024)(complete_cause)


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

    def prepare(self, calls: Sequence[Call]) -> Callable[[], list[PricedCall]]:
        """Reads what these calls need. The function that it returns prices them, and any thread may run that."""
        if not calls:
            return list
        if self._whole_decks is None and len(calls) > _FEW_CALLS:
            self._whole_decks = Charger.for_many_calls()
        charger = self._whole_decks or Charger.for_these_calls(calls)
        charger.read_ahead(calls)
        return partial(self._price, charger, calls)

    def _price(self, charger: Charger, calls: Sequence[Call]) -> list[PricedCall]:
        """The same columns as `Cdr.take_charge` gives."""
        source_id, import_id, from_switch, is_history = self.origin
        priced = []
        for tenant, record in calls:
            charge = charger.charge(tenant, record, from_switch)
            if is_history:
                charge = _as_history(charge, record)
            direction, extension_id, talk_seconds, cost_type, rating, purchase = charge
            kind, number, terms, bill_seconds, cost, refusal = rating
            prefix = destination = stored_terms = cost_per_minute = None
            if terms:
                prefix, destination, cost_per_minute = terms.prefix, terms.destination, terms.tariff.cost_per_minute
                stored_terms = None if refusal else _JSONB + terms.stored_json
            supplier_id, buy_terms, buy_cost, exchange_rate = purchase or _NO_PURCHASE
            hangup_cause, q850_cause = record.hangup_cause, record.q850_cause
            if hangup_cause is not None or q850_cause is not None:
                hangup_cause, q850_cause = _complete_cause(hangup_cause, q850_cause)
            tenant_id, uuid, started_at, ended_at = tenant.id, record.uuid, record.started_at, record.ended_at
            row = [
                tenant_id, None, extension_id, source_id, import_id,
                started_at, ended_at, record.duration_seconds, record.ring_seconds,
                uuid, record.caller_number, record.destination_number, direction, record.disposition,
                hangup_cause, q850_cause, record.pdd, record.mos, record.account_code,
                record.incoming_trunk if direction == INBOUND else record.trunk,
                _details_json(*record.details.items()) if record.details else None, from_switch, is_history,
                kind, number, prefix, destination, stored_terms,
                bill_seconds, cost, refusal if cost is None else None,
                supplier_id, buy_cost, buy_terms and _JSONB + buy_terms.stored_with_name_json, exchange_rate,
            ]  # fmt: skip
            booking = [
                tenant_id, None, uuid, cost_type, number, started_at, ended_at, talk_seconds, cost, cost_per_minute,
            ]  # fmt: skip
            priced.append((row, booking))
        return priced


@lru_cache(maxsize=8192)
def _details_json(*items: tuple[str, object]) -> str:
    return _JSONB + json.dumps(dict(items))


def _as_history(charge: Charge, record: CallRecord) -> Charge:
    """Another system billed it, so none of our prices applies."""
    cost = record.reported_cost
    if cost is not None:
        cost = cost.quantize(_MICRO, ROUND_HALF_UP)
    elif not charge.talk_seconds or (charge.rating.cost == 0 and not charge.rating.terms):
        cost = FREE.cost
    rating = charge.rating._replace(terms=None, bill_seconds=charge.talk_seconds, cost=cost, refusal=None)
    return charge._replace(rating=rating, purchase=None)
