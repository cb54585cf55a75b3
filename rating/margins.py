"""What a call would earn through each supplier."""

from collections.abc import Iterable
from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple

from rating.engine import Rating
from rating.suppliers import Offer

_MILLIONTH = Decimal("0.000001")


class Margin(NamedTuple):
    amount: Decimal  # in the tenant's currency
    percent: Decimal | None  # of the price; None for a free call

    @property
    def is_loss(self) -> bool:
        return self.amount < 0


def sell_price(rating: Rating) -> Decimal | None:
    """None for a call that may not be made, which without talk time would cost 0."""
    return None if rating.refusal else rating.cost


def with_margins(offers: Iterable[Offer], price: Decimal | None) -> list[tuple[Offer, Margin | None]]:
    """`offers` must be comparable in the currency of `price`. A margin needs a price and an exchange rate."""
    return [(offer, _margin(price, offer.comparable_cost)) for offer in offers]


def _margin(price: Decimal | None, buy_cost: Decimal | None) -> Margin | None:
    if price is None or buy_cost is None:
        return None
    amount = price - buy_cost.quantize(_MILLIONTH, ROUND_HALF_UP)  # as for a stored call
    return Margin(amount, amount / price * 100 if price else None)
