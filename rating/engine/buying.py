"""The buy side: which supplier carried a call, and what that cost us."""

from bisect import bisect_right
from collections.abc import Iterable
from datetime import UTC, date, datetime
from decimal import Decimal
from functools import cached_property
from operator import itemgetter
from typing import NamedTuple

from rating.dialling.numbers import is_short
from rating.engine.tables import load_tables, prefixes_of, us_rules_of
from rating.jurisdictions.rules import routing_number
from rating.matching import Home, PriceList
from rating.models import ExchangeRate, Supplier
from rating.pricing import FREE, Rounding, price_call
from rating.scopes import OUTBOUND, SHORT_CODE
from rating.terms import Terms


class Purchase(NamedTuple):
    supplier_id: int
    terms: Terms | None
    cost: Decimal | None  # in the supplier's currency; None without a buy rate
    exchange_rate: Decimal | None  # to the tenant's currency: 1 if they are the same, None if none was entered


class SupplierBook:
    """Like `RateBook`, for suppliers. It reads nothing until a call names a trunk, an address or a supplier.

    Use it in the public context. With `numbers`, in international form, it reads only the rates that could match them.
    Give the calls' LRNs among them.
    """

    def __init__(self, numbers: Iterable[str] | None = None) -> None:
        self._numbers = numbers
        self._price_lists: dict[int, PriceList] = {}
        self._exchange_rates: dict[str, dict[str, list[tuple[date, Decimal]]]] = {}

    def find(self, supplier_id: int | None, trunk: str | None, address: str | None) -> Supplier | None:
        if not (supplier_id or trunk or address):
            return None
        suppliers = self._suppliers
        if not suppliers:
            return None
        if supplier_id:
            return suppliers.get(supplier_id)
        return suppliers.get((trunk or "").lower()) or suppliers.get((address or "").lower())

    def read_ahead(self, names: Iterable[int | str | None]) -> None:
        """Read now all that calls with these supplier ids, trunks and addresses will need."""
        if self._suppliers:
            for name in set(names):
                if name and (supplier := self._suppliers.get(name.lower() if isinstance(name, str) else name)):
                    self._price_list(supplier)
                    self._rates_from(supplier.deck.currency)

    @cached_property
    def _suppliers(self) -> dict[int | str, Supplier]:
        by_name: dict[int | str, Supplier] = {}
        for supplier in Supplier.objects.select_related("deck"):
            by_name[supplier.pk] = supplier
            by_name.update((text.lower(), supplier) for text in (*supplier.trunks, *supplier.addresses) if text)
        return by_name

    def buy(
        self,
        supplier: Supplier,
        number: str,
        talk_seconds: int,
        started_at: datetime,
        caller: str,
        direction: str,
        home: Home,
        currency: str,
        lrn: str | None = None,
    ) -> Purchase:
        """`number` as the sell side matched it. `home` and `currency` are the tenant's."""
        price_list = self._price_list(supplier)
        exchange_rate = self.exchange_rate(supplier.deck.currency, currency, started_at)
        found = None
        if direction == OUTBOUND and is_short(number):
            found = price_list.look_up(number, SHORT_CODE, started_at, caller, home)
        terms, is_blocked = (
            found or price_list.look_up(number, direction, started_at, caller, home, lrn) or (None, False)
        )
        if terms is None or is_blocked:
            return Purchase(supplier.pk, None, None if talk_seconds else FREE.cost, exchange_rate)
        return Purchase(supplier.pk, terms, price_call(terms.tariff, talk_seconds, terms.rounding).cost, exchange_rate)

    def exchange_rate(self, from_currency: str, to_currency: str, at: datetime) -> Decimal | None:
        if from_currency == to_currency:
            return Decimal(1)
        entered = self._rates_from(from_currency).get(to_currency, ())
        newer = bisect_right(entered, at.astimezone(UTC).date(), key=itemgetter(0))
        return entered[newer - 1][1] if newer else None

    def _rates_from(self, currency: str) -> dict[str, list[tuple[date, Decimal]]]:
        if currency not in self._exchange_rates:
            by_target = self._exchange_rates[currency] = {}
            entered = ExchangeRate.objects.filter(from_currency=currency).order_by("valid_from")
            for target, day, rate in entered.values_list("to_currency", "valid_from", "rate"):
                by_target.setdefault(target, []).append((day, rate))
        return self._exchange_rates[currency]

    def _price_list(self, supplier: Supplier) -> PriceList:
        if supplier.pk not in self._price_lists:
            prefixes = None if self._numbers is None else _prefixes_with_lrns(self._numbers)
            table = load_tables(deck_ids=[supplier.deck_id], prefixes=prefixes).by_deck[supplier.deck_id]
            rounding = Rounding(supplier.rounding_mode, supplier.rounding_places)
            self._price_lists[supplier.pk] = PriceList(table, rounding, us_rules=us_rules_of(supplier.deck, table))
        return self._price_lists[supplier.pk]


def _prefixes_with_lrns(numbers: Iterable[str]) -> list[str]:
    """Any of them may be an LRN that was written without its 1."""
    return prefixes_of(form for number in numbers for form in (number, routing_number(number) or ""))
