"""Rates, decks and suppliers, and the engine that prices a call."""

import billing_portal  # noqa: F401  It keeps this package's old module names importable.
