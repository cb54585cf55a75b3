"""What a call is charged: the one set of steps that the save hook, bulk intake and repairs all take."""

from collections.abc import Iterable, Sequence
from itertools import chain
from typing import NamedTuple

from cdrs.cost_types import cost_type_of
from cdrs.record import ANSWERED, INBOUND, LEFT_BY_TRUNK, OUTBOUND, STAYED_INSIDE, CallRecord
from cdrs.wholesale import WholesaleCharge, WholesalePricer
from ledger.catalogue.numbers import NumberDirectory, numbers_query
from ledger.posting.calls import CallCharge
from rating.dialling.numbers import SHORT_NUMBER_DIGITS, bare_number, dialling_plan, is_short
from rating.engine import CallKind, Purchase, RateBook, Rater, Rating, SupplierBook
from rating.jurisdictions.rules import lrn_in, routing_number
from rating.pricing import FREE, new_tuple
from tenants.backend.prepared import reading_along
from tenants.models import OPERATOR_SELLER_ID, Tenant

# The contexts in which Asterisk, FreePBX and FreeSWITCH receive calls from a trunk, as they are shipped.
TRUNK_CONTEXTS = ("from-trunk", "from-pstn", "from-did", "from-sip-external", "ext-did", "incoming", "public")

_INTERNAL = CallKind.INTERNAL.value
_STAYED_INSIDE = Rating(_INTERNAL, "", None, *FREE)


class Charge(NamedTuple):
    direction: str
    extension_id: int | None
    talk_seconds: int
    cost_type: str
    rating: Rating
    purchase: Purchase | None
    wholesale: WholesaleCharge | None = None

    def for_ledger(self, tenant_id: int, call_id: int, record: CallRecord) -> CallCharge:
        rating = self.rating
        return CallCharge(
            tenant_id,
            call_id,
            record.uuid,
            self.cost_type,
            rating.number,
            record.started_at,
            record.ended_at,
            self.talk_seconds,
            rating.cost,
            rating.terms.tariff.cost_per_minute if rating.terms else None,
        )


class Charger:
    """Use it in the public context, for one import or request: it keeps the rates that it has read."""

    def __init__(self, rates: RateBook, suppliers: SupplierBook, numbers: NumberDirectory) -> None:
        self.rates = rates
        self.suppliers = suppliers
        self.numbers = numbers
        self.wholesale = WholesalePricer(rates, numbers)

    @classmethod
    def for_many_calls(cls) -> "Charger":
        return cls(RateBook(), SupplierBook(), NumberDirectory.load())

    @classmethod
    def for_these_calls(cls, calls: Iterable[tuple[Tenant, CallRecord]]) -> "Charger":
        """Reads only what could bear on these calls."""
        dialled: set[str] = set()
        matched: set[str] = set()
        lrns: set[str] = set()
        tenants: dict[int, Tenant] = {}
        for tenant, record in calls:
            destination = record.dialled or record.destination_number
            plan = dialling_plan(tenant.country)
            bare = plan.without_privacy_code(bare_number(destination))
            dialled |= {destination, bare, record.extension_number or record.caller_number}
            matched |= {plan.international(destination) or "", bare}
            lrns.add(record.lrn or lrn_in(record.destination_number))
            tenants[tenant.pk] = tenant
            if tenant.seller_id != OPERATOR_SELLER_ID:
                dialled.add(plan.international(destination) or "")  # its wholesale tenant may be in another country
        rates = RateBook(dialled | lrns)
        with reading_along(numbers_query(matched)):
            if len(tenants) == 1:
                rates.load(tenants.values())
            return cls(rates, SupplierBook(matched | lrns), NumberDirectory.load(matched))

    def read_ahead(self, calls: Sequence[tuple[Tenant, CallRecord]]) -> None:
        """After this, charging these calls makes no query, so it can go on while the connection is busy."""
        self.rates.trim()
        tenants = {id(tenant): tenant for tenant, _ in calls}.values()
        self.rates.load(tenants)
        self.wholesale.read_ahead(tenant for tenant in tenants if tenant.seller_id != OPERATOR_SELLER_ID)
        records = [record for _, record in calls]
        self.suppliers.read_ahead(
            chain(
                (record.supplier_id for record in records),
                (record.trunk for record in records),
                (record.incoming_trunk for record in records),
                (record.details.get("carrier_address") for record in records if record.details),
            )
        )

    def charge(self, tenant: Tenant, record: CallRecord, from_switch: bool) -> Charge:
        rater = self.rates.rater(tenant)
        destination = record.dialled or record.destination_number
        caller, started_at, supplier_id = record.caller_number, record.started_at, record.supplier_id
        talk_seconds = record.duration_seconds if record.disposition == ANSWERED and not record.leg_of else 0
        if ";" in record.destination_number and not record.lrn:
            record.lrn = routing_number(lrn_in(record.destination_number))
        assigned = None
        if self.numbers.by_number:
            assigned = self.numbers.find(rater.home.plan.international(destination) or "", started_at)
        is_ours = assigned is not None and assigned.tenant_id == tenant.id
        direction = record.direction or OUTBOUND
        if not record.direction and record.route != LEFT_BY_TRUNK:
            # An inbound call is mostly free, so nothing that a reseller sets may make an outgoing one pass for it.
            ours = None if tenant.seller_id == OPERATOR_SELLER_ID else self.wholesale.rater_for(tenant)
            if self._comes_from_outside(record, rater, is_ours) and (
                ours is None or self._comes_from_outside(record, ours, is_ours)
            ):
                direction = INBOUND
        chargeable = assigned is not None and is_ours and assigned.is_chargeable
        inbound = direction == INBOUND
        if record.route == STAYED_INSIDE:
            rating = _STAYED_INSIDE
        else:
            rating = rater.rate(
                destination, talk_seconds, started_at, caller, direction, from_switch, chargeable, False, record.lrn
            )
            if rating.kind == _INTERNAL and not inbound and self._went_outside(record, rater):
                rating = rater.rate(
                    destination, talk_seconds, started_at, caller, direction, from_switch, left_by_trunk=True
                )

        if inbound:
            extension = (record.channels and record.extension_number) or destination
        else:
            extension = record.extension_number or caller
        extension_id = record.extension_id or rater.extension_ids.get(extension)
        cost_type = cost_type_of(rating.kind == _INTERNAL, inbound, assigned)

        purchase = None
        if rating.kind != _INTERNAL or supplier_id:
            trunk = record.incoming_trunk if inbound else record.trunk
            address = record.details.get("carrier_address") if record.details else None
            if supplier := self.suppliers.find(supplier_id, trunk, address):
                purchase = self.suppliers.buy(
                    supplier,
                    rating.number,
                    talk_seconds,
                    started_at,
                    caller,
                    direction,
                    rater.home,
                    tenant.currency,
                    record.lrn,
                )
        wholesale = None
        if tenant.seller_id != OPERATOR_SELLER_ID:
            went_outside = rating.kind != _INTERNAL or self._went_outside(record, rater)
            wholesale = self.wholesale.charge(
                tenant, record, from_switch, direction, talk_seconds, rating, went_outside
            )
        return new_tuple(Charge, (direction, extension_id, talk_seconds, cost_type, rating, purchase, wholesale))

    def _comes_from_outside(self, record: CallRecord, rater: Rater, is_to_own_number: bool) -> bool:
        if record.left_by_trunk:
            return False
        if is_to_own_number or (record.details and record.details.get("context", "").startswith(TRUNK_CONTEXTS)):
            return True
        # Most calls are settled here, as they are made by an extension.
        if record.extension_number or len(record.caller_number) <= SHORT_NUMBER_DIGITS:
            return False
        dialled = record.dialled or record.destination_number
        destination = bare_number(dialled)
        if destination in rater.extension_ids:
            return _has_outside_caller(record, rater)
        destination = rater.home.plan.without_privacy_code(destination)
        if not is_short(destination) or rater.home.plan.is_emergency(destination):
            return False
        # Either a service such as 118960, or an extension that we were never told of, whose phone bears its number.
        is_a_service = record.trunk != destination and (
            self._went_outside(record, rater)
            or rater.rate_short_code(dialled, 0, record.started_at, record.caller_number)
        )
        return not is_a_service and _has_outside_caller(record, rater)

    def _went_outside(self, record: CallRecord, rater: Rater) -> bool:
        """Whether anything shows that a call to a short number, or to no number, reached a carrier."""
        address = record.details.get("carrier_address") if record.details else None
        if record.left_by_trunk or record.reported_cost or self.suppliers.find(None, record.trunk, address):
            return True
        # A switch presents a full number only to the outside.
        return len(record.caller_number) > SHORT_NUMBER_DIGITS and (
            rater.home.plan.is_service_number(bare_number(record.dialled or record.destination_number))
        )


def _has_outside_caller(record: CallRecord, rater: Rater) -> bool:
    caller = bare_number(record.caller_number)
    return not is_short(caller) and caller not in rater.extension_ids
