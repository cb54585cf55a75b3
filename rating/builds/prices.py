"""The sell prices that a recipe gives: today's, and a new one from each date on which a supplier's changes."""

from collections.abc import Iterator
from datetime import datetime
from decimal import Decimal
from functools import partial
from typing import Any, NamedTuple

from billing_portal.errors import Refusal
from rating.builds.recipes import PICKS, Recipe
from rating.deckfiles import DeckRow
from rating.decks.call_costs import typical_cost
from rating.decks.rows import jurisdiction_prices, with_amounts
from rating.decks.timelines import PriceTimeline, Steps, as_charged, dated_rows, exchange_steps, rows_from
from rating.decks.wholesale import WholesalePrices
from rating.models import Deck, Rate
from rating.models.rates import MAX_PRICE
from rating.scopes import OUTBOUND
from tenants.wholesale import wholesale_tenant_of

_BY_THE_MINUTE = (
    *("cost_per_minute", "first_cost_per_minute"),
    *("intrastate_cost_per_minute", "indeterminate_cost_per_minute"),
)


class Built(NamedTuple):
    """A prefix's rows follow one another, and the first has no start if it holds from the beginning."""

    costs: list[DeckRow]  # the buy prices that were taken, in the deck's currency
    prices: list[DeckRow]


def check_build(deck: Deck, recipe: Recipe, since: datetime) -> None:
    if deck.kind != Deck.Kind.SELL:
        raise Refusal(f"{deck} is a buy deck. Build into a sell deck.")
    if deck.is_a_resellers and (recipe.suppliers or not recipe.from_cost):
        raise Refusal(f"{deck} is a reseller's, so it is built from that reseller's own cost. Name no suppliers.")
    if recipe.from_cost and not deck.is_a_resellers:
        raise Refusal(f"{deck.seller} is no reseller, and has no wholesale prices. Build {deck} from suppliers.")
    recipe.check()
    if recipe.from_cost:
        return
    for supplier in recipe.suppliers:
        if exchange_steps(supplier.deck.currency, deck.currency, since) is None:
            message = f"{supplier} charges in {supplier.deck.currency}. Enter an exchange rate to {deck.currency}."
            raise Refusal(message, field="suppliers")
    rates = Rate.objects.filter(deck__supplier__in=recipe.suppliers, direction=OUTBOUND, is_short_code=False)
    if not rates.matchable().not_ended(since).exists():
        raise Refusal("These suppliers have no outbound rates in force. Import their decks first.", field="suppliers")


def build_prices(deck: Deck, recipe: Recipe, since: datetime) -> Built:
    check_build(deck, recipe, since)
    built = Built([], [])
    for costs in _costs(deck, recipe, since):
        built.costs.extend(dated_rows(costs, since))
        built.prices.extend(dated_rows([(at, cost and _price(cost, recipe)) for at, cost in costs], since))
    if recipe.from_cost and not built.prices:
        raise Refusal(f"{deck.seller} has no wholesale prices yet. Build {deck} once its provider has set them.")
    return built


def _costs(deck: Deck, recipe: Recipe, since: datetime) -> Iterator[Steps[DeckRow | None]]:
    if wholesale_tenant := wholesale_tenant_of(deck):
        yield from WholesalePrices(wholesale_tenant, since).steps(recipe.markups_by_prefix.keys())
        return
    timelines = []
    for supplier in recipe.suppliers:
        exchange_rates = exchange_steps(supplier.deck.currency, deck.currency, since)
        # Of a supplier's prices by origin or hour, only the dearest is safe to sell on.
        rows = as_charged(rows_from(supplier.deck, since), supplier.deck)
        timelines.append(PriceTimeline(rows, max, since, exchange_rates))
    # Each supplier splits the world in its own way, so every prefix of any of them gets a price.
    prefixes = {prefix for timeline in timelines for prefix in timeline.prefixes} | recipe.markups_by_prefix.keys()
    for prefix in sorted(prefixes):
        moments = sorted(set().union(*(timeline.moments(prefix) for timeline in timelines)))
        yield [(at, _cost(prefix, at, timelines, recipe)) for at in moments]


def _cost(prefix: str, at: datetime, timelines: list[PriceTimeline], recipe: Recipe) -> DeckRow | None:
    matches = [(row, timeline.factor(at)) for timeline in timelines if (row := timeline.match(prefix, at))]
    longest = max((row for row, _ in matches), key=lambda row: len(row.prefix), default=None)
    if longest is None or (longest.prefix != prefix and prefix not in recipe.markups_by_prefix):
        return None
    offers = [_converted(row, factor) for row, factor in matches if row.status == Rate.ACTIVE]
    if not offers:
        return DeckRow(prefix, longest.destination, Decimal(0), 60, status=Rate.BLOCKED)
    unconditional: dict[str, Any] = {"origin_prefixes": (), "time_band": "", "pinned": False}
    row = offers[0] if len(offers) == 1 else _picked(offers, recipe.pick)
    return row._replace(
        prefix=prefix, destination=longest.destination, effective_from=None, effective_to=None, **unconditional
    )


def _converted(row: DeckRow, exchange_rate: Decimal) -> DeckRow:
    return row if exchange_rate == 1 else with_amounts(row, exchange_rate.__mul__)


def _picked(offers: list[DeckRow], pick: str) -> DeckRow:
    by_state = any(len(set(jurisdiction_prices(row))) > 1 for row in offers)
    if not by_state and not any(row.per_call or row.minimum_charge or row.maximum_charge for row in offers):
        return PICKS[pick](offers, key=lambda row: (row.cost_per_minute, row.connect_fee))
    # The price per minute says too little about these.
    row = PICKS[pick](offers, key=typical_cost)
    if by_state and pick == "dearest" and not any(offer.per_call for offer in offers):
        interstate, intrastate, indeterminate = map(max, *map(jurisdiction_prices, offers))
        return row._replace(
            cost_per_minute=interstate,
            intrastate_cost_per_minute=intrastate,
            indeterminate_cost_per_minute=indeterminate,
        )
    return row


def _price(cost: DeckRow, recipe: Recipe) -> DeckRow:
    if cost.status != Rate.ACTIVE:
        return cost
    percent = recipe.markup_percent if cost.is_short_code else recipe.markup_for(cost.prefix)
    prices: dict[str, Any] = {
        name: recipe.minute_price(price, percent)
        for name in _BY_THE_MINUTE
        if (price := getattr(cost, name)) is not None
    }
    row = with_amounts(cost, partial(recipe.sell_price, fixed=Decimal(0), percent=percent))._replace(**prices)
    if max(*prices.values(), row.connect_fee, row.minimum_charge or 0, row.maximum_charge or 0) > MAX_PRICE:
        raise Refusal(f"{row.prefix} would cost over {MAX_PRICE:,}. Check its buy price and the exchange rate.")
    return row
