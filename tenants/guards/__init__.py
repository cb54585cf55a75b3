"""Middleware that protects every route at once."""
