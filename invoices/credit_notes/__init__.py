"""Mending an issued document."""
