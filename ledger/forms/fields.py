from decimal import Decimal
from typing import Any
from uuid import uuid4

from django import forms
from django.db.models import Field as ModelField

from billing_portal.languages import say
from billing_portal.money import MINOR_UNIT_PLACES, amount_text
from ledger.models.fields import AMOUNT_DIGITS, AMOUNT_PLACES


class AmountField(forms.DecimalField):
    def __init__(self, **options: Any) -> None:
        defaults: dict[str, Any] = {
            "max_digits": AMOUNT_DIGITS,
            "decimal_places": AMOUNT_PLACES,
            "min_value": Decimal(0),
        }
        super().__init__(**defaults | options)

    def prepare_value(self, value: Any) -> Any:
        return amount_text(value, 2) if isinstance(value, Decimal) else value


class MoneyField(forms.DecimalField):
    """Money that changes hands, which has only the places of its currency."""

    def __init__(self, currency: str, **options: Any) -> None:
        self.places = MINOR_UNIT_PLACES[currency]
        too_many = say(
            "{currency} has {count} decimal places. Round the amount.",
            currency=currency,
            count=self.places or say("no", meaning="decimal places"),
        )
        errors = {"max_decimal_places": too_many}
        super().__init__(max_digits=11 + self.places, decimal_places=self.places, error_messages=errors, **options)

    def prepare_value(self, value: Any) -> Any:
        return amount_text(value, self.places) if isinstance(value, Decimal) else value

    def to_python(self, value: Any) -> Any:
        amount = super().to_python(value)
        # Zeros at the end are no extra places.
        is_plain = amount and amount.is_finite() and abs(amount.adjusted()) < AMOUNT_DIGITS
        return Decimal(amount_text(amount, self.places)) if amount and is_plain else amount


class IdempotencyKeyField(forms.CharField):
    """Made when the page is shown, so that the page books once however often it is sent."""

    def __init__(self) -> None:
        super().__init__(widget=forms.HiddenInput, max_length=200, initial=uuid4)


def with_short_amounts(field: "ModelField[Any, Any]", **options: Any) -> forms.Field | None:
    """A model form's `formfield_callback`: it shows 12.00 where the database holds 12.000000."""
    if field.get_internal_type() == "DecimalField":
        options["form_class"] = AmountField
    return field.formfield(**options)
