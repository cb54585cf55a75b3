"""Accounts and their entries, plans, numbers, holds and payments."""

import billing_portal  # noqa: F401  It keeps this package's old module names importable.
