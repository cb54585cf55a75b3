"""Forms for suppliers and exchange rates."""

from django import forms

from billing_portal.ui.forms import DayField, ListField
from rating.forms.fields import currency_field
from rating.models import ExchangeRate, Supplier


class SupplierForm(forms.ModelForm):
    currency = currency_field(help_text="The currency of its prices.")

    class Meta:
        model = Supplier
        fields = ["name", "currency", "trunks", "addresses", "rounding_mode", "rounding_places"]
        field_classes = {"trunks": ListField, "addresses": ListField}
        labels = {"rounding_mode": "How it rounds a call's cost", "rounding_places": "To decimal places"}


class ExchangeRateForm(forms.ModelForm):
    from_currency = currency_field(label="From", help_text="A supplier's currency, or a document's.")
    to_currency = currency_field(label="To", help_text="A tenant's currency, or that of your tax returns.")

    class Meta:
        model = ExchangeRate
        fields = ["from_currency", "to_currency", "rate", "valid_from"]
        field_classes = {"valid_from": DayField}
        help_texts = {"rate": "What one unit of the first currency is worth in the second."}
