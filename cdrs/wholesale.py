"""What a reseller is charged for its customer's call: the wholesale tenant's price, whatever the customer's was."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from cdrs.cost_types import cost_type_of
from cdrs.record import INBOUND, STAYED_INSIDE, CallRecord
from ledger.catalogue.numbers import NumberDirectory
from ledger.posting.calls import CallCharge, Customer
from rating.dialling.numbers import bare_number, is_short
from rating.engine import CallKind, RateBook, Rater, Rating
from rating.pricing import new_tuple
from tenants.models import Tenant
from tenants.wholesale import wholesale_tenants

_INTERNAL = CallKind.INTERNAL.value


class WholesaleCharge(NamedTuple):
    tenant_id: int  # the wholesale tenant's
    customer: Customer
    cost_type: str
    rating: Rating

    @property
    def row_values(self) -> tuple[Any, ...]:
        """Of `cdrs.row.WHOLESALE_COLUMNS`."""
        _, _, terms, bill_seconds, cost, refusal = self.rating
        return self.tenant_id, cost, bill_seconds, terms and terms.stored_with_name, refusal if cost is None else None

    def beside(self, retail: Sequence[Any]) -> CallCharge:
        """Its booking, from the values of the customer's `CallCharge`."""
        _, number, terms, _, cost, _ = self.rating
        _, call_id, uuid, _, _, started_at, ended_at, talk_seconds, _, _, _ = retail
        per_minute = terms.tariff.cost_per_minute if terms else None
        return new_tuple(CallCharge, (
            self.tenant_id, call_id, uuid, self.cost_type, number, started_at, ended_at, talk_seconds,
            cost, per_minute, self.customer,
        ))  # fmt: skip


class _Resale(NamedTuple):
    tenant_id: int
    customer: Customer
    rater: Rater


class WholesalePricer:
    """A part of `cdrs.charging.Charger`, whose rates and numbers it shares."""

    def __init__(self, rates: RateBook, numbers: NumberDirectory) -> None:
        self._rates, self._numbers = rates, numbers
        self._resales: dict[int, _Resale | None] = {}

    def read_ahead(self, tenants: Iterable[Tenant]) -> None:
        new = [tenant for tenant in tenants if tenant.pk not in self._resales]
        by_seller = wholesale_tenants(tenant.seller_id for tenant in new)
        self._rates.load(by_seller.values())
        for tenant in new:
            self._resales[tenant.pk] = None
            if wholesale := by_seller.get(tenant.seller_id):
                rater = self._rates.rater(wholesale).as_dialled_by(self._rates.rater(tenant))
                self._resales[tenant.pk] = _Resale(wholesale.pk, Customer.of(tenant), rater)

    def rater_for(self, tenant: Tenant) -> Rater | None:
        """None if the tenant's seller is no reseller."""
        resale = self._resale_of(tenant)
        return resale.rater if resale else None

    def _resale_of(self, tenant: Tenant) -> _Resale | None:
        if tenant.id not in self._resales:
            self.read_ahead([tenant])
        return self._resales[tenant.id]

    def charge(
        self,
        tenant: Tenant,
        record: CallRecord,
        from_switch: bool,
        direction: str,
        talk_seconds: int,
        retail: Rating,
        went_outside: bool,
    ) -> WholesaleCharge | None:
        """None if the tenant's seller is no reseller."""
        if not (resale := self._resale_of(tenant)):
            return None
        tenant_id, customer, rater = resale
        destination, inbound = record.dialled or record.destination_number, direction == INBOUND
        assigned = None
        if self._numbers.by_number:
            number = retail.number or rater.home.plan.international(destination) or ""
            assigned = self._numbers.find(number, record.started_at, at_wholesale=True)
        rating = retail
        if record.route != STAYED_INSIDE:
            if retail.kind == _INTERNAL and went_outside and _is_priced_outside(record, rater):
                rater = Rater(rater.home, rater.price_lists, {})
            chargeable = assigned is not None and assigned.tenant_id == tenant_id and assigned.is_chargeable
            rating = rater.rate(
                destination, talk_seconds, record.started_at, record.caller_number, direction,
                from_switch, chargeable, went_outside, record.lrn,
            )  # fmt: skip
        cost_type = cost_type_of(rating.kind == _INTERNAL, inbound, assigned)
        return new_tuple(WholesaleCharge, (tenant_id, customer, cost_type, rating))


def _is_priced_outside(record: CallRecord, rater: Rater) -> bool:
    """Whether a listed extension is also a local number or a short code, should the call have left by a trunk."""
    dialled = record.dialled or record.destination_number
    return not is_short(bare_number(dialled)) or bool(
        rater.rate_short_code(dialled, 0, record.started_at, record.caller_number)
    )
