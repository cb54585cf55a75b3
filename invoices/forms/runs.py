"""Choosing a period, drafting it and issuing a draft."""

from typing import Any

from django import forms

from billing_portal.ui.forms import DayField, TenantField, refusals_on
from billing_portal.ui.zones import EACH_TENANTS_ZONE, ZonedForm
from invoices.documents.periods import Period
from tenants.viewer import Viewer


class PeriodForm(forms.Form):
    first_day = DayField()
    last_day = DayField()

    def clean(self) -> None:
        if not self.errors:
            with refusals_on(self):
                self.period.require_in_order()

    @property
    def period(self) -> Period:
        return Period(self.cleaned_data["first_day"], self.cleaned_data["last_day"])


class RunForm(ZonedForm, PeriodForm):
    zone_name_without_tenant = EACH_TENANTS_ZONE

    tenant = TenantField(label="Only this tenant", required=False)

    def __init__(self, data: Any, viewer: Viewer, **options: Any) -> None:
        super().__init__(data, **options)
        self.fields["tenant"].queryset = viewer.tenants()  # type: ignore[attr-defined]


class IssueForm(forms.Form):
    total = forms.DecimalField(max_digits=18, decimal_places=3, widget=forms.HiddenInput)
