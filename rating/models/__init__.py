from rating.models.bands import Holiday, TimeBand
from rating.models.decks import Deck, TenantDeck
from rating.models.imports import PriceNotice, RateImport, ReplacedRate
from rating.models.rates import Owner, Rate, owner_fields
from rating.models.suppliers import ExchangeRate, Supplier

__all__ = [
    "Deck",
    "ExchangeRate",
    "Holiday",
    "Owner",
    "PriceNotice",
    "Rate",
    "RateImport",
    "ReplacedRate",
    "Supplier",
    "TenantDeck",
    "TimeBand",
    "owner_fields",
]
