"""Runs stored calls through the rating engine again, with a trial's rates. It only reads."""

from collections import defaultdict
from collections.abc import Callable
from datetime import date, datetime, time, timedelta
from decimal import ROUND_HALF_UP, Decimal
from itertools import chain
from typing import Any

from django.db.models import QuerySet
from django.utils import timezone

from billing_portal.api.fields import EARLIEST_YEAR, LATEST_YEAR
from billing_portal.database.replica import report_database
from billing_portal.errors import Refusal
from cdrs.intake.sources.preparation import Preparation
from cdrs.models import Cdr
from cdrs.record import ANSWERED, CallRecord
from rating.engine import CallKind, RateBook, Rater, SupplierBook
from rating.engine.book import home_of
from rating.engine.tables import load_states, load_tables, us_rules_of
from rating.imports.reading import zone_of
from rating.jurisdictions.rules import UsRules, lrn_in
from rating.matching import PriceList
from rating.models import Deck, Supplier, TenantDeck
from rating.pricing import Rounding
from reports.replay.candidates import Trial
from reports.replay.figures import Figures, Line, Replay, summed
from reports.replay.traffic import calls_of, sale_priced_by
from tenants.models import Tenant

USUAL_DAYS = 30
MOST_CALLS_IN_A_REQUEST = 1_000_000
NO_RATE = "No rate"
_MILLIONTH = Decimal("1e-6")

# Takes a call; gives its price on the side that is replayed, and the name of its destination.
Pricer = Callable[[Any], tuple[Decimal | None, str | None]]


def replay(
    trial: Trial, since: date | None = None, until: date | None = None, *, most_calls: int | None = None
) -> Replay:
    """Both days count. Without them, it takes the last 30."""
    zone = zone_of(trial.owner)
    until = until or timezone.now().astimezone(zone).date()
    if not all(EARLIEST_YEAR <= day.year <= LATEST_YEAR for day in (since or until, until)):
        raise Refusal(f"Give days between the years {EARLIEST_YEAR} and {LATEST_YEAR}.", field="since")
    since = since or until - timedelta(days=USUAL_DAYS - 1)
    if since > until:
        raise Refusal("The period ends before it starts. Swap the dates.", field="until")
    starts, ends = (datetime.combine(day, time(), zone) for day in (since, until + timedelta(days=1)))
    calls = calls_of(trial.owner).using(report_database()).filter(started_at__gte=starts, started_at__lt=ends)
    calls = calls.filter(kind=CallKind.PSTN).exclude(destination_number="")  # An erased number cannot be priced.
    calls = calls.filter(corrected_talk=None)  # A copy that was given back must not be replayed at its full price.
    if most_calls and calls[most_calls:].exists():
        message = f"This period has over {most_calls:,} calls. Choose a shorter one, or use the command replay_calls."
        raise Refusal(message, field="since")
    is_buying = isinstance(trial.owner, Deck) and trial.owner.kind == Deck.Kind.BUY
    sale = sale_priced_by(trial.owner)
    calls = calls.annotate(
        payer_id=sale.payer_id, price=sale.price, own_cost=sale.cost, sold_as=sale.destination, deck=sale.deck
    )
    tenants = Tenant.objects.in_bulk(set(chain(*calls.values_list("tenant_id", "payer_id").distinct())))
    calls = calls.filter(tenant_id__in=list(tenants))  # Another's first call may arrive meanwhile.
    cells = _add_up(calls, _buying(trial, tenants) if is_buying else _selling(trial, tenants), is_buying)
    parts = [(tenants[tenant_id], destination, figures) for (tenant_id, destination), figures in cells.items()]
    by_tenant = summed(Line(tenant.name, tenant.currency, figures, tenant.pk) for tenant, _, figures in parts)
    return Replay(
        candidate=trial.name,
        since=since,
        until=until,
        totals=summed(Line("Total", line.currency, line.figures) for line in by_tenant),
        by_tenant=by_tenant,
        by_destination=summed(Line(name, tenant.currency, figures) for tenant, name, figures in parts),
    )


def _add_up(calls: QuerySet[Cdr], price: Pricer, is_buying: bool) -> dict[tuple[int, str], Figures]:
    rows = calls.values_list(
        *("tenant_id", "destination_number", "number", "caller_number", "direction", "from_switch", "started_at"),
        *("duration_seconds", "sold_as", "deck", "price", "buy_cost", "exchange_rate"),
        *("source_id", "route", "lrn", "payer_id", "own_cost"),
        named=True,
    )
    cells: dict[tuple[int, str], Figures] = defaultdict(Figures)
    for call in rows.iterator(10_000):
        amount, destination = price(call)
        cell = cells[call.payer_id, destination or call.sold_as or NO_RATE]
        cell.calls += 1
        cell.talk_seconds += call.duration_seconds
        cell.unpriced_before += (call.buy_cost if is_buying else call.price) is None
        cell.unpriced_after += amount is None
        revenue = new_revenue = call.price
        cost = new_cost = call.own_cost
        if not is_buying:
            new_revenue = amount
        elif amount is not None:  # A call that loses its buy price has not become free.
            new_cost = _converted(amount, call.exchange_rate)
        cell.revenue_before += revenue or 0
        cell.revenue_after += new_revenue or 0
        cell.cost_before += cost or 0
        cell.cost_after += new_cost or 0
        # The same calls on both sides, or losing a loss-making call's price would look like a gain.
        if cost is not None and new_cost is not None and (revenue is not None or new_revenue is not None):
            cell.margin_before += (revenue or 0) - cost
            cell.margin_after += (new_revenue or 0) - new_cost
    return cells


def _converted(cost: Decimal | None, exchange_rate: Decimal | None) -> Decimal | None:
    if cost is None or exchange_rate is None:
        return None
    return (cost * exchange_rate).quantize(_MILLIONTH, ROUND_HALF_UP)


def _selling(trial: Trial, tenants: dict[int, Tenant]) -> Pricer:
    raters, is_deck = _raters(trial, tenants), isinstance(trial.owner, Deck)
    preparation = Preparation()

    def is_on_trial(deck: str | None, rater: Rater) -> bool:
        """A call keeps only its deck's name. One that the tenant no longer has was replaced by the one on trial."""
        if not is_deck or deck is None:
            return is_deck == (deck is not None)
        return deck == trial.owner.name or all(deck != other.deck for other in rater.price_lists)

    def price(call: Any) -> tuple[Decimal | None, str | None]:
        record = CallRecord("", call.caller_number, call.destination_number, call.started_at, 0, ANSWERED)
        record.direction, record.route = call.direction, call.route
        preparation.prepare(tenants[call.tenant_id], record, call.source_id, CallKind.PSTN, call.number)
        rater = raters[call.payer_id]
        if call.payer_id != call.tenant_id:
            rater = rater.as_dialled_by(Rater(home_of(tenants[call.tenant_id]), (), {}))
        rating = rater.rate(
            record.dialled or record.destination_number,
            call.duration_seconds,
            call.started_at,
            call.caller_number,
            call.direction,
            call.from_switch,
            left_by_trunk=record.left_by_trunk,
            lrn=call.lrn or lrn_in(call.destination_number),
        )
        terms = rating.terms
        if not (is_on_trial(call.deck, rater) or (terms and is_on_trial(terms.deck, rater))):
            # The rates on trial have no say in this call, then or now, so it keeps what it was charged.
            return call.price, None
        return rating.cost, terms.destination if terms else None

    return price


def _raters(trial: Trial, tenants: dict[int, Tenant]) -> dict[int, Rater]:
    if isinstance(trial.owner, Tenant):
        rater = RateBook().rater(trial.owner)
        own, *shared = rater.price_lists
        return {
            trial.owner.pk: Rater(
                rater.home, [PriceList(trial.table, own.rounding, us_rules=trial.us_rules), *shared], {}
            )
        }
    own_tables = load_tables(list(tenants)).by_tenant
    stacks = TenantDeck.objects.filter(tenant__in=list(tenants)).select_related("deck").order_by("position")
    other_decks = {used.deck for used in stacks} - {trial.owner}
    tables = load_tables(deck_ids=[deck.pk for deck in other_decks]).by_deck if other_decks else {}
    priced_by = {deck.pk: (tables[deck.pk], us_rules_of(deck, tables[deck.pk])) for deck in other_decks}
    priced_by[trial.owner.pk] = trial.table, trial.us_rules
    own_rules = UsRules(states=load_states(own_tables.values()))
    price_lists = {
        pk: [PriceList(own_tables[pk], Rounding(tenant.rounding_mode, tenant.rounding_places), us_rules=own_rules)]
        for pk, tenant in tenants.items()
    }
    deck_lists: dict[tuple[int, Decimal, Rounding], PriceList] = {}
    for used in stacks:
        (table, rules), rounding = priced_by[used.deck_id], price_lists[used.tenant_id][0].rounding
        deck = PriceList(table, rounding, used.deck.name, used.markup_percent, us_rules=rules)
        price_lists[used.tenant_id].append(deck_lists.setdefault((used.deck_id, used.markup_percent, rounding), deck))
    return {pk: Rater(home_of(tenant), price_lists[pk], {}) for pk, tenant in tenants.items()}


class _TrialSupplierBook(SupplierBook):
    def __init__(self, supplier: Supplier, trial: Trial) -> None:
        super().__init__()
        rounding = Rounding(supplier.rounding_mode, supplier.rounding_places)
        self._price_lists[supplier.pk] = PriceList(trial.table, rounding, us_rules=trial.us_rules)


def _buying(trial: Trial, tenants: dict[int, Tenant]) -> Pricer:
    supplier = Supplier.objects.select_related("deck").filter(deck=trial.owner.pk).first()
    if supplier is None:
        raise Refusal(f"No supplier has the deck {trial.owner}, so it has no calls. Give it to a supplier first.")
    book, homes = _TrialSupplierBook(supplier, trial), {pk: home_of(tenant) for pk, tenant in tenants.items()}

    def price(call: Any) -> tuple[Decimal | None, str | None]:
        purchase = book.buy(
            supplier,
            call.number,
            call.duration_seconds,
            call.started_at,
            call.caller_number,
            call.direction,
            homes[call.tenant_id],
            supplier.currency,
            call.lrn or lrn_in(call.destination_number),
        )
        return purchase.cost, purchase.terms.destination if purchase.terms else None

    return price
