"""Putting stored calls right: first pricing, re-rating and undoing an import."""
