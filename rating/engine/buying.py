"""The buy side: which supplier carried a call, and what that cost us."""

from collections.abc import Iterable
from datetime import UTC, date, datetime
from decimal import Decimal
from typing import NamedTuple

from rating.engine.tables import load_tables, prefixes_of
from rating.matching import OUTBOUND, SHORT_CODE, Home, PriceList
from rating.models import ExchangeRate, Supplier
from rating.numbers import is_short
from rating.pricing import FREE, Rounding, price_call
from rating.terms import Terms


class Purchase(NamedTuple):
    supplier_id: int
    terms: Terms | None
    cost: Decimal | None  # in the supplier's currency; None without a buy rate
    exchange_rate: Decimal | None  # to the tenant's currency: 1 if they are the same, None if none was entered


class SupplierBook:
    """Like `RateBook`, for suppliers. It reads nothing until a call names a trunk, an address or a supplier.

    Use it in the public context. With `numbers`, in international form, it reads only the rates that could match them.
    """

    def __init__(self, numbers: Iterable[str] | None = None) -> None:
        self._numbers = numbers
        self._suppliers: dict[int | str, Supplier] | None = None
        self._price_lists: dict[int, PriceList] = {}
        self._exchange_rates: dict[tuple[str, str, date], Decimal | None] = {}

    def find(self, supplier_id: int | None, trunk: str | None, address: str | None) -> Supplier | None:
        if not (supplier_id or trunk or address):
            return None
        if self._suppliers is None:
            self._suppliers = {
                name: supplier
                for supplier in Supplier.objects.select_related("deck")
                for name in (supplier.pk, *(text.lower() for text in (*supplier.trunks, *supplier.addresses)))
            }
        if supplier_id:
            return self._suppliers.get(supplier_id)
        return self._suppliers.get((trunk or "").lower()) or self._suppliers.get((address or "").lower())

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
    ) -> Purchase:
        """`number` as the sell side matched it. `home` and `currency` are the tenant's."""
        price_list = self._price_list(supplier)
        exchange_rate = self.exchange_rate(supplier.deck.currency, currency, started_at)
        match = None
        if direction == OUTBOUND and is_short(number):
            match = price_list.table.find(number, SHORT_CODE, started_at, caller, home)
        match = match or price_list.table.find(number, direction, started_at, caller, home)
        if match is None or match[0].is_blocked:
            return Purchase(supplier.pk, None, None if talk_seconds else FREE.cost, exchange_rate)
        terms = price_list.terms(match)
        return Purchase(supplier.pk, terms, price_call(terms.tariff, talk_seconds, terms.rounding).cost, exchange_rate)

    def exchange_rate(self, from_currency: str, to_currency: str, at: datetime) -> Decimal | None:
        if from_currency == to_currency:
            return Decimal(1)
        key = (from_currency, to_currency, at.astimezone(UTC).date())
        if key not in self._exchange_rates:
            entered = ExchangeRate.objects.filter(from_currency=key[0], to_currency=key[1], valid_from__lte=key[2])
            self._exchange_rates[key] = entered.order_by("-valid_from").values_list("rate", flat=True).first()
        return self._exchange_rates[key]

    def _price_list(self, supplier: Supplier) -> PriceList:
        if supplier.pk not in self._price_lists:
            prefixes = None if self._numbers is None else prefixes_of(self._numbers)
            table = load_tables(deck_ids=[supplier.deck_id], prefixes=prefixes).by_deck[supplier.deck_id]
            self._price_lists[supplier.pk] = PriceList(
                table, Rounding(supplier.rounding_mode, supplier.rounding_places)
            )
        return self._price_lists[supplier.pk]
