"""Keeping the daily sums equal to the calls."""
