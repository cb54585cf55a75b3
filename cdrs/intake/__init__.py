"""How calls come in from files and switches, in bulk and exactly once."""
