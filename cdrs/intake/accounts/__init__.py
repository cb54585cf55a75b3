"""Moving in: tenants, with their terms, services and debts, from another system's table."""
