"""A customer's life: taking it on, what it may change itself, and closing it."""
