"""Prices past calls with other rates, to show what those would have earned or cost."""
