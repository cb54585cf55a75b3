"""Forms that say which lines or calls a credit note is for."""

from collections.abc import Sequence
from typing import Any

from django import forms

from billing_portal.api.fields import MAX_ID
from invoices.credit_notes.open_charges import OpenLine
from invoices.forms.money import CreditNoteForm
from ledger.forms.fields import MoneyField


class LinesForm(CreditNoteForm):
    """Has an amount for each line, and gives those that are filled in as `lines`."""

    def __init__(self, data: Any, lines: Sequence[OpenLine], currency: str) -> None:
        super().__init__(data, currency=currency)
        # A line that was closed after the page was shown keeps its field, or its amount would vanish unseen.
        self.names = {each.number: f"line_{each.number}" for each in lines}
        for each in lines:
            field = self.fields[self.names[each.number]] = MoneyField(currency, required=False, min_value=0)
            field.widget.attrs |= {"aria-label": f"Credit for {each.line.description}", "data-part": ""}

    def clean(self) -> None:
        typed = {number: self.cleaned_data.pop(name, None) for number, name in self.names.items()}
        if any(amount is not None for amount in typed.values()):
            self.cleaned_data["lines"] = {number: amount for number, amount in typed.items() if amount}
            if not self.cleaned_data["lines"]:
                self.add_error(None, "Give an amount above 0 for at least one line.")


class CallIdsField(forms.Field):
    widget = forms.MultipleHiddenInput
    default_error_messages = {"required": "Tick at least one call."}

    def to_python(self, value: Any) -> list[int]:
        return [forms.IntegerField(min_value=1, max_value=MAX_ID).clean(each) for each in value or ()]


class CallsForm(CreditNoteForm):
    amount = None  # type: ignore[assignment]
    call_ids = CallIdsField()
