"""Deciding whether a call may start, and holding its money while it lasts."""
