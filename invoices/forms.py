from collections.abc import Mapping
from datetime import date
from typing import Any, cast

from django import forms
from django.conf import settings

from billing_portal.errors import Refusal
from billing_portal.ui.folding import FoldedForm
from billing_portal.ui.forms import DayField, TenantField, field_of, refusals_on
from billing_portal.ui.zones import EACH_TENANTS_ZONE, ZonedForm
from invoices.details_forms import (
    ADDRESS,
    ELECTRONIC_ADDRESS,
    FREE_TEXT,
    FREE_TEXT_HELP,
    CodeField,
    RecipientsField,
    refuse_wrong_tax_id,
)
from invoices.documents.billing_details import change_billing_details, check_tax
from invoices.documents.periods import Period, last_month, parse_month, today
from invoices.models import (
    BillingProfile,
    InvoiceSettings,
    Numbering,
    TaxRate,
)
from invoices.tax.report import Basis
from ledger.forms.fields import IdempotencyKeyField, MoneyField
from tenants.models import Tenant
from tenants.viewer import Viewer


class MonthField(forms.Field):
    widget = forms.TextInput(attrs={"type": "month", "placeholder": "2026-03"})

    def prepare_value(self, value: Any) -> Any:
        return f"{value:%Y-%m}" if isinstance(value, date) else value

    def to_python(self, value: Any) -> date | None:
        try:
            return parse_month(value.strip()) if value else None
        except Refusal as refusal:
            raise forms.ValidationError(refusal.message) from refusal


class PeriodForm(forms.Form):
    first_day = DayField()
    last_day = DayField()

    def clean(self) -> None:
        if not self.errors and self.period.last_day < self.period.first_day:
            self.add_error("last_day", "The period ends before it starts. Swap the two days.")

    @property
    def period(self) -> Period:
        return Period(self.cleaned_data["first_day"], self.cleaned_data["last_day"])


class TaxReportForm(PeriodForm):
    def __init__(self, query: Mapping[str, str]) -> None:
        super().__init__({**vars(Period.month(last_month())), "basis": Basis.ISSUED, **dict(query.items())})
        self.fields["basis"] = forms.ChoiceField(label="Count a document on", choices=Basis.choices)

    @property
    def basis(self) -> str:
        return str(self.cleaned_data["basis"])


class RunForm(ZonedForm, PeriodForm):
    zone_name_without_tenant = EACH_TENANTS_ZONE

    tenant = TenantField(label="Only this tenant", required=False)

    def __init__(self, data: Any, viewer: Viewer, **options: Any) -> None:
        super().__init__(data, **options)
        self.fields["tenant"].queryset = viewer.tenants()  # type: ignore[attr-defined]


class MonthForm(forms.Form):
    month = MonthField(required=False)


class IssueForm(forms.Form):
    total = forms.DecimalField(max_digits=18, decimal_places=3, widget=forms.HiddenInput)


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


class LastNumberForm(forms.Form):
    number = forms.CharField(label="Last number sent", max_length=80, help_text="As printed, or 0 if none was sent.")


class CommissionForm(forms.Form):
    percent = forms.DecimalField(min_value=0, max_value=100, decimal_places=4, help_text="Of net usage, before tax.")
    first_month = MonthField(label="From the month", help_text="Earlier months keep their percentage.")
    includes_rentals = forms.BooleanField(
        label="Also of rentals", required=False, help_text="Plan fees, recurring items and numbers."
    )


class InvoiceSettingsForm(FoldedForm, forms.ModelForm):
    folded = {
        FREE_TEXT: ["address"],
        "For e-invoices and foreign currencies": [
            *("contact_name", "phone", *ELECTRONIC_ADDRESS, "registration_number", "tax_currency")
        ],
    }

    class Meta:
        model = InvoiceSettings
        fields = [
            *("legal_name", "tax_id", *ADDRESS, "country", "paper", "iban", "bic", "payment_instructions"),
            *("email", "footer", "payment_days"),
            *("billing_day", "reminder_days", "issues_on_schedule", "sends_email"),
            *("address", "contact_name", "phone", *ELECTRONIC_ADDRESS, "registration_number", "tax_currency"),
        ]
        field_classes = {"country": CodeField, "tax_currency": CodeField}
        help_texts = {"address": FREE_TEXT_HELP, "payment_instructions": "Anything else that a payer should know."}
        widgets = {name: forms.Textarea({"rows": 4}) for name in ("address", "payment_instructions")}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        given = self.instance.payment_instructions_by_currency
        in_use = set(
            Tenant.objects.filter(seller=self.instance.seller_id).values_list("currency", flat=True).distinct()
        )
        self.currencies = sorted(in_use | set(given)) if given or len(in_use) > 1 else []
        for currency in self.currencies:
            self.fields[f"pay_in_{currency}"] = forms.CharField(
                label=f"Payment instructions for {currency}",
                initial=given.get(currency),
                required=False,
                max_length=1000,
                widget=forms.Textarea({"rows": 3}),
                help_text="If empty, the usual ones are printed.",
            )
        usual = list(self.base_fields)
        self.order_fields([*usual[: usual.index("email")], *(f"pay_in_{currency}" for currency in self.currencies)])

    def clean(self) -> None:
        super().clean()
        refuse_wrong_tax_id(self)

    def save(self, commit: bool = True) -> InvoiceSettings:
        texts = {currency: self.cleaned_data[f"pay_in_{currency}"] for currency in self.currencies}
        self.instance.payment_instructions_by_currency = {currency: text for currency, text in texts.items() if text}
        saved: InvoiceSettings = super().save(commit)
        return saved


class NumberingForm(forms.ModelForm):
    class Meta:
        model = Numbering
        fields = ["pattern", "digits", "first_serial"]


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


class BillingProfileForm(FoldedForm, forms.ModelForm):
    folded = {
        FREE_TEXT: ["address"],
        "Recipients and terms": ["recipients", "payment_terms"],
        "E-invoices": ["invoice_format", *ELECTRONIC_ADDRESS],
    }

    class Meta:
        model = BillingProfile
        fields = [
            *("legal_name", "tax_id", *ADDRESS, "country", "language", "reference", "payment_days"),
            *("tax_treatment", "tax_note", "tax_rates"),
            *("address", "recipients", "payment_terms", "invoice_format", *ELECTRONIC_ADDRESS),
        ]
        field_classes = {"country": CodeField, "recipients": RecipientsField}
        labels = {"tax_rates": "Its own rates, in place of the standard ones", "reference": "Buyer reference"}
        help_texts = {"address": FREE_TEXT_HELP}
        widgets = {"address": forms.Textarea({"rows": 4}), "tax_rates": forms.CheckboxSelectMultiple}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["language"].required = self.fields["invoice_format"].required = False
        self.tenants_country = self.instance.tenant.country if self.instance.tenant_id else ""
        if self.instance.tenant_id:
            self.fields["tax_rates"].queryset = TaxRate.objects.filter(seller=self.instance.tenant.seller_id)  # type: ignore[attr-defined]
        if self.tenants_country:
            self.fields["country"].help_text += f" If empty, {self.tenants_country}."

    def clean(self) -> None:
        super().clean()
        refuse_wrong_tax_id(self, self.tenants_country)
        given = self.cleaned_data
        if {"tax_treatment", "tax_id", "tax_rates"} <= given.keys():
            with refusals_on(self):
                check_tax(given["tax_treatment"], given["tax_id"], given["tax_rates"])

    def save(self, commit: bool = True) -> BillingProfile:
        if not commit:
            return cast(BillingProfile, super().save(commit=False))
        values = {name: getattr(self.instance, name) for name in self.fields} | {
            "tax_rates": self.cleaned_data["tax_rates"]
        }
        return change_billing_details(self.instance.tenant, values)
