"""What the forms for a seller's and a tenant's details share."""

from typing import Any

from django import forms

from invoices.tax.identifiers import tax_id_problem

ADDRESS = ("street", "postcode", "city", "region")
ELECTRONIC_ADDRESS = ("electronic_address", "electronic_address_scheme")
FREE_TEXT = "Address as free text"
FREE_TEXT_HELP = "Printed only while the street is empty."


class CodeField(forms.CharField):
    def to_python(self, value: Any) -> str:
        return (super().to_python(value) or "").upper()


def refuse_wrong_tax_id(form: forms.BaseForm, country: str = "") -> None:
    """One that is already stored does not stand in the way of other changes."""
    given = form.cleaned_data
    if "tax_id" in form.changed_data and (
        problem := tax_id_problem(given.get("tax_id", ""), given.get("country") or country)
    ):
        form.add_error("tax_id", problem)
