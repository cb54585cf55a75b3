"""The demo's suppliers and decks."""

from datetime import date
from decimal import ROUND_UP, Decimal

from console.demo.destinations import DESTINATIONS, LOSS_MAKER
from rating.models import Deck, ExchangeRate, Rate, Supplier

MAIN_TRUNK = "meridian"
SECOND_TRUNK = "bluewave"
DOLLARS_A_EURO = Decimal("1.10")


def create_suppliers(since: date) -> None:
    for name, trunk, factor in (("Meridian Carrier", MAIN_TRUNK, "1"), ("Bluewave Voice", SECOND_TRUNK, "1.08")):
        deck = Deck.objects.create(name=name, kind=Deck.Kind.BUY, currency="EUR")
        Supplier.objects.create(name=name, deck=deck, trunks=[trunk])
        prices = {each.prefix: each.buy_price * Decimal(factor) for each in DESTINATIONS}
        _fill(deck, prices, first_increment=1, billing_increment=1)
    ExchangeRate.objects.create(from_currency="EUR", to_currency="USD", valid_from=since, rate=DOLLARS_A_EURO)


def create_sell_decks() -> dict[str, Deck]:
    decks = {}
    for currency, exchange_rate in (("EUR", Decimal(1)), ("USD", DOLLARS_A_EURO)):
        deck = decks[currency] = Deck.objects.create(name=f"Business A–Z, {currency}", currency=currency)
        prices = {
            each.prefix: each.buy_price * exchange_rate * Decimal("0.7" if each.prefix == LOSS_MAKER else "1.6")
            for each in DESTINATIONS
        }
        _fill(deck, prices, first_increment=30, billing_increment=6)
        Rate.objects.create(deck=deck, prefix="449", destination="UK, premium", cost_per_minute=0, status=Rate.BLOCKED)
    return decks


def _fill(deck: Deck, prices: dict[str, Decimal], **increments: int) -> None:
    Rate.objects.bulk_create(
        Rate(
            deck=deck,
            prefix=each.prefix,
            destination=each.name,
            cost_per_minute=prices[each.prefix].quantize(Decimal("0.0001"), ROUND_UP),
            **increments,
        )
        for each in DESTINATIONS
    )
