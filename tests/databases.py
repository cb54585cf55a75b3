"""Lets another process reach the tests' database."""

from benchmarks.processes import address_of_this_database as address_of_test_database

__all__ = ["address_of_test_database"]
