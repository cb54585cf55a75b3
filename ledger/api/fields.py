from decimal import Decimal
from typing import Any
from uuid import uuid4

from rest_framework import serializers

from billing_portal.api.fields import AmountField
from ledger.models.fields import AMOUNT_DIGITS


class IdempotencyKeyField(serializers.CharField):
    """A request without a key is a new one each time."""

    def __init__(self, max_length: int = 255) -> None:
        super().__init__(
            max_length=max_length,
            write_only=True,
            default=lambda: uuid4().hex,
            help_text="Send one, and the same again when you retry, so that it is booked once.",
        )


def amount_field(**options: Any) -> AmountField:
    """A price or a limit, which is never negative."""
    return AmountField(AMOUNT_DIGITS, min_value=0, **options)


def percent_field(most: int = 100, **options: Any) -> AmountField:
    return AmountField(8, 4, min_value=Decimal(0), max_value=Decimal(most), **options)
