"""Prices our recent calls with every supplier, to see where each is cheapest and what moving would save."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import timedelta
from decimal import Decimal
from functools import cached_property

from django.db.models import QuerySet
from django.db.models.functions import Coalesce
from django.utils import timezone

from billing_portal.database.replica import report_database
from billing_portal.errors import Refusal
from cdrs.models import Cdr
from cdrs.record import INBOUND
from rating.engine import CallKind
from rating.engine.book import home_of
from rating.imports.running import collecting_later
from rating.models import Supplier
from reports.routing.carriers import Carrier, Carriers
from tenants.models import Tenant

USUAL_DAYS, MOST_DAYS = 30, 366
_ZERO = Decimal(0)


@dataclass
class Offer:
    """One carrier, for one prefix's calls."""

    carrier: Carrier
    talk_seconds: int  # of all the prefix's calls
    cost: Decimal | None = _ZERO  # of all of them; None if it would not carry every one
    moved_cost: Decimal = _ZERO  # of those whose present cost is known
    carried_seconds: int = 0
    is_cheapest: bool = False

    @property
    def cost_per_minute(self) -> Decimal | None:
        return None if self.cost is None else round(self.cost * 60 / self.talk_seconds, 6)

    @property
    def carried_percent(self) -> Decimal:
        return round(Decimal(100 * self.carried_seconds) / self.talk_seconds, 1)


@dataclass
class Line:
    prefix: str
    destination: str
    offers: list[Offer]
    calls: int = 0
    talk_seconds: int = 0
    present_cost: Decimal = _ZERO  # at today's prices, with the carriers that the calls went by

    @cached_property
    def ranked(self) -> list[Offer]:
        """Of two at the same cost, the one that has the calls now comes first."""
        able = (offer for offer in self.offers if offer.cost is not None)
        return sorted(able, key=lambda offer: (offer.cost, -offer.carried_seconds))

    @property
    def cheapest(self) -> Offer | None:
        return self.ranked[0] if self.ranked else None

    @property
    def saving(self) -> Decimal:
        return max(self.present_cost - self.cheapest.moved_cost, _ZERO) if self.cheapest else _ZERO


@dataclass
class Share:
    """Where one carrier is cheapest."""

    supplier: Supplier
    prefixes: int
    talk_seconds: int
    carried_seconds: int
    saving: Decimal


@dataclass
class RoutingTable:
    carriers: Carriers
    days: int
    lines: list[Line] = field(default_factory=list)  # the largest saving first
    unpriced_calls: int = 0  # that none of the carriers has a price for
    unplaced_calls: int = 0  # that went by none of them, so that their saving is unknown

    @property
    def calls(self) -> int:
        return sum(line.calls for line in self.lines)

    @property
    def present_cost(self) -> Decimal:
        return sum((line.present_cost for line in self.lines), _ZERO)

    @property
    def saving(self) -> Decimal:
        return sum((line.saving for line in self.lines), _ZERO)

    @property
    def shares(self) -> list[Share]:
        shares = []
        for index, carrier in enumerate(self.carriers.compared):
            won = [line for line in self.lines if line.offers[index].is_cheapest]
            carried = sum(line.offers[index].carried_seconds for line in self.lines)
            seconds, saving = sum(line.talk_seconds for line in won), sum((line.saving for line in won), _ZERO)
            shares.append(Share(carrier.supplier, len(won), seconds, carried, saving))
        return shares

    @property
    def warnings(self) -> list[str]:
        counts = {
            "Calls that none of these suppliers has a price for, which are left out": self.unpriced_calls,
            "Calls whose own supplier is unknown or has no price here, which add to no saving": self.unplaced_calls,
        }
        return self.carriers.warnings + [f"{text}: {count:,}." for text, count in counts.items() if count]

    def matching(self, text: str) -> list[Line]:
        digits, words = text.strip().lstrip("+"), text.strip().lower()
        return [line for line in self.lines if line.prefix.startswith(digits) or words in line.destination.lower()]


@collecting_later()
def routing_table(
    suppliers: Sequence[Supplier] = (),
    days: int = USUAL_DAYS,
    currency: str | None = None,
    *,
    most_calls: int | None = None,
) -> RoutingTable:
    if not 1 <= days <= MOST_DAYS:
        raise Refusal(f"Take the calls of 1 to {MOST_DAYS} days.", field="days")
    now = timezone.now()
    calls = Cdr.objects.answered().using(report_database()).filter(kind=CallKind.PSTN).exclude(direction=INBOUND)
    calls = calls.filter(started_at__range=(now - timedelta(days=days), now)).exclude(destination_number="")
    # A copy that was given back has no talk left, and a lost hang-up only its true length.
    calls = calls.annotate(talk=Coalesce("corrected_talk__seconds", "duration_seconds")).filter(talk__gt=0)
    if most_calls and calls[most_calls:].exists():
        message = f"These days have over {most_calls:,} calls. Take fewer, or use the command routing_table."
        raise Refusal(message, field="days")
    table = RoutingTable(Carriers(suppliers, currency), days)
    if table.carriers.compared:
        table.lines = sorted(_add_up(table, calls), key=lambda line: (-line.saving, -line.talk_seconds, line.prefix))
    return table


def _add_up(table: RoutingTable, calls: QuerySet[Cdr]) -> list[Line]:
    carriers, lines = table.carriers, dict[str, Line]()
    places = {carrier.supplier.pk: index for index, carrier in enumerate(carriers.compared)}
    homes = {tenant.pk: home_of(tenant) for tenant in Tenant.objects.all()}
    columns = ("tenant_id", "supplier_id", "number", "talk", "started_at", "caller_number", "lrn")
    rows = calls.filter(tenant_id__in=list(homes)).values_list(*columns)
    for tenant_id, supplier_id, number, seconds, at, caller, lrn in rows.iterator(10_000):
        costs = [carrier.cost(number, seconds, at, caller, homes[tenant_id], lrn) for carrier in carriers.compared]
        prefix = carriers.prefix_of(number) or carriers.prefix_of(lrn or "")
        if prefix is None or all(cost is None for cost in costs):
            table.unpriced_calls += 1
            continue
        if prefix not in lines:
            lines[prefix] = Line(prefix, carriers.destinations[prefix], [Offer(each, 0) for each in carriers.compared])
        place = places.get(supplier_id or 0)
        table.unplaced_calls += place is None or costs[place] is None
        _add_call(lines[prefix], seconds, costs, place)
    for line in lines.values():
        if line.cheapest:
            line.cheapest.is_cheapest = True
    return list(lines.values())


def _add_call(line: Line, seconds: int, costs: list[Decimal | None], place: int | None) -> None:
    present_cost = None if place is None else costs[place]
    line.calls += 1
    line.talk_seconds += seconds
    line.present_cost += present_cost or 0
    if place is not None:
        line.offers[place].carried_seconds += seconds
    for offer, cost in zip(line.offers, costs, strict=True):
        offer.talk_seconds += seconds
        offer.cost = None if offer.cost is None or cost is None else offer.cost + cost
        if present_cost is not None:
            offer.moved_cost += cost or 0
