"""Bank statements: reading them, matching their lines to customers, and the queue of those that wait."""
