"""Calls that we go and get, on a schedule. `interface.py` is what each kind of address implements."""
