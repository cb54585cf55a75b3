"""Tenants, the people and keys that act for them, and the isolation between them."""

import billing_portal  # noqa: F401  It keeps this package's old module names importable.
