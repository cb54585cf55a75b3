"""Whole price lists: who shares them, in what order, and how two compare."""
