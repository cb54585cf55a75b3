"""Stripe counts in whole numbers of a unit that is not always the currency's minor one."""

from decimal import Decimal

from billing_portal.money import MINOR_UNIT_PLACES

_NO_PLACES = {"BIF", "CLP", "DJF", "GNF", "JPY", "KMF", "KRW", "MGA", "PYG", "RWF", "VND", "VUV", "XAF", "XOF", "XPF"}
_THREE_PLACES = {"BHD", "JOD", "KWD", "OMR", "TND"}  # of which the last must be 0
_WHOLE_UNITS_IN_HUNDREDTHS = {"ISK", "UGX"}

# For an account that settles in the currency. Any other minimum is learnt from Stripe's refusal.
_MINIMUMS = {**dict.fromkeys(("USD", "EUR", "CHF", "CAD", "AUD"), "0.50"), "GBP": "0.30", "JPY": "50"}


def takes(currency: str) -> bool:
    """Not the other currencies with three places, for which a wrong guess at the unit would be tenfold."""
    return currency in _THREE_PLACES or MINOR_UNIT_PLACES[currency] < 3


def smallest_step(currency: str) -> Decimal:
    return Decimal(1) if currency in _NO_PLACES | _WHOLE_UNITS_IN_HUNDREDTHS else Decimal("0.01")


def minimum(currency: str) -> Decimal:
    return Decimal(_MINIMUMS.get(currency, smallest_step(currency)))


def to_stripe(amount: Decimal, currency: str) -> int:
    if amount % smallest_step(currency):
        raise ValueError(f"Stripe cannot charge exactly {amount} {currency}.")
    return int(amount.scaleb(_places(currency)))


def from_stripe(units: int, currency: str) -> Decimal:
    return Decimal(units).scaleb(-_places(currency.upper()))


def _places(currency: str) -> int:
    return 0 if currency in _NO_PLACES else 3 if currency in _THREE_PLACES else 2
