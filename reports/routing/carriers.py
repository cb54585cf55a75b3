"""The suppliers to compare, each with today's prices in one currency."""

from collections import Counter
from collections.abc import Sequence
from datetime import datetime
from decimal import Decimal

from django.utils import timezone

from rating.deckfiles import DeckRow
from rating.decks.call_costs import typical_cost
from rating.decks.comparing import PrefixPrices
from rating.decks.rows import rows_in_force
from rating.decks.timelines import as_charged
from rating.engine import SupplierBook
from rating.matching import Home, PriceList
from rating.models import Rate, Supplier
from rating.pricing import Rounding, price_call
from rating.scopes import OUTBOUND
from reports.replay.candidates import trial_of_deck


class Carrier:
    def __init__(self, supplier: Supplier, exchange_rate: Decimal) -> None:
        self.supplier, self.exchange_rate = supplier, exchange_rate
        # Without a call to go by, only the dearest of its prices by origin or hour is sure.
        self.prices = PrefixPrices(as_charged(rows_in_force(supplier.deck, timezone.now()), supplier.deck), max)
        trial = trial_of_deck(supplier.deck, supplier.deck)
        rounding = Rounding(supplier.rounding_mode, supplier.rounding_places)
        self._price_list = PriceList(trial.table, rounding, us_rules=trial.us_rules)

    def rate_for(self, prefix: str) -> DeckRow | None:
        row = self.prices.match(prefix)
        return row if row and row.status == Rate.ACTIVE else None

    def typical_cost(self, row: DeckRow) -> Decimal:
        return typical_cost(row) * self.exchange_rate

    def cost(self, number: str, seconds: int, at: datetime, caller: str, home: Home, lrn: str | None) -> Decimal | None:
        """At today's prices, for a call at that time of the week. None if it would not carry the call."""
        terms, is_blocked = self._price_list.look_up(number, OUTBOUND, at, caller, home, lrn) or (None, False)
        if terms is None or is_blocked:
            return None
        return price_call(terms.tariff, seconds, terms.rounding).cost * self.exchange_rate


class Carriers:
    def __init__(self, suppliers: Sequence[Supplier] = (), currency: str | None = None) -> None:
        """By default every supplier, in the currency that most of them use."""
        everyone = Supplier.objects.select_related("deck").order_by("name")
        chosen = list(everyone.filter(pk__in=[each.pk for each in suppliers]) if suppliers else everyone)
        usual = Counter(supplier.currency for supplier in chosen).most_common(1)
        self.currency = currency or (usual[0][0] if usual else "USD")
        self.compared: list[Carrier] = []
        self.warnings: list[str] = []
        for supplier in chosen:
            if exchange_rate := SupplierBook().exchange_rate(supplier.currency, self.currency, timezone.now()):
                self.compared.append(Carrier(supplier, exchange_rate))
            else:
                remedy = f"Enter an exchange rate from {supplier.currency} to {self.currency}."
                self.warnings.append(f"{supplier} is left out. {remedy}")
        # Each splits the world in its own way. Under the longest prefix of any of them, none changes its price.
        self.destinations: dict[str, str] = {}
        for carrier in reversed(self.compared):
            self.destinations |= {prefix: row.destination for prefix, row in carrier.prices.rows.items()}

    def prefix_of(self, number: str) -> str | None:
        starts = (number[:length] for length in range(len(number), 0, -1))
        return next((start for start in starts if start in self.destinations), None)
