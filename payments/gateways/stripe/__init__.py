"""Stripe, through its official library, which is imported only when a call is made."""
