"""The classes of US call, and a deck's say in them. No database or Django."""

INTERSTATE = "interstate"
INTRASTATE = "intrastate"
INDETERMINATE = "indeterminate"
JURISDICTIONS = (INTERSTATE, INTRASTATE, INDETERMINATE)

HIGHER = "higher"
