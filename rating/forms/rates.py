"""The forms of a rate, for the portal and the admin."""

from typing import Any

from django import forms

from billing_portal.ui.edits import EditsOnlyForm
from billing_portal.ui.folding import FoldedForm
from billing_portal.ui.forms import ListField, TenantField
from billing_portal.ui.zones import ZonedForm
from rating.dialling.national import convert_prefixes
from rating.editing.cautions import STATUSES
from rating.forms.fields import MomentField, PriceField
from rating.forms.jurisdictions import has_us_business
from rating.models import Rate
from tenants.models import Tenant

CALL_TERMS = ["minimum_charge", "maximum_charge", "grace_seconds", "per_call"]
JURISDICTION_PRICES = ["intrastate_cost_per_minute", "indeterminate_cost_per_minute"]
_TERMS = ["cost_per_minute", "billing_increment", "first_cost_per_minute", "first_increment", "connect_fee", "status"]
_SCOPE = ["direction", "time_band", "origin_prefixes", "is_short_code"]
_PRICES = ["cost_per_minute", "first_cost_per_minute", "connect_fee", "minimum_charge", "maximum_charge"]

# Few use these, so each group is folded away until a rate has one of its fields.
FOLDED = {"Minimum, maximum, grace and price for each call": CALL_TERMS, "US jurisdiction": JURISDICTION_PRICES}


class StatusForm(ZonedForm, EditsOnlyForm):
    status = forms.ChoiceField(
        choices=[(status, status.capitalize()) for status in STATUSES],
        help_text="Only an active rate prices calls. A blocked one bars them.",
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        status = self.instance.status.lower()
        self.initial["status"] = status if status in STATUSES else Rate.INACTIVE


class PrefixForm(StatusForm):
    """Converts a prefix that is typed in national form, and asks where it cannot."""

    keep_prefix = forms.BooleanField(label="Keep the prefix as I typed it", required=False, widget=forms.HiddenInput)
    notes: list[str] = []

    def clean(self) -> dict[str, Any]:
        values = super().clean()
        conversion = convert_prefixes(values, self.instance)
        values |= conversion.values
        self.notes = conversion.notes
        if conversion.doubts:
            self.fields["keep_prefix"].widget = forms.CheckboxInput()
        for name, doubt in () if values.get("keep_prefix") else conversion.doubts.items():
            self.add_error(name, doubt)
        return values


class TermsForm(FoldedForm, StatusForm):
    folded = FOLDED

    class Meta:
        model = Rate
        fields = [*_TERMS, *CALL_TERMS, *JURISDICTION_PRICES]
        field_classes = {
            **dict.fromkeys([*_PRICES, *JURISDICTION_PRICES], PriceField),
            **dict.fromkeys(["effective_from", "effective_to"], MomentField),
            "origin_prefixes": ListField,
        }
        labels = {"billing_increment": "Billing increment (seconds)", "first_increment": "First increment (seconds)"}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        is_given = any(self[name].value() not in (None, "") for name in JURISDICTION_PRICES)
        was_given = any(getattr(self.instance, name) is not None for name in JURISDICTION_PRICES)
        if not (is_given or was_given or self.instance.prefix.lstrip("+").startswith("1") or has_us_business()):
            for name in JURISDICTION_PRICES:
                del self.fields[name]


class NewPriceForm(TermsForm):
    starts = MomentField(label="From", required=False, help_text="Empty: from now. Earlier calls keep the old price.")
    field_order = ["starts"]


class RateForm(PrefixForm, TermsForm):
    field_order = ["tenant", "prefix", "keep_prefix", "destination"]

    class Meta(TermsForm.Meta):
        fields = ["prefix", "destination", *TermsForm.Meta.fields, "effective_from", "effective_to", *_SCOPE]


class TenantRateForm(RateForm):
    tenant = TenantField(Tenant.objects.all())

    class Meta(RateForm.Meta):
        fields = ["tenant", *RateForm.Meta.fields]
