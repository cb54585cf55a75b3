"""Warns where an import would leave a number sold for less than it is bought, or than its shared decks ask."""

import heapq
from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta
from decimal import Decimal
from functools import cache, partial
from math import ceil

from django.db.models import Min, Q

from billing_portal.money import amount_text
from billing_portal.ui.formats import day
from rating.deckfiles import DeckRow
from rating.decks.stacks import stack_of
from rating.decks.timelines import Loss, PriceTimeline, as_charged, exchange_steps, losses_between, rows_from
from rating.decks.wholesale import WholesalePrices
from rating.models import Deck, Owner, Rate, Supplier, TenantDeck
from rating.models.decks import markup_factor
from rating.scopes import OUTBOUND
from tenants.models import Tenant
from tenants.wholesale import wholesale_tenant_of

EXAMPLES = 5
MOST_WARNINGS = 10
FORCED_BY_NOTICE = "The notice period forces"
_COST = "your cost"
_BELOW = "would sell below"


@dataclass(frozen=True)
class Routing:
    """Narrows the warnings to the buy prices that a build took, and those that calls have really been bought at."""

    costs: Collection[DeckRow]
    prefixes_used: Callable[[Deck], Collection[str]]


def loss_warnings(
    owner: Owner,
    rows: Iterable[DeckRow],
    at: datetime,
    held_until: datetime | None = None,
    routing: Routing | None = None,
    touched: Collection[str] | None = None,
) -> list[str]:
    """`rows` are the owner's rates as they would stand. Every moment from `at` on is compared.

    With `touched`, only the numbers that those of the owner's prefixes price.
    """
    if isinstance(owner, Deck) and owner.kind == Deck.Kind.BUY:
        warnings = list(_as_buy_side(owner, rows, at, touched))
    else:
        warnings = list(_as_sell_side(owner, rows, at, held_until, routing, touched))
    if len(warnings) > MOST_WARNINGS:
        more = len(warnings) - MOST_WARNINGS
        return [*warnings[:MOST_WARNINGS], f"{more:,} more comparisons of sell and buy prices gave such a warning."]
    return warnings


def below_cost_warnings(owner: Owner, at: datetime, prefix: str = "") -> list[str]:
    """For a reseller's stored rates, or those under one prefix. The operator's own get none."""
    if not (buyer := wholesale_tenant_of(owner)):
        return []
    sell = _selling(owner, rows_from(owner, at, prefix), at)
    losses = _losses(owner, sell, PriceTimeline(WholesalePrices(buyer, at, prefix).rows(), max, at))
    return list(_describe(owner, sell, _COST, [loss for loss in losses if loss.prefix.startswith(prefix)], None))


def without_costs(warnings: Iterable[str]) -> list[str]:
    """For those who may not know what calls cost: a warning of a loss quotes the buy price."""
    return [warning for warning in warnings if _BELOW not in warning]


def _as_sell_side(
    owner: Owner,
    rows: Iterable[DeckRow],
    at: datetime,
    held_until: datetime | None,
    routing: Routing | None,
    touched: Collection[str] | None,
) -> Iterator[str]:
    # A reseller buys from the operator, and is told nothing of those that the operator buys from.
    buyer = wholesale_tenant_of(owner)
    suppliers = [] if buyer else list(Supplier.objects.select_related("deck").order_by("name"))
    stack = stack_of(owner) if isinstance(owner, Tenant) else []
    if not buyer and not suppliers and not stack:
        return
    sell = _selling(owner, rows, at)

    def is_touched(loss: Loss) -> bool:
        return touched is None or loss.sell_prefix in touched or loss.prefix in touched

    if buyer or routing:
        costs = routing.costs if routing else WholesalePrices(buyer, at).rows() if buyer else ()
        losses = list(filter(is_touched, _losses(owner, sell, PriceTimeline(costs, max, at))))
        yield from _describe(owner, sell, _COST if buyer else "the buy price of its suppliers", losses, held_until)
    for deck in (supplier.deck for supplier in suppliers):
        used = routing.prefixes_used(deck) if routing else None
        if used is None or used:
            buy = PriceTimeline(as_charged(rows_from(deck, at), deck), max, at)
            yield from _compare(
                owner, sell, deck, buy, partial(_is_bought_at, used) if routing else is_touched, held_until
            )
    own, above = set(sell.prefixes), list[int]()
    for used_deck in stack:
        markup = [(at, markup_factor(used_deck.markup_percent))]
        shared = PriceTimeline(as_charged(rows_from(used_deck.deck, at), used_deck.deck), max, at, markup)
        hidden = [loss for loss in losses_between(sell, shared) if loss.prefix not in own and is_touched(loss)]
        if hidden := _not_taken_by({tuple(above)}, hidden, at):
            yield f"These rates hide dearer prefixes of {used_deck.deck}, {_examples(hidden, at)}."
        above.append(used_deck.deck_id)


def _as_buy_side(deck: Deck, rows: Iterable[DeckRow], at: datetime, touched: Collection[str] | None) -> Iterator[str]:
    def is_touched(loss: Loss) -> bool:
        return _is_bought_at(touched, loss) or loss.prefix in (touched or ())

    buy = None
    ours = Q(seller__wholesale_tenant=None)
    with_rates = Tenant.objects.filter(ours, pk__in=Rate.objects.values("tenant_id")).order_by("name")
    sellers: list[Owner] = [*Deck.objects.filter(ours, kind=Deck.Kind.SELL).order_by("name"), *with_rates]
    for seller in sellers:
        sell = _selling(seller, rows_from(seller, at), at)
        if sell.prefixes:
            buy = buy or PriceTimeline(as_charged(rows, deck), max, at)
            yield from _compare(seller, sell, deck, buy, is_touched)


def _is_bought_at(prefixes: Collection[str] | None, loss: Loss) -> bool:
    return prefixes is None or loss.buy_prefix in prefixes


def _selling(owner: Owner, rows: Iterable[DeckRow], at: datetime) -> PriceTimeline:
    lowest = owner.tenant_decks.aggregate(low=Min("markup_percent"))["low"] if isinstance(owner, Deck) else None
    return PriceTimeline(as_charged(rows, owner), min, at, [(at, markup_factor(lowest or Decimal(0)))])


def _compare(
    seller: Owner,
    sell: PriceTimeline,
    buy_deck: Deck,
    buy: PriceTimeline,
    matters: Callable[[Loss], bool],
    held_until: datetime | None = None,
) -> Iterator[str]:
    if not sell.prefixes or not buy.prefixes:
        return
    exchange_rates = exchange_steps(buy_deck.currency, seller.currency, sell.since)
    if exchange_rates is None:
        yield (
            f"{seller} was not compared with the buy prices of {buy_deck}. "
            f"Enter an exchange rate from {buy_deck.currency} to {seller.currency}."
        )
        return
    buy.factors = exchange_rates
    losses = list(filter(matters, _losses(seller, sell, buy)))
    yield from _describe(seller, sell, f"the buy price of {buy_deck.name}", losses, held_until)


def _losses(seller: Owner, sell: PriceTimeline, buy: PriceTimeline) -> list[Loss]:
    losses = list(losses_between(sell, buy))
    return _not_taken_by(_decks_above(seller), losses, sell.since) if losses and isinstance(seller, Deck) else losses


def _decks_above(deck: Deck) -> set[tuple[int, ...]]:
    """For each of the deck's tenants, the decks that are tried before it."""
    stacks: dict[int, list[int]] = {}
    placed = TenantDeck.objects.filter(tenant__in=deck.tenant_decks.values("tenant_id")).order_by("position")
    for tenant_id, deck_id in placed.values_list("tenant_id", "deck_id"):
        stacks.setdefault(tenant_id, []).append(deck_id)
    return {tuple(stack[: stack.index(deck.pk)]) for stack in stacks.values()} or {()}


def _not_taken_by(stacks: set[tuple[int, ...]], losses: list[Loss], at: datetime) -> list[Loss]:
    """Leaves out the prefixes that, in every one of these stacks, some deck prices for good."""

    @cache
    def priced(deck_id: int) -> set[str]:
        rates = Rate.objects.filter(deck=deck_id, direction=OUTBOUND, is_short_code=False, effective_to=None)
        return set(rates.matchable().plain().in_force(at).values_list("prefix", flat=True))

    def is_taken(prefix: str, stack: tuple[int, ...]) -> bool:
        return any(prefix[:end] in priced(deck_id) for deck_id in stack for end in range(1, len(prefix) + 1))

    return [loss for loss in losses if not all(is_taken(loss.prefix, stack) for stack in stacks)]


def _describe(
    seller: Owner, sell: PriceTimeline, floor: str, losses: list[Loss], held_until: datetime | None
) -> Iterator[str]:
    markup = ", at its lowest markup," if sell.factor(sell.since) != 1 else ""
    forced = [loss for loss in losses if held_until and loss.ends == held_until]
    if forced and held_until:
        days = ceil((held_until - min(loss.starts for loss in forced)) / timedelta(days=1))
        yield (
            f"{FORCED_BY_NOTICE} up to {days} {'day' if days == 1 else 'days'} at a loss: {seller}{markup} "
            f"{_BELOW} {floor}, {_examples(forced, sell.since)}."
        )
    if others := [loss for loss in losses if not held_until or loss.ends != held_until]:
        yield f"{seller}{markup} {_BELOW} {floor}, {_examples(others, sell.since)}."


def _examples(losses: list[Loss], now: datetime) -> str:
    worst = heapq.nsmallest(EXAMPLES, losses, key=lambda loss: (loss.gap.price - loss.gap.floor, loss.prefix))
    listed = ", ".join(_example(loss, now) for loss in worst)
    count = len({loss.prefix for loss in losses})
    more = " and more" if len(losses) > EXAMPLES else ""
    return f"for {count:,} {'prefix' if count == 1 else 'prefixes'}: {listed}{more}"


def _example(loss: Loss, now: datetime) -> str:
    gap = loss.gap
    parts = [
        f"{amount_text(gap.price)} against {amount_text(gap.floor)}",
        gap.jurisdiction,
        f"for a call of {gap.seconds:,} s" if gap.seconds else "",
        f"from {day(loss.starts)}" if loss.starts > now else "",
        f"until {day(loss.ends)}" if loss.ends else "",
    ]
    return f"{loss.prefix} ({' '.join(filter(None, parts))})"
