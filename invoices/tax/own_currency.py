"""A document's tax in the currency of the seller's tax returns."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from billing_portal.money import round_to_minor_unit
from invoices.models import InvoiceSettings
from rating.models import ExchangeRate
from tenants.isolation.contexts import public_context

_EURO_AREA = "AT BE BG CY DE EE ES FI FR GR HR IE IT LT LU LV MC MT NL PT SI SK"
_OTHERS = (
    "AE:AED AU:AUD CA:CAD CH:CHF CZ:CZK DK:DKK GB:GBP HU:HUF IN:INR IS:ISK JP:JPY LI:CHF MX:MXN NO:NOK NZ:NZD PL:PLN "
    "RO:RON SA:SAR SE:SEK SG:SGD US:USD ZA:ZAR"
)
_CURRENCIES = dict.fromkeys(_EURO_AREA.split(), "EUR") | {pair[:2]: pair[3:] for pair in _OTHERS.split()}


@dataclass(frozen=True)
class Exchange:
    """One unit of the document's currency is worth `rate` of `currency`."""

    currency: str
    rate: Decimal
    valid_from: date

    def convert(self, amount: Decimal) -> Decimal:
        return round_to_minor_unit(amount * self.rate, self.currency)


def tax_currency_of(settings: InvoiceSettings) -> str:
    """Empty if the seller has named neither it nor a country whose currency we know."""
    return settings.tax_currency or _CURRENCIES.get(settings.country, "")


def find_exchange(currency: str, tax_currency: str, on: date) -> Exchange | None:
    """Only a rate that was entered for this very pair: a tax office accepts none that we work out."""
    if tax_currency in ("", currency):
        return None
    with public_context():
        rates = ExchangeRate.objects.filter(from_currency=currency, to_currency=tax_currency, valid_from__lte=on)
        found = rates.order_by("valid_from").last()
    return Exchange(tax_currency, Decimal(f"{found.rate.normalize():f}"), found.valid_from) if found else None
