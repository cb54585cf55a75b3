"""Forms that book an entry."""

from typing import Any

from django import forms

from billing_portal.ui.forms import DayField
from billing_portal.ui.zones import ZonedForm
from ledger.forms.fields import AmountField, IdempotencyKeyField, MoneyField
from ledger.models.fields import MAX_TOKENS


class BookingForm(forms.Form):
    idempotency_key = IdempotencyKeyField()

    def __init__(self, data: Any, currency: str) -> None:
        super().__init__(data)
        self.fields["amount"].label = f"Amount in {currency}"


class TopUpForm(BookingForm):
    amount = AmountField()
    description = forms.CharField(max_length=500, required=False, help_text="Such as the bank transfer's reference.")

    def __init__(self, data: Any, currency: str, is_prepaid: bool = True) -> None:
        super().__init__(data, currency)
        meaning = "Before tax: this is what the balance rises by." if is_prepaid else "All that you received."
        self.fields["amount"] = MoneyField(currency, label=self.fields["amount"].label, min_value=0, help_text=meaning)


class ChargeForm(ZonedForm, BookingForm):
    amount = AmountField(help_text="Before tax.")
    description = forms.CharField(max_length=500, help_text="As the invoice will show it.")
    charged_on = DayField(
        label="Date", required=False, help_text="It decides the period that bills it. If empty, today."
    )


class AdjustmentForm(BookingForm):
    amount = AmountField(min_value=None, required=False, help_text="With a minus sign to take credit away.")
    tokens = forms.IntegerField(
        min_value=-MAX_TOKENS, max_value=MAX_TOKENS, required=False, help_text="In place of an amount."
    )
    reason = forms.CharField(max_length=500, help_text="The tenant sees it on the statement.")


class RefundForm(BookingForm):
    amount = AmountField()
    tokens = forms.IntegerField(min_value=0, max_value=MAX_TOKENS)
    reason = forms.CharField(max_length=500, required=False, help_text="The tenant sees it on the statement.")
