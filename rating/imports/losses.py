"""Warns where an import would leave a number sold for less than it is bought, or than its shared deck asks."""

import heapq
from collections.abc import Collection, Iterator
from datetime import datetime
from decimal import Decimal

from django.db.models import Min

from billing_portal.money import amount_text
from rating.comparing import PrefixPrices, Shortfall, shortfalls
from rating.deckfiles import DeckRow
from rating.engine import SupplierBook
from rating.models import Deck, Owner, Rate, Supplier, TenantDeck
from rating.models.decks import markup_factor
from rating.rows import rows_in_force
from tenants.models import Tenant

EXAMPLES = 5
MOST_WARNINGS = 10


def loss_warnings(owner: Owner, rows: Collection[DeckRow], at: datetime) -> list[str]:
    """`rows` are the owner's rates as they would stand. The others are read as they stand at `at`."""
    if isinstance(owner, Deck) and owner.kind == Deck.Kind.BUY:
        warnings = list(_as_buy_side(owner, rows, at))
    else:
        warnings = list(_as_sell_side(owner, rows, at))
    if len(warnings) > MOST_WARNINGS:
        more = len(warnings) - MOST_WARNINGS
        return [*warnings[:MOST_WARNINGS], f"{more:,} more comparisons of sell and buy prices gave such a warning."]
    return warnings


def _as_sell_side(owner: Owner, rows: Collection[DeckRow], at: datetime) -> Iterator[str]:
    suppliers = list(Supplier.objects.select_related("deck").order_by("name"))
    used = TenantDeck.objects.filter(tenant=owner).first() if isinstance(owner, Tenant) else None
    if not suppliers and not used:
        return
    sell = PrefixPrices(rows, min, _lowest_markup(owner))
    for supplier in suppliers:
        yield from _compare(owner, sell, supplier.deck, PrefixPrices(rows_in_force(supplier.deck, at), max), at)
    if used:
        deck = PrefixPrices(rows_in_force(used.deck, at), max, markup_factor(used.markup_percent))
        if hidden := [gap for gap in shortfalls(sell, deck) if gap.prefix in deck.rows and gap.prefix not in sell.rows]:
            yield f"These rates hide dearer prefixes of {used.deck}, {_examples(hidden)}."


def _as_buy_side(deck: Deck, rows: Collection[DeckRow], at: datetime) -> Iterator[str]:
    buy = None
    with_rates = Tenant.objects.filter(pk__in=Rate.objects.values("tenant_id")).order_by("name")
    sellers: list[Owner] = [*Deck.objects.filter(kind=Deck.Kind.SELL).order_by("name"), *with_rates]
    for seller in sellers:
        buy = buy or PrefixPrices(rows, max)
        yield from _compare(seller, PrefixPrices(rows_in_force(seller, at), min, _lowest_markup(seller)), deck, buy, at)


def _compare(seller: Owner, sell: PrefixPrices, buy_deck: Deck, buy: PrefixPrices, at: datetime) -> Iterator[str]:
    if not sell.rows or not buy.rows:
        return
    exchange_rate = SupplierBook().exchange_rate(buy_deck.currency, seller.currency, at)
    if exchange_rate is None:
        yield (
            f"{seller} was not compared with the buy prices of {buy_deck}. "
            f"Enter an exchange rate from {buy_deck.currency} to {seller.currency}."
        )
        return
    buy.factor = exchange_rate
    if losses := list(shortfalls(sell, buy)):
        markup = ", at its lowest markup," if sell.factor != 1 else ""
        yield f"{seller}{markup} would sell below the buy price of {buy_deck}, {_examples(losses)}."


def _lowest_markup(owner: Owner) -> Decimal:
    lowest = owner.tenant_decks.aggregate(low=Min("markup_percent"))["low"] if isinstance(owner, Deck) else None
    return markup_factor(lowest or Decimal(0))


def _examples(gaps: list[Shortfall]) -> str:
    worst = heapq.nsmallest(EXAMPLES, gaps, key=lambda gap: (gap.price - gap.floor, gap.prefix))
    listed = ", ".join(f"{gap.prefix} ({amount_text(gap.price)} against {amount_text(gap.floor)})" for gap in worst)
    count = f"{len(gaps):,} {'prefix' if len(gaps) == 1 else 'prefixes'}"
    return f"for {count}: {listed}{' and more' if len(gaps) > EXAMPLES else ''}"
