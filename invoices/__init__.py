"""Billing runs, invoices, credit notes and payments."""
