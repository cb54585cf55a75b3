from typing import Any

from django import forms

from billing_portal.ui.forms import DateTimeInput
from cdrs.fetching.addresses import split_password
from cdrs.models import Source
from cdrs.models.sources import FETCH_SETTINGS


class AddressInput(forms.TextInput):
    def format_value(self, value: Any) -> str | None:
        """A form that comes back with an error shows no password either."""
        return split_password(value)[0] if value else None


class FetchForm(forms.ModelForm):
    class Meta:
        model = Source
        fields = FETCH_SETTINGS
        widgets = {"fetch_url": AddressInput({"autocomplete": "off"}), "fetch_since": DateTimeInput}
