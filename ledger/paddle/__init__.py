"""Paddle Billing's webhooks: checked, read, kept and booked."""
