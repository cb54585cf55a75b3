"""The pages for rates, decks, imports and suppliers."""
