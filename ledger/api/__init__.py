"""The ledger's routes in the session API."""
