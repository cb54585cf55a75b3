"""Checks a supplier's bill against our own calls. It writes nothing to the books."""
