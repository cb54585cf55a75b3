"""A switch's settings, applied to its calls."""
