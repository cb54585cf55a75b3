"""The rating engine: one set of rules, whether for a quote, a single call or a million."""

from rating.engine.book import RateBook, quote
from rating.engine.buying import Purchase, SupplierBook
from rating.engine.rater import CallKind, Rater, Rating, UnratedReason

__all__ = ["CallKind", "Purchase", "RateBook", "Rater", "Rating", "SupplierBook", "UnratedReason", "quote"]
