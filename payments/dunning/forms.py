from decimal import Decimal
from typing import Any

from django import forms

from billing_portal.ui.forms import DateInput, TenantField
from ledger.forms.fields import MoneyField
from payments.dunning.policy import LARGEST_AMOUNT, currencies_of
from payments.dunning.texts import PLACEHOLDERS, USUAL
from payments.models import DunningStep, StepKind
from tenants.models import Tenant


class StepForm(forms.Form):
    days_overdue = forms.IntegerField(min_value=1, max_value=365, help_text="1 is the day after the due date.")
    percent = forms.DecimalField(
        label="Percent of what is unpaid", min_value=0, max_value=100, decimal_places=2, required=False
    )
    subject = forms.CharField(max_length=150, required=False)
    text = forms.CharField(
        max_length=4000,
        required=False,
        widget=forms.Textarea({"class": "letter"}),
        help_text="; ".join(f"{{{name}}}: {meaning}" for name, meaning in PLACEHOLDERS.items())
        + ". Empty it to get the usual text back, which each customer gets in its own language.",
    )

    def __init__(self, data: Any, step: DunningStep) -> None:
        subject, text = (step.subject, step.text) if step.pk else USUAL[step.kind]
        initial = {"days_overdue": step.days_overdue, "percent": step.percent or None, "subject": subject, "text": text}
        super().__init__(data, initial=initial)
        self.currencies = [] if step.is_notice else sorted(currencies_of(step.seller_id) | set(step.amounts))
        is_fee = step.kind == StepKind.LATE_FEE
        if not is_fee:
            del self.fields["percent"]
        for currency in self.currencies:
            self.fields[f"in_{currency}"] = MoneyField(
                currency,
                label=f"Fixed fee, {currency}" if is_fee else f"Only if more than this is overdue, {currency}",
                help_text="Once for each invoice." if is_fee else f"If empty, no tenant in {currency} is suspended.",
                initial=step.amount_in(currency),
                required=False,
                min_value=Decimal(0),
                max_value=LARGEST_AMOUNT,
            )
        self.order_fields(["days_overdue", *(f"in_{currency}" for currency in self.currencies)])

    def values(self) -> dict[str, Any]:
        given = self.cleaned_data
        return {
            **{name: given[name] for name in ("days_overdue", "subject", "text")},
            "percent": given.get("percent") or Decimal(0),
            "amounts": {each: given[f"in_{each}"] for each in self.currencies if given[f"in_{each}"] is not None},
        }


def _note() -> forms.CharField:
    return forms.CharField(max_length=300, required=False, help_text="For your own staff.")


class DisputeForm(forms.Form):
    note = _note()


class ExemptionForm(forms.Form):
    tenant = TenantField(Tenant.objects.all())
    note = _note()


class PromiseForm(forms.Form):
    tenant = TenantField(Tenant.objects.all())
    until = forms.DateField(label="Will pay by", widget=DateInput)
    note = _note()
