"""What the forms for a seller's and a tenant's details share."""

from collections.abc import Iterator, Mapping, Sequence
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


class FoldedForm(forms.BaseForm):
    """Rarely needed fields are folded away, until one of them is in use."""

    template_name = "invoices/folded_form.html"
    folded: Mapping[str, Sequence[str]] = {}

    def usual_fields(self) -> list[forms.BoundField]:
        hidden = {name for names in self.folded.values() for name in names}
        return [field for field in self.visible_fields() if field.name not in hidden]

    def folded_groups(self) -> Iterator[tuple[str, list[forms.BoundField], bool]]:
        for title, names in self.folded.items():
            fields = [self[name] for name in names]
            yield (
                title,
                fields,
                any(each.errors or each.value() not in (None, "", [], _default(each)) for each in fields),
            )


def _default(field: forms.BoundField) -> Any:
    initial = field.field.initial
    return initial() if callable(initial) else initial


def refuse_wrong_tax_id(form: forms.BaseForm, country: str = "") -> None:
    """One that is already stored does not stand in the way of other changes."""
    given = form.cleaned_data
    if "tax_id" in form.changed_data and (
        problem := tax_id_problem(given.get("tax_id", ""), given.get("country") or country)
    ):
        form.add_error("tax_id", problem)
