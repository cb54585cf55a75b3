"""Forms that set an account's terms."""

from django import forms

from billing_portal.ui.forms import DateInput
from billing_portal.ui.zones import ZonedForm
from ledger.authorisation.limits import LIMIT_FIELDS
from ledger.forms.fields import IdempotencyKeyField, with_short_amounts
from ledger.models import Account, RecurringItem


class LimitsForm(forms.ModelForm):
    class Meta:
        model = Account
        fields = LIMIT_FIELDS
        labels = {
            "max_simultaneous_calls": "Limit on calls at once",
            "max_price_per_minute": "Limit on the price a minute",
            "max_daily_spend": "Limit on spend a day",
            "max_hold_seconds": "Limit on one hold, in seconds",
        }
        formfield_callback = with_short_amounts


class RecurringItemForm(ZonedForm, forms.ModelForm):
    idempotency_key = IdempotencyKeyField()

    class Meta:
        model = RecurringItem
        fields = ["description", "quantity", "unit_price", "starts_on", "ends_on", "timing"]
        widgets = {"starts_on": DateInput, "ends_on": DateInput}
        formfield_callback = with_short_amounts


class LastDayForm(ZonedForm, forms.Form):
    ends_on = forms.DateField(label="Last day", widget=DateInput)
