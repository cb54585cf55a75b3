"""Collecting money: gateways, saved methods, bank statements and dunning."""
