"""What keeps one tenant's rows from another: a class for each table, the views, and the contexts."""
