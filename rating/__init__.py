"""Rates, decks and suppliers, and the engine that prices a call."""
