import hashlib
import re
from collections.abc import Iterable
from typing import Any

from django import forms

from billing_portal.tables.cells import shown
from billing_portal.ui.forms import DateInput, DayField
from invoices.exports.codes import CODE_FIELDS, LONGEST_CODE, MOST_CODES, Key, code_problem, is_revenue, name_of
from invoices.exports.parts import REVENUE
from invoices.models import AccountingSetup, Program

_DATEV_FIELDS = ("adviser_number", "client_number", "first_month", "account_length", "debtor_numbers")


class SetupForm(forms.ModelForm):
    debtor_numbers = forms.CharField(
        required=False,
        max_length=200_000,
        widget=forms.Textarea({"rows": 3}),
        help_text="A debtor is 10000 plus its tenant's id. For another number, write a line such as 12 = 10480.",
    )

    class Meta:
        model = AccountingSetup
        fields = ["currency", "starts_on", "date_order", *_DATEV_FIELDS, "takes_opening_balances"]
        widgets = {"starts_on": DateInput}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        numbers = self.instance.debtor_numbers
        self.initial["debtor_numbers"] = "\n".join(f"{tenant_id} = {number}" for tenant_id, number in numbers.items())
        for name in ("date_order",) if self.instance.program == Program.DATEV else _DATEV_FIELDS:
            del self.fields[name]
        for name in self.fields.keys() & {"adviser_number", "client_number"}:
            self.fields[name].required = True

    def clean_currency(self) -> str:
        return str(self.cleaned_data["currency"]).upper()

    def clean_debtor_numbers(self) -> dict[str, int]:
        numbers = {}
        for line in filter(str.strip, self.cleaned_data["debtor_numbers"].splitlines()):
            if not (found := re.fullmatch(r"\s*([0-9]{1,18})[\s=;,:]+([0-9]{1,9})\s*", line)):
                raise forms.ValidationError(f"{shown(line)} is not a tenant's id and a number, such as 12 = 10480.")
            if found[1] in numbers:
                raise forms.ValidationError(f"Tenant {found[1]} is given twice. Keep one.")
            numbers[found[1]] = int(found[2])
        return numbers


class CodesForm(forms.Form):
    """A row for each account and tax that has a code or needs one. Fields are named for what they map."""

    def __init__(self, data: Any, setup: AccountingSetup, used: Iterable[Key]) -> None:
        super().__init__(data)
        self.setup = setup
        self.stored = {(row["account"], row["tax"]): row for row in setup.codes}
        keys = {*used, *self.stored}
        keys |= {(REVENUE, tax) for account, tax in keys if is_revenue(account)}
        self.keys = sorted(keys, key=lambda key: (is_revenue(key[0]), key[0] != REVENUE, key))[:MOST_CODES]
        for key in self.keys:
            for field in CODE_FIELDS if key[1] else CODE_FIELDS[:1]:
                self.fields[_name(key, field)] = forms.CharField(
                    required=False,
                    max_length=LONGEST_CODE,
                    initial=self.stored.get(key, {}).get(field),
                    widget=forms.TextInput({"aria-label": f"{name_of(key)}: {field.replace('_', ' ')}"}),
                )

    @property
    def groups(self) -> list[tuple[bool, list[tuple[Key, list[forms.BoundField]]]]]:
        """The rows that are needed, and then those of single categories."""
        rows = [
            (key, [self[name] for field in CODE_FIELDS if (name := _name(key, field)) in self.fields])
            for key in self.keys
        ]
        return [(is_own, [row for row in rows if is_revenue(row[0][0]) == is_own]) for is_own in (False, True)]

    def clean(self) -> None:
        for key in self.keys:
            for field in CODE_FIELDS:
                if problem := code_problem(self.setup, field, self.cleaned_data.get(_name(key, field), "")):
                    self.add_error(_name(key, field), problem)

    @property
    def codes(self) -> list[dict[str, str]]:
        """A row that was not on the page stays as it is."""
        rows = dict(self.stored)
        for key in self.keys:
            if _name(key, CODE_FIELDS[0]) in self.data:
                given = {field: self.cleaned_data.get(_name(key, field), "") for field in CODE_FIELDS}
                rows[key] = {"account": key[0], "tax": key[1], **given}
        return list(rows.values())


class BatchForm(forms.Form):
    until = DayField(label="Up to and including", required=False, help_text="If empty, everything that is waiting.")


def _name(key: Key, field: str) -> str:
    return f"{field}-{hashlib.sha256(repr(key).encode()).hexdigest()[:12]}"
