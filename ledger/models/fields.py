from decimal import Decimal
from typing import Any

from django.core.validators import MinValueValidator
from django.db import models

# In millionths, the largest amount of 17 digits still fits a bigint many times over.
AMOUNT_DIGITS = 17
AMOUNT_PLACES = 6
MAX_TOKENS = 10**12


def amount_field(verbose_name: str | None = None, **options: Any) -> "models.DecimalField[Any, Any]":
    """A price or limit in the currency's own unit, as people type it."""
    return models.DecimalField(
        verbose_name,
        max_digits=AMOUNT_DIGITS,
        decimal_places=AMOUNT_PLACES,
        validators=[MinValueValidator(Decimal(0))],
        **options,
    )
