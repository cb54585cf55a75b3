"""The invoices' part of the books check."""
