"""What is owed, and the payments, reversals and write-offs that settle it."""
