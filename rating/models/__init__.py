from rating.models.bands import Holiday, TimeBand
from rating.models.decks import Deck, TenantDeck
from rating.models.rates import Rate
from rating.models.suppliers import ExchangeRate, Supplier

__all__ = ["Deck", "ExchangeRate", "Holiday", "Rate", "Supplier", "TenantDeck", "TimeBand"]
