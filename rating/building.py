"""Makes a sell deck's rates from suppliers' prices. They arrive as a file, so they get a preview and can be undone."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import ROUND_CEILING, Decimal
from io import BytesIO
from typing import Any

from django.core.files import File
from django.utils import timezone

from billing_portal.errors import Refusal
from rating.comparing import PrefixPrices
from rating.deckfiles import DeckRow
from rating.engine import SupplierBook
from rating.exporting import write_rows
from rating.imports.uploads import start_import
from rating.models import Deck, Rate, RateImport, Supplier
from rating.models.decks import HIGHEST_MARKUP, markup_factor
from rating.rows import rows_in_force

PICKS = {"cheapest": min, "dearest": max}
MOST_PLACES = 8


@dataclass(frozen=True)
class Recipe:
    suppliers: Sequence[Supplier]
    pick: str = "cheapest"
    markup_percent: Decimal = Decimal(0)
    markup_fixed: Decimal = Decimal(0)  # a minute
    places: int = 4

    def sell_price(self, buy_price: Decimal, fixed: Decimal) -> Decimal:
        price = buy_price * markup_factor(self.markup_percent) + fixed
        return price.quantize(Decimal(1).scaleb(-self.places), ROUND_CEILING)


def build_file(deck: Deck, recipe: Recipe) -> File:
    if deck.kind != Deck.Kind.SELL:
        raise Refusal(f"{deck} is a buy deck. Build into a sell deck.")
    if not 0 <= recipe.places <= MOST_PLACES:
        raise Refusal(f"Round to between 0 and {MOST_PLACES} decimal places.", field="places")
    for name in ("markup_percent", "markup_fixed"):
        if not 0 <= getattr(recipe, name) <= HIGHEST_MARKUP:
            raise Refusal(f"Give a markup from 0 to {HIGHEST_MARKUP}.", field=name)
    rows = list(_rows(deck, recipe))
    if not rows:
        raise Refusal("These suppliers have no outbound rates in force. Import their decks first.", field="suppliers")
    content = BytesIO()
    write_rows(content, rows, deck.currency)
    content.seek(0)
    names = ", ".join(supplier.name for supplier in recipe.suppliers)
    return File(content, name=f"{recipe.pick.capitalize()} of {names[:200]}.csv")


def start_build(deck: Deck, recipe: Recipe, **choices: Any) -> RateImport:
    return start_import(deck, build_file(deck, recipe), mode=RateImport.Mode.REPLACE, remembers=False, **choices)


def _rows(deck: Deck, recipe: Recipe) -> Iterator[DeckRow]:
    now, price_lists = timezone.now(), []
    for supplier in recipe.suppliers:
        exchange_rate = SupplierBook().exchange_rate(supplier.deck.currency, deck.currency, now)
        if exchange_rate is None:
            message = f"{supplier} charges in {supplier.deck.currency}. Enter an exchange rate to {deck.currency}."
            raise Refusal(message, field="suppliers")
        # Of a supplier's prices by origin or hour, only the dearest is safe to sell on.
        price_lists.append(PrefixPrices(rows_in_force(supplier.deck, now), max, exchange_rate))
    # Each supplier splits the world in its own way, so every prefix of any of them gets a price.
    for prefix in sorted({prefix for prices in price_lists for prefix in prices.rows}):
        matches = [(row, prices.factor) for prices in price_lists if (row := prices.match(prefix))]
        name = max((row for row, _ in matches), key=lambda row: len(row.prefix)).destination
        offers = [(row, factor) for row, factor in matches if row.status == Rate.ACTIVE]
        if not offers:
            yield DeckRow(prefix, name, Decimal(0), 60, status=Rate.BLOCKED)
            continue
        row, factor = PICKS[recipe.pick](offers, key=lambda o: (o[0].cost_per_minute * o[1], o[0].connect_fee * o[1]))
        first = row.first_cost_per_minute
        yield DeckRow(
            prefix,
            name,
            recipe.sell_price(row.cost_per_minute * factor, recipe.markup_fixed),
            row.billing_increment,
            row.first_increment,
            None if first is None else recipe.sell_price(first * factor, recipe.markup_fixed),
            recipe.sell_price(row.connect_fee * factor, Decimal(0)),
        )
