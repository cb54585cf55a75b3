"""Chasing overdue invoices up a seller's ladder of steps."""
