"""Prices calls in bulk, as the rows that the writer stores and books."""

from collections.abc import Iterable, Iterator, Sequence
from decimal import ROUND_HALF_UP, Decimal
from typing import Any, NamedTuple

from billing_portal.database.binary_copy import boolean, int8
from cdrs.chargers import Chargers
from cdrs.charging import Charge, Charger
from cdrs.record import CallRecord
from cdrs.row import ROW_COLUMNS, copy_row_maker, wholesale_bytes
from cdrs.wholesale import WholesaleCharge
from rating.pricing import FREE
from tenants.models import Tenant

Call = tuple[Tenant, CallRecord]
# The values of COLUMNS, ready for COPY, and those of a ledger.calls.CallCharge, whose call_id is still to be set.
PricedCall = tuple[bytes, list[Any]]

COLUMNS = ("source_id", "call_import_id", "from_switch", "is_history", *ROW_COLUMNS)
_MICRO = Decimal("1e-6")


class ResoldBooking(list[Any]):
    """The booking of a call whose row also has the wholesale columns."""

    __slots__ = ("wholesale",)
    wholesale: WholesaleCharge


class Origin(NamedTuple):
    source_id: int | None = None
    import_id: int | None = None
    from_switch: bool = True
    is_history: bool = False


class CallPricer:
    """It keeps the rates that it has read: make one for each import or request."""

    def __init__(self, origin: Origin) -> None:
        self.origin = origin
        self._chargers = Chargers()
        source_id, import_id, from_switch, is_history = origin
        self._row_of = copy_row_maker(int8(source_id) + int8(import_id) + boolean(from_switch) + boolean(is_history))

    def prepare(self, calls: Sequence[Call]) -> Iterable[PricedCall]:
        """Reads what these calls need. They are priced, with no query, as the result is gone through."""
        if not calls:
            return ()
        return self._price(self._chargers.ready_for(calls), calls)

    def _price(self, charger: Charger, calls: Sequence[Call]) -> Iterator[PricedCall]:
        from_switch, is_history, row_of = self.origin.from_switch, self.origin.is_history, self._row_of
        for tenant, record in calls:
            charge = charger.charge(tenant, record, from_switch)
            if is_history:
                charge = _as_history(charge, record)
            _, _, talk_seconds, cost_type, rating, _, wholesale = charge
            terms, tenant_id = rating.terms, tenant.id
            booking = [
                tenant_id, None, record.uuid, cost_type, rating.number, record.started_at, record.ended_at,
                talk_seconds, rating.cost, terms.tariff.cost_per_minute if terms else None, None,
            ]  # fmt: skip
            if wholesale:
                resold = ResoldBooking(booking)
                resold.wholesale = wholesale
                yield row_of(tenant_id, record, charge) + wholesale_bytes(wholesale), resold
            else:
                yield row_of(tenant_id, record, charge), booking


def _as_history(charge: Charge, record: CallRecord) -> Charge:
    """Another system billed it, so none of our prices applies."""
    cost = record.reported_cost
    if cost is not None:
        cost = cost.quantize(_MICRO, ROUND_HALF_UP)
    elif not charge.talk_seconds or (charge.rating.cost == 0 and not charge.rating.terms):
        cost = FREE.cost
    rating = charge.rating._replace(terms=None, bill_seconds=charge.talk_seconds, cost=cost, refusal=None)
    wholesale = charge.wholesale
    if wholesale:
        is_free = not charge.talk_seconds or (wholesale.rating.cost == 0 and not wholesale.rating.terms)
        wholesale = wholesale._replace(rating=rating._replace(cost=FREE.cost if is_free else None))
    return charge._replace(rating=rating, purchase=None, wholesale=wholesale)
