"""Proving who someone is: passwords, second factors, and the limits on guessing either."""
