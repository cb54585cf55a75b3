"""A seller's details and numbering, and a tenant's billing details."""

from typing import Any, cast

from django import forms

from billing_portal.ui.folding import FoldedForm
from billing_portal.ui.forms import CodeField, refusals_on
from invoices.documents.billing_details import change_billing_details, check_tax
from invoices.forms.details import (
    ADDRESS,
    ELECTRONIC_ADDRESS,
    FREE_TEXT,
    FREE_TEXT_HELP,
    RecipientsField,
    refuse_wrong_tax_id,
)
from invoices.models import (
    BillingProfile,
    InvoiceFormat,
    InvoiceSettings,
    Numbering,
    TaxRate,
)
from tenants.models import Tenant

_E_INVOICES = "E-invoices"


def _uses_e_invoices(seller_id: int) -> bool:
    own = InvoiceSettings.load(seller_id)
    profiles = BillingProfile.objects.filter(tenant__seller=seller_id)
    others = profiles.exclude(invoice_format=InvoiceFormat.PDF, electronic_address="")
    return bool(own.contact_name or own.electronic_address) or others.exists()


def _drop_unused_e_invoice_fields(form: FoldedForm, seller_id: int) -> None:
    """A form that was sent with them keeps them."""
    names = form.folded[_E_INVOICES]
    if not (any(name in form.data for name in names) or _uses_e_invoices(seller_id)):
        for name in names:
            del form.fields[name]


class LastNumberForm(forms.Form):
    number = forms.CharField(label="Last number sent", max_length=80, help_text="As printed, or 0 if none was sent.")


class InvoiceSettingsForm(FoldedForm, forms.ModelForm):
    folded = {
        FREE_TEXT: ["address"],
        "Phone, company number and tax currency": ["phone", "registration_number", "tax_currency"],
        _E_INVOICES: ["contact_name", *ELECTRONIC_ADDRESS],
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

    def __init__(self, *args: Any, opens_e_invoices: bool = False, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if opens_e_invoices:
            self.opened, contact = _E_INVOICES, self.fields["contact_name"]
            contact.widget.attrs["autofocus"] = True
            contact.help_text += " Once it is given, each tenant's billing details offer the formats."
        else:
            _drop_unused_e_invoice_fields(self, self.instance.seller_id)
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


class BillingProfileForm(FoldedForm, forms.ModelForm):
    folded = {
        FREE_TEXT: ["address"],
        "Recipients and terms": ["recipients", "payment_terms"],
        _E_INVOICES: ["invoice_format", *ELECTRONIC_ADDRESS],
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
            _drop_unused_e_invoice_fields(self, self.instance.tenant.seller_id)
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
