"""Forms for the stock of numbers."""

from decimal import Decimal

from django import forms

from ledger.catalogue.stock import MOST_IN_A_RANGE
from ledger.forms.catalogue import CURRENCIES
from ledger.forms.fields import AmountField
from ledger.models.stock import LONGEST_REST_DAYS, USUAL_REST_DAYS
from rating.models import Supplier


class RangeForm(forms.Form):
    first = forms.CharField(label="First number", max_length=50, help_text="Like +44 20 7946 0000.")
    last = forms.CharField(
        label="Last number", max_length=50, required=False, help_text=f"For up to {MOST_IN_A_RANGE:,} numbers."
    )


class LoadRangeForm(RangeForm):
    supplier = forms.ModelChoiceField(Supplier.objects.order_by("name"), required=False, empty_label="None")
    monthly_cost = AmountField(label="Cost a month, each", initial=Decimal(0), help_text="What you pay for it.")
    currency = forms.ChoiceField(choices=[("", "The supplier's"), *CURRENCIES], required=False)
    rest_days = forms.IntegerField(
        label="Days of rest after release",
        initial=USUAL_REST_DAYS,
        min_value=0,
        max_value=LONGEST_REST_DAYS,
        help_text="So that a new customer does not get the old one's calls.",
    )
