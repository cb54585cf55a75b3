"""The form for who gets a tenant's rate notices."""

from django import forms


class ContactsForm(forms.Form):
    email = forms.CharField(
        label="Email addresses",
        required=False,
        max_length=6000,
        widget=forms.Textarea(attrs={"rows": 4}),
        help_text="One on each line.",
    )
