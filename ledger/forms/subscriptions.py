"""Forms that put a tenant on a plan or bundle."""

from typing import Any

from django import forms
from django.db.models import QuerySet

from billing_portal.ui.forms import DateInput
from billing_portal.ui.zones import ZonedForm
from ledger.models import Plan
from ledger.models.plans import MOST_SEATS


class SubscriptionForm(ZonedForm, forms.Form):
    plan = forms.ModelChoiceField(Plan.objects.order_by("name"), required=False, empty_label="No plan")
    seats = forms.IntegerField(
        required=False,
        min_value=1,
        max_value=MOST_SEATS,
        help_text="For a plan that is sold by the seat. Leave empty to keep their number.",
    )
    starts_on = forms.DateField(
        label="From",
        required=False,
        widget=DateInput,
        help_text="Fee and allowance go by the day, and you see the effect first. Left empty, months are whole: "
        "a first plan costs all of this month, and a change waits for the next.",
    )

    def __init__(self, *args: Any, plans: QuerySet[Plan] | None = None, **options: Any) -> None:
        super().__init__(*args, **options)
        plans = self.fields["plan"].queryset if plans is None else plans  # type: ignore[attr-defined]
        self.fields["plan"].queryset = plans  # type: ignore[attr-defined]
        if not plans.filter(is_per_seat=True).exists():
            del self.fields["seats"]


class BundleForm(ZonedForm, forms.Form):
    plan = forms.ModelChoiceField(Plan.objects.none(), label="Bundle")
    seats = forms.IntegerField(
        label="How many",
        initial=1,
        min_value=1,
        max_value=MOST_SEATS,
        help_text="Of a monthly bundle that the tenant has already, this is the new number in all.",
    )
    starts_on = forms.DateField(label="From", widget=DateInput)

    def __init__(self, data: Any, bundles: QuerySet[Plan], **options: Any) -> None:
        super().__init__(data, **options)
        self.fields["plan"].queryset = bundles  # type: ignore[attr-defined]
