"""What the forms for a seller's and a tenant's details share."""

import re
from collections.abc import Sequence

from django import forms

from billing_portal.ui.forms import ListField
from invoices.models.parties import MOST_RECIPIENTS
from invoices.tax.identifiers import tax_id_problem

ADDRESS = ("street", "postcode", "city", "region")
ELECTRONIC_ADDRESS = ("electronic_address", "electronic_address_scheme")
FREE_TEXT = "Address as free text"
FREE_TEXT_HELP = "Printed only while the street is empty."


class RecipientsField(ListField):
    """Takes a list as a mail program copies it, and names the address that is wrong."""

    most_items = MOST_RECIPIENTS

    def items_in(self, text: str) -> list[str]:
        return list(dict.fromkeys(re.findall(r"[^\s,;]+", text)))

    def validate(self, value: Sequence[str]) -> None:
        for address in value:
            try:
                self.base_field.clean(address)
            except forms.ValidationError as error:
                raise forms.ValidationError(f"{address[:80]}: {error.messages[0]}") from None


def refuse_wrong_tax_id(form: forms.BaseForm, country: str = "") -> None:
    """One that is already stored does not stand in the way of other changes."""
    given = form.cleaned_data
    if "tax_id" in form.changed_data and (
        problem := tax_id_problem(given.get("tax_id", ""), given.get("country") or country)
    ):
        form.add_error("tax_id", problem)
