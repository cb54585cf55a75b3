"""The form that asks what a call would cost."""

from typing import Any

from django import forms

from billing_portal.ui.folding import FoldedForm
from billing_portal.ui.forms import TenantField
from billing_portal.ui.zones import ZonedForm
from rating.forms.fields import MomentField
from rating.forms.jurisdictions import has_us_business
from rating.jurisdictions.rules import NOT_AN_LRN, routing_number
from rating.models.rates import MAX_QUOTED_SECONDS
from rating.scopes import INBOUND
from tenants.viewer import Viewer


class LookupForm(ZonedForm, FoldedForm, forms.Form):
    folded = {"More options": ("lrn", "source")}

    number = forms.CharField(max_length=64, widget=forms.TelInput({"placeholder": "+44 20 7946 0000"}))
    tenant = TenantField(required=False)
    seconds = forms.IntegerField(
        label="Talk time (seconds)",
        required=False,
        min_value=0,
        max_value=MAX_QUOTED_SECONDS,
        widget=forms.NumberInput({"placeholder": "60"}),
    )
    at = MomentField(label="Starting at", required=False)
    caller = forms.CharField(label="Caller's number", max_length=64, required=False)
    direction = forms.ChoiceField(required=False, choices=[("", "Outbound"), (INBOUND, "Inbound")])
    lrn = forms.CharField(
        label="LRN", max_length=64, required=False, help_text="The routing number of a ported US number."
    )
    source = forms.CharField(
        label="As dialled on source",
        max_length=100,
        required=False,
        help_text="A source's name. Its outside line, tech prefixes and area code then apply.",
    )

    def __init__(self, data: Any, viewer: Viewer) -> None:
        super().__init__(data if "number" in data else None, initial=data.dict())
        self.fields["tenant"].queryset = viewer.tenants()  # type: ignore[attr-defined]
        if viewer.tenant:
            del self.fields["tenant"]
        if not viewer.sees_buy_side:
            del self.fields["source"]
        is_us_number = data.get("number", "").lstrip("+ 0(").startswith("1")
        if not (data.get("lrn") or is_us_number or has_us_business()):
            del self.fields["lrn"]

    def clean_lrn(self) -> str:
        lrn: str = self.cleaned_data["lrn"]
        if lrn and not routing_number(lrn):
            raise forms.ValidationError(NOT_AN_LRN)
        return lrn
