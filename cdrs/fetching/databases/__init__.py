"""Fetching from a table in MariaDB, MySQL or PostgreSQL."""
