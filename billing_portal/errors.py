"""Errors whose message is written for the user. APIs, pages and commands each show them in their own way."""


class Refusal(Exception):
    """Input that we will not act on. The message names the place, the cause and the remedy."""

    def __init__(self, message: str, *, field: str | None = None) -> None:
        super().__init__(message)
        self.message = message
        self.field = field


class Conflict(Refusal):
    """A repeat of an identity or idempotency key with other content."""
