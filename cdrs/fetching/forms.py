from typing import Any

from django import forms

from billing_portal.ui.forms import DateTimeInput
from billing_portal.validators import validate_year
from cdrs.fetching.addresses import split_password
from cdrs.models import Source


class AddressInput(forms.TextInput):
    def format_value(self, value: Any) -> str | None:
        """A form that comes back with an error shows no password either."""
        return split_password(value)[0] if value else None


class FetchSettingsForm(forms.ModelForm):
    forgets_key = forms.BooleanField(label="Remove the stored private key", required=False)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["fetch_url"].widget = AddressInput({"autocomplete": "off"})
        self.fields["fetch_since"].validators.append(validate_year)
        if self.data.get("fetch_password") or split_password(self.data.get("fetch_url", ""))[1]:
            # Seen only when the form comes back with an error.
            self.fields["fetch_password"].help_text = "Give it again: it was not saved, and is never sent back."
            self.initial.pop("fetch_password", None)  # or the field would offer to keep the old one
            self.fields["fetch_password"].widget.attrs.pop("placeholder", None)
        if "fetch_key" in self.fields:  # A password field would drop its line breaks.
            self.fields["fetch_key"].widget = forms.Textarea({"rows": 2, "autocomplete": "off", "spellcheck": "false"})
        if not self.instance.fetch_key:
            del self.fields["forgets_key"]

    def clean(self) -> None:
        super().clean()
        if self.cleaned_data.get("forgets_key"):
            self.instance.fetch_key = ""


class FetchForm(FetchSettingsForm):
    class Meta:
        model = Source
        fields = [
            *("fetch_url", "fetch_password", "fetch_table", "fetch_since", "fetch_every_minutes"),
            *("fetch_host_key", "fetch_key"),
        ]
        widgets = {"fetch_since": DateTimeInput}


class HostKeyForm(forms.Form):
    host_key = forms.CharField(max_length=100, validators=Source._meta.get_field("fetch_host_key").validators)
