"""Accounts and their entries, plans, numbers, holds and payments."""
