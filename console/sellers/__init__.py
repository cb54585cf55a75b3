"""Sellers as the operator keeps them. Their settings are spread over several apps, and are brought together here."""
