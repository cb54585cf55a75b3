"""Where the database is, and the private PostgreSQL that runs when no other is named."""
