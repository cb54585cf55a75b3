"""Prices new calls, stores them with COPY and books them: the one way past the save hook."""

import json
from collections.abc import Callable, Iterator, Mapping, Sequence
from decimal import ROUND_HALF_UP, Decimal
from functools import lru_cache
from typing import Any, NamedTuple

from django.db import connection

from cdrs.causes import complete_cause
from cdrs.charging import Charge, Charger
from cdrs.intake.report import Report
from cdrs.record import INBOUND, CallRecord
from ledger.calls import post_calls
from ledger.models import Account
from rating.pricing import FREE
from tenants.models import Tenant

Call = tuple[Tenant, CallRecord]

# JSON goes as text: its binary form is a version byte and then the text, which is the same for many calls.
_COLUMNS = {
    "id": "int8", "tenant_id": "int8", "extension_id": "int8", "source_id": "int8", "call_import_id": "int8",
    "started_at": "timestamptz", "ended_at": "timestamptz", "duration_seconds": "int4", "ring_seconds": "int4",
    "uuid": "text", "caller_number": "text", "destination_number": "text", "direction": "text", "disposition": "text",
    "hangup_cause": "text", "q850_cause": "int4", "pdd": "numeric", "mos": "numeric", "account_code": "text",
    "trunk": "text", "details": "text", "from_switch": "bool", "is_history": "bool",
    "kind": "text", "number": "text", "rate_prefix": "text", "rate_destination": "text", "terms": "text",
    "bill_seconds": "int4", "cost": "numeric", "unrated_reason": "text",
    "supplier_id": "int8", "buy_cost": "numeric", "buy_terms": "text", "exchange_rate": "numeric",
}  # fmt: skip
_COPY = f"COPY cdrs_cdr ({', '.join(_COLUMNS)}) FROM STDIN (FORMAT BINARY)"
_NEW_IDS = """
    SELECT json_agg(nextval(sequence))
    FROM CAST(pg_get_serial_sequence('public.cdrs_cdr', 'id') AS regclass) AS sequence, generate_series(1, %s)
"""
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


class CallWriter:
    """Adds what it stores to `report`. It keeps the rates that it has read: make one for each import or request."""

    def __init__(self, origin: Origin, report: Report) -> None:
        self.origin = origin
        self.report = report
        self._whole_decks: Charger | None = None

    def write(self, accounts: Mapping[int, Account], calls: Sequence[Call], when_sent: Callable[[], None]) -> list[int]:
        """For calls known to be new, in the transaction that holds their accounts. Returns their ids."""
        if not calls:
            return []
        charge = self._charging(calls)
        charges: list[Any] = []
        with connection.cursor() as cursor:
            cursor.execute(_NEW_IDS, [len(calls)])
            ids: list[int] = cursor.fetchone()[0]
            # Each call is priced as it is sent, so PostgreSQL indexes one part of the batch while we price the next.
            with connection.wrap_database_errors, cursor.copy(_COPY) as copy:
                copy.set_types(list(_COLUMNS.values()))
                for row in self._rows(ids, calls, charge, charges):
                    copy.write_row(row)
                when_sent()
        if not self.origin.is_history:
            post_calls(accounts, charges)
        self._count(calls, charges)
        return ids

    def rehearse(self, calls: Sequence[Call]) -> None:
        charge, from_switch = self._charging(calls), self.origin.from_switch
        self._count(calls, [charge(tenant, call, from_switch).for_ledger(tenant.pk, 0, call) for tenant, call in calls])

    def _charging(self, calls: Sequence[Call]) -> Callable[[Tenant, CallRecord, bool], Charge]:
        if self._whole_decks is None and len(calls) > _FEW_CALLS:
            self._whole_decks = Charger.for_many_calls()
        charger = self._whole_decks or Charger.for_these_calls(calls)
        charger.read_ahead(calls)
        if self.origin.is_history:
            return lambda tenant, record, from_switch: _as_history(charger.charge(tenant, record, from_switch), record)
        return charger.charge

    def _rows(
        self,
        ids: Sequence[int],
        calls: Sequence[Call],
        charge: Callable[[Tenant, CallRecord, bool], Charge],
        charges: list[Any],
    ) -> Iterator[tuple[Any, ...]]:
        """The same columns as `Cdr.take_charge` gives. What the ledger needs is added to `charges`."""
        source_id, import_id, from_switch, is_history = self.origin
        for call_id, (tenant, record) in zip(ids, calls, strict=True):
            direction, extension_id, talk_seconds, cost_type, rating, purchase = charge(tenant, record, from_switch)
            kind, number, terms, bill_seconds, cost, refusal = rating
            prefix = destination = stored_terms = cost_per_minute = None
            if terms:
                prefix, destination, cost_per_minute = terms.prefix, terms.destination, terms.tariff.cost_per_minute
                stored_terms = None if refusal else _JSONB + terms.stored_json
            supplier_id, buy_terms, buy_cost, exchange_rate = purchase or _NO_PURCHASE
            hangup_cause, q850_cause = _complete_cause(record.hangup_cause, record.q850_cause)
            tenant_id, uuid, started_at, ended_at = tenant.id, record.uuid, record.started_at, record.ended_at
            charges.append((
                tenant_id, call_id, uuid, cost_type, number, started_at, ended_at, talk_seconds, cost, cost_per_minute,
            ))  # fmt: skip
            yield (
                call_id, tenant_id, extension_id, source_id, import_id,
                started_at, ended_at, record.duration_seconds, record.ring_seconds,
                uuid, record.caller_number, record.destination_number, direction, record.disposition,
                hangup_cause, q850_cause, record.pdd, record.mos, record.account_code,
                record.incoming_trunk if direction == INBOUND else record.trunk,
                _details_json(*record.details.items()) if record.details else None, from_switch, is_history,
                kind, number, prefix, destination, stored_terms,
                bill_seconds, cost, refusal if cost is None else None,
                supplier_id, buy_cost, buy_terms and _JSONB + buy_terms.stored_with_name_json, exchange_rate,
            )  # fmt: skip

    def _count(self, calls: Sequence[Call], charges: Sequence[Any]) -> None:
        report, costs = self.report, self.report.costs
        report.stored += len(calls)
        for (tenant, _), charge in zip(calls, charges, strict=True):
            talk_seconds, cost = charge[7], charge[8]
            if talk_seconds:
                report.answered += 1
                report.talk_seconds += talk_seconds
            if cost is None:
                report.unrated += 1
            elif cost:
                costs[tenant.currency] = costs.get(tenant.currency, 0) + cost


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
