"""Sell decks that follow their suppliers: the recipe, the prices that it gives, and building again on a change."""
