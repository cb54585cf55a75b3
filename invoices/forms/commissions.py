"""A partner's terms, and the month of its statement."""

from datetime import date
from typing import Any

from django import forms

from billing_portal.errors import Refusal
from invoices.documents.periods import parse_month


class MonthField(forms.Field):
    widget = forms.TextInput(attrs={"type": "month", "placeholder": "2026-03"})

    def prepare_value(self, value: Any) -> Any:
        return f"{value:%Y-%m}" if isinstance(value, date) else value

    def to_python(self, value: Any) -> date | None:
        try:
            return parse_month(value.strip()) if value else None
        except Refusal as refusal:
            raise forms.ValidationError(refusal.message) from refusal


class MonthForm(forms.Form):
    month = MonthField(required=False)


class CommissionForm(forms.Form):
    percent = forms.DecimalField(min_value=0, max_value=100, decimal_places=4, help_text="Of net usage, before tax.")
    first_month = MonthField(label="From the month", help_text="Earlier months keep their percentage.")
    includes_rentals = forms.BooleanField(
        label="Also of rentals", required=False, help_text="Plan fees, recurring items and numbers."
    )
