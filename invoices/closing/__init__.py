"""Closing a tenant: its last day, the wait for late calls, and its final invoice."""
