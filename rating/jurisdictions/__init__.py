"""US jurisdiction: which of a rate's prices a call pays, by the states of its two numbers."""
