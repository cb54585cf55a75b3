from uuid import uuid4

from rest_framework import serializers


class IdempotencyKeyField(serializers.CharField):
    """A request without a key is a new one each time."""

    def __init__(self, max_length: int = 255) -> None:
        super().__init__(
            max_length=max_length,
            write_only=True,
            default=lambda: uuid4().hex,
            help_text="Send one, and the same again when you retry, so that it is booked once.",
        )
