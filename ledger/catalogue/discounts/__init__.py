"""Discounts, volume tiers and a minimum spend: what is worked out on a month's charges as a whole."""
