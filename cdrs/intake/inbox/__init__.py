"""Everything that could not be billed, and the ways out for it."""
