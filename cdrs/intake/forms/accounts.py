from base64 import b64decode, b64encode
from typing import Any

from django import forms
from django.core import signing

from billing_portal.tables import DAY_FIRST, MONTH_FIRST
from cdrs.intake.accounts.uploads import MOST_UPLOADED_BYTES, MOST_UPLOADED_ROWS, TOO_LARGE
from cdrs.models import Source

_SALT = "account import"


class AccountsForm(forms.Form):
    """The preview carries the file, so that nothing of one that is never loaded stays on the server."""

    file = forms.FileField(required=False, help_text=f"CSV or Excel, up to 1 MB and {MOST_UPLOADED_ROWS:,} rows.")
    source = forms.ModelChoiceField(
        Source.objects.order_by("name"),
        required=False,
        empty_label="None",
        help_text="The switch that the column account_code is about.",
    )
    decimal_mark = forms.ChoiceField(
        choices=[("", "As the file shows"), (".", "Point: 1,250.50"), (",", "Comma: 1.250,50")], required=False
    )
    date_order = forms.ChoiceField(
        choices=[("", "As the file shows"), (DAY_FIRST, "Day first: 31/01"), (MONTH_FIRST, "Month first: 01/31")],
        required=False,
    )
    carried = forms.CharField(required=False, max_length=2 * MOST_UPLOADED_BYTES, widget=forms.HiddenInput)
    previewed = forms.CharField(required=False, max_length=64, widget=forms.HiddenInput)

    name, content = "", b""

    def clean(self) -> dict[str, Any]:
        if file := self.cleaned_data.get("file"):
            if file.size > MOST_UPLOADED_BYTES:
                raise forms.ValidationError({"file": TOO_LARGE})
            self.name, self.content = file.name, file.read()
        elif "file" not in self.errors:
            try:
                self.name, encoded = signing.loads(self.cleaned_data.get("carried", ""), salt=_SALT)
            except signing.BadSignature:
                raise forms.ValidationError({"file": "Choose a file."}) from None
            self.content = b64decode(encoded)
        return self.cleaned_data

    @property
    def carried_file(self) -> str:
        return signing.dumps([self.name, b64encode(self.content).decode()], salt=_SALT, compress=True)
