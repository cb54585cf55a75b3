"""Rates, decks, suppliers and imports in the session API."""
