"""The forms of rates and deck imports."""
