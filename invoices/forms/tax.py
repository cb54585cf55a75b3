"""Tax rates, and the period of the tax report."""

from collections.abc import Mapping
from typing import Any

from django import forms

from billing_portal.errors import Refusal
from billing_portal.ui.folding import FoldedForm
from billing_portal.ui.forms import DayField, field_of
from invoices.documents.periods import Period, last_month
from invoices.forms.runs import PeriodForm
from invoices.models import (
    TaxRate,
)
from invoices.tax.report import Basis


class TaxReportForm(PeriodForm):
    def __init__(self, query: Mapping[str, str]) -> None:
        super().__init__({**vars(Period.month(last_month())), "basis": Basis.ISSUED, **dict(query.items())})
        self.fields["basis"] = forms.ChoiceField(label="Count a document on", choices=Basis.choices)

    @property
    def basis(self) -> str:
        return str(self.cleaned_data["basis"])


class TaxRateForm(FoldedForm, forms.ModelForm):
    folded = {"Dates and category": ["valid_from", "valid_until", "category"]}

    class Meta:
        model = TaxRate
        fields = ["name", "percent", "is_standard", "valid_from", "valid_until", "category"]
        field_classes = {"valid_from": DayField, "valid_until": DayField}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["category"].required = False


class TaxChangeForm(forms.Form):
    """For a new rate that has the name of the one that it follows."""

    percent = field_of(TaxRate, "percent", label="New percent")
    valid_from = DayField(label="First day")

    def __init__(self, data: Any, instance: TaxRate) -> None:
        super().__init__(data)
        self.instance = instance

    def save(self) -> TaxRate:
        rate, first_day = self.instance, self.cleaned_data["valid_from"]
        same = {"seller": rate.seller, "name": rate.name, "valid_from": first_day}
        if TaxRate.objects.filter(**same).exists():
            message = f"{rate.name} already changes on that day. Edit that rate, or choose another day."
            raise Refusal(message, field="valid_from")
        return TaxRate.objects.create(**same, percent=self.cleaned_data["percent"], is_standard=rate.is_standard)
