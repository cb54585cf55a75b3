"""Who is calling an API, and what they may do."""
