"""Payments, credit notes, write-offs and reversals."""

from typing import Any

from django import forms
from django.conf import settings

from billing_portal.ui.forms import DayField
from invoices.documents.periods import today
from ledger.forms.fields import IdempotencyKeyField, MoneyField


class MoneyForm(forms.Form):
    """Its `amount` takes no more places than the currency has."""

    idempotency_key = IdempotencyKeyField()

    def __init__(self, *args: Any, currency: str | None = None, **options: Any) -> None:
        super().__init__(*args, **options)
        if currency and (amount := self.fields.get("amount")):
            label = f"{amount.label}, in {currency}"
            self.fields["amount"] = MoneyField(
                currency, label=label, required=amount.required, help_text=amount.help_text
            )


def _amount(label: str, help_text: str = "", required: bool = True) -> forms.DecimalField:
    return forms.DecimalField(label=label, max_digits=14, decimal_places=3, required=required, help_text=help_text)


class PaymentForm(MoneyForm):
    zone_name = settings.TIME_ZONE

    amount = _amount("Amount received", "The gross amount, with its tax, as on the bank statement.")
    received_on = DayField(initial=today)
    reference = forms.CharField(max_length=200, required=False, help_text="Such as the text on the bank statement.")


class CreditNoteForm(MoneyForm):
    amount = _amount(
        "Amount before tax",
        "Goodwill: it is spread over all that is open. With no amount anywhere, all is credited.",
        False,
    )
    reason = forms.CharField(max_length=255, help_text="Printed on the credit note.")


class ReasonForm(MoneyForm):
    reason = forms.CharField(max_length=255, help_text="The tenant sees it on the statement.")


class WriteOffForm(ReasonForm):
    amount = _amount("Amount with tax")
    field_order = ["amount"]


class PaymentReversalForm(MoneyForm):
    amount = _amount("Amount to reverse", "If empty, all that is left of it.", False)
    reason = forms.CharField(max_length=255, required=False, help_text="The tenant sees it on the statement.")

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.fields["idempotency_key"].required = False
