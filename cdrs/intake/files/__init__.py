"""Importing a file of calls, however it came, and reporting on it."""
