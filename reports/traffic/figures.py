"""The sums over some calls, and the figures that follow from them. A figure that is not known is None."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, Self

from reports.models.rollups import LEDGER_MEASURES, MEASURES

_MONEY = ("revenue", "relief", "buy_cost", "margin_revenue", "margin", *LEDGER_MEASURES)


def _ratio(part: Decimal | int, whole: Decimal | int) -> Decimal | None:
    return Decimal(part) / whole if whole else None


@dataclass(frozen=True)
class Figures:
    """Without a currency it spans several, or none, and its amounts are unknown."""

    sums: Mapping[str, Any] = field(default_factory=dict)
    currency: str = ""

    @classmethod
    def of_row(cls, row: Mapping[str, Any]) -> Self:
        sums = {name: row[key] for name in MEASURES if (key := f"sum_{name}") in row}
        return cls(sums, row.get("currency", ""))

    @classmethod
    def total(cls, parts: Iterable["Figures"]) -> Self:
        sums: dict[str, Any] = {}
        currencies = set()
        for part in parts:
            currencies.add(part.currency)
            for name, value in part.sums.items():
                sums[name] = sums.get(name, 0) + value
        if len(currencies) == 1:
            return cls(sums, currencies.pop())
        return cls({name: value for name, value in sums.items() if name not in _MONEY})

    def _count(self, name: str) -> int:
        return int(self.sums.get(name, 0))

    def _amount(self, name: str) -> Decimal | None:
        return Decimal(self.sums.get(name, 0)) if self.currency else None

    @property
    def calls(self) -> int:
        return self._count("calls")

    @property
    def answered(self) -> int:
        return self._count("answered")

    @property
    def unrated(self) -> int:
        return self._count("unrated")

    @property
    def losses(self) -> int:
        return self._count("losses")

    @property
    def margin_calls(self) -> int:
        return self._count("margin_calls")

    @property
    def talk_seconds(self) -> int:
        return self._count("talk_seconds")

    @property
    def minutes(self) -> Decimal:
        return Decimal(self.talk_seconds) / 60

    @property
    def answer_rate(self) -> Decimal | None:
        return _ratio(self.answered * 100, self.calls)

    @property
    def average_seconds(self) -> Decimal | None:
        return _ratio(self.talk_seconds, self.answered)

    @property
    def pdd(self) -> Decimal | None:
        return _ratio(self.sums.get("pdd_total", 0), self._count("pdd_calls"))

    @property
    def mos(self) -> Decimal | None:
        return _ratio(self.sums.get("mos_total", 0), self._count("mos_calls"))

    @property
    def price(self) -> Decimal | None:
        """Of the calls, before allowances and refunds."""
        return None if self.unrated and not self.sums.get("revenue") else self._amount("revenue")

    @property
    def relief(self) -> Decimal | None:
        return self._amount("relief")

    @property
    def call_discounts(self) -> Decimal | None:
        return self._amount("call_discounts")

    @property
    def call_revenue(self) -> Decimal | None:
        """Less their discounts, where the ledger's measures were read."""
        if self.price is None and not self.call_discounts:
            return None
        return (self.price or Decimal(0)) - self.sums.get("relief", 0) - self.sums.get("call_discounts", 0)

    @property
    def rentals(self) -> Decimal | None:
        return self._amount("rentals")

    @property
    def other_revenue(self) -> Decimal | None:
        return self._amount("other_revenue")

    @property
    def received(self) -> Decimal | None:
        return self._amount("received")

    @property
    def revenue(self) -> Decimal | None:
        """What was charged: for the calls and, where the ledger's measures were read, for everything else."""
        if self.rentals or self.other_revenue:
            return sum(filter(None, (self.call_revenue, self.rentals, self.other_revenue)), Decimal(0))
        return self.call_revenue

    @property
    def whole_margin(self) -> Decimal | None:
        """All the revenue less the buy costs that are known. Unknown if there were calls and none has one."""
        return self._less_buy_cost(self.revenue)

    @property
    def call_margin(self) -> Decimal | None:
        """The same, of the calls' revenue alone."""
        return self._less_buy_cost(self.call_revenue)

    def _less_buy_cost(self, revenue: Decimal | None) -> Decimal | None:
        if revenue is None or (self.answered and self.buy_cost is None):
            return None
        return revenue - (self.buy_cost or 0)

    @property
    def whole_margin_share(self) -> Decimal | None:
        margin, revenue = self.whole_margin, self.revenue or 0
        return _ratio(margin * 100, revenue) if margin is not None and revenue > 0 else None

    @property
    def buy_cost(self) -> Decimal | None:
        return self._amount("buy_cost") if self.margin_calls or self.sums.get("buy_cost") else None

    @property
    def margin(self) -> Decimal | None:
        return self._amount("margin") if self.margin_calls else None

    @property
    def margin_share(self) -> Decimal | None:
        return None if self.margin is None else _ratio(self.margin * 100, self.sums["margin_revenue"])
