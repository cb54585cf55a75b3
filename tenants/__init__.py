"""Tenants, the people and keys that act for them, and the isolation between them."""
