from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile

from billing_portal.errors import Refusal
from billing_portal.ui.forms import TenantField
from cdrs.intake.uploads.questions import QuestionsForm
from invoices.models import Invoice, Payment
from payments.models import BankLine
from payments.statements.placements import Placement, Receipt, Return
from payments.statements.reading.columns import FIELDS, mapping_text, what_is_wrong
from payments.statements.reading.files import LARGEST_FILE_BYTES
from tenants.models import Tenant

_LIMIT = f"{LARGEST_FILE_BYTES // 2**20} MB"


class UploadForm(forms.Form):
    file = forms.FileField(
        label="Statement", max_length=255, help_text=f"camt.053, MT940, CSV or a workbook, up to {_LIMIT}."
    )

    def clean_file(self) -> UploadedFile:
        file: UploadedFile = self.cleaned_data["file"]
        if (file.size or 0) > LARGEST_FILE_BYTES:
            raise forms.ValidationError(f"The file is larger than the limit of {_LIMIT}. Export fewer days.")
        return file


class StatementQuestionsForm(QuestionsForm):
    column_fields = FIELDS
    required_column = "date"

    def clean(self) -> None:
        problem = what_is_wrong([name for name, column in self._mapping().items() if column])
        if problem and "columns" in self.asked and not self.errors:
            self.add_error(None, problem)

    def answers(self) -> dict[str, str]:
        return {"columns": mapping_text(self._mapping())} if "columns" in self.asked else self.cleaned_data


class TenantChoiceForm(forms.Form):
    tenant = TenantField(Tenant.objects.all())


class PlaceForm(forms.Form):
    """What a suggestion's button sends."""

    invoice_id = forms.ModelChoiceField(Invoice.objects.issued(), required=False)
    tenant_id = forms.ModelChoiceField(Tenant.objects.all(), required=False)
    line_id = forms.ModelChoiceField(BankLine.objects.all(), required=False)
    payment_id = forms.ModelChoiceField(Payment.objects.all(), required=False)


def placement_of(chosen: dict[str, Any]) -> Placement:
    rows = [row for row in chosen.values() if row]
    if len(rows) != 1:
        raise Refusal("Choose exactly one invoice, tenant, earlier line or payment.")
    if isinstance(row := rows[0], Invoice):
        return Receipt(row.tenant, [row])
    return Receipt(row) if isinstance(row, Tenant) else Return(row)
