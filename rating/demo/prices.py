"""The demo's suppliers and decks."""

from datetime import date, time, timedelta
from decimal import ROUND_UP, Decimal

from django.utils import timezone

from rating.builds.rebuilding import rebuild_due_decks
from rating.builds.recipes import Recipe
from rating.demo.destinations import DESTINATIONS, LOSS_MAKER
from rating.editing.versions import change_price
from rating.imports.running import build_at_once, new_build
from rating.matching import HOLIDAYS_ALL_DAY
from rating.models import Deck, ExchangeRate, Rate, Supplier, TimeBand
from rating.models.bands import NEXT_DAY
from rating.public_holidays import add_holidays, holidays_of
from tenants.models import Tenant

MAIN_TRUNK = "meridian"
SECOND_TRUNK = "bluewave"
DOLLARS_A_EURO = Decimal("1.10")
_BUSINESS_DECK = "Business A–Z, "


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
        deck = decks[currency] = Deck.objects.create(name=_BUSINESS_DECK + currency, currency=currency)
        prices = {
            each.prefix: each.buy_price * exchange_rate * Decimal("0.7" if each.prefix == LOSS_MAKER else "1.6")
            for each in DESTINATIONS
        }
        _fill(deck, prices, first_increment=30, billing_increment=6)
        Rate.objects.create(deck=deck, prefix="449", destination="UK, premium", cost_per_minute=0, status=Rate.BLOCKED)
    _build_wholesale_deck()
    return decks


def business_decks() -> dict[str, Deck]:
    """By currency."""
    return {deck.currency: deck for deck in Deck.objects.filter(name__startswith=_BUSINESS_DECK).order_by("pk")}


def _build_wholesale_deck() -> None:
    """It has a pinned block, and a new build that waits because both carriers have announced an increase."""
    deck, suppliers = Deck.objects.create(name="Wholesale A–Z, EUR", currency="EUR"), list(Supplier.objects.all())
    recipe = Recipe(suppliers, markup_percent=Decimal(25), markups={"GB": Decimal(15)}, least_margin=Decimal("0.002"))
    build_at_once(new_build(deck, recipe, notice_days=7, notice_zone="Europe/London"))
    Rate.objects.create(deck=deck, prefix="449", destination="UK, premium", cost_per_minute=0, status=Rate.BLOCKED)
    starts = (timezone.now() + timedelta(days=14)).replace(hour=0, minute=0, second=0, microsecond=0)
    for rate in Rate.objects.filter(deck__supplier__in=suppliers, prefix=LOSS_MAKER):
        change_price(rate, starts, cost_per_minute=rate.cost_per_minute * 2)
    rebuild_due_decks()


def add_off_peak_rate(tenant: Tenant, since: date) -> None:
    """For calls to Irish mobiles. At other hours its deck prices them."""
    hours = {"weekdays": [1, 2, 3, 4, 5], "starts": time(17), "ends": time(8), "past_midnight": NEXT_DAY}
    band, _ = TimeBand.objects.get_or_create(name="Off-peak", defaults=hours | {"on_holidays": HOLIDAYS_ALL_DAY})
    add_holidays(holidays_of(tenant.country, since.year, since.year + 1))
    Rate.objects.create(
        tenant=tenant,
        prefix="35387",
        destination="Ireland, mobile (off-peak)",
        cost_per_minute=Decimal("0.03"),
        first_increment=30,
        billing_increment=6,
        time_band=band,
    )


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
