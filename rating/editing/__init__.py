"""Changing single rates by hand, with their history, pins and warnings."""
