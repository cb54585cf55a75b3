from rating.models.area_codes import AreaCode
from rating.models.bands import Holiday, TimeBand
from rating.models.contacts import RatesContact
from rating.models.decks import Deck, TenantDeck
from rating.models.imports import PriceNotice, RateImport, ReplacedRate
from rating.models.rates import Owner, Rate, owner_fields
from rating.models.recipes import DeckRecipe
from rating.models.suppliers import ExchangeRate, Supplier

__all__ = [
    "AreaCode",
    "Deck",
    "DeckRecipe",
    "ExchangeRate",
    "Holiday",
    "Owner",
    "PriceNotice",
    "Rate",
    "RateImport",
    "RatesContact",
    "ReplacedRate",
    "Supplier",
    "TenantDeck",
    "TimeBand",
    "owner_fields",
]
