"""Joins the rows that a switch writes into the calls that its carrier saw."""
