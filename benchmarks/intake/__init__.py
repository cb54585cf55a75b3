"""How close does intake come to the database's own speed? Run as `python -m benchmarks.intake [--calls N]`."""
