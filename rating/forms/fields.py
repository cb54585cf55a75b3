from datetime import datetime
from decimal import Decimal
from typing import Any

from django import forms

from billing_portal.money import MINOR_UNIT_PLACES, amount_text
from billing_portal.ui.forms import DateTimeInput
from billing_portal.validators import validate_year


class MomentField(forms.DateTimeField):
    widget = DateTimeInput
    default_validators = [validate_year]

    def prepare_value(self, value: Any) -> Any:
        # As the browser's picker will send it back, which is without seconds.
        value = super().prepare_value(value)
        return f"{value:%Y-%m-%dT%H:%M}" if isinstance(value, datetime) else value


class PriceField(forms.DecimalField):
    def prepare_value(self, value: Any) -> Any:
        return amount_text(value) if isinstance(value, Decimal) else value


def currency_field(**options: Any) -> forms.ChoiceField:
    return forms.ChoiceField(choices=[(code, code) for code in sorted(MINOR_UNIT_PLACES)], initial="USD", **options)
