from rating.admin import decks, rates

__all__ = ["decks", "rates"]
