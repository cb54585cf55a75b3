"""Prefixes by carrier, weighted by our own calls, and the routing list that follows."""
