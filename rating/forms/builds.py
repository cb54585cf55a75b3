"""The form for a deck's recipe."""

from decimal import Decimal
from typing import Any

from django import forms

from billing_portal.errors import Refusal
from rating.builds.recipes import HIGHEST_MARGIN_PERCENT, MOST_PLACES, plain, read_markups
from rating.forms.fields import PriceField
from rating.forms.imports import NoticeFields
from rating.models import Supplier
from rating.models.decks import HIGHEST_MARKUP


class PercentField(forms.DecimalField):
    def prepare_value(self, value: Any) -> Any:
        return plain(value) if isinstance(value, Decimal) else value


class MarkupsField(forms.CharField):
    def prepare_value(self, value: Any) -> Any:
        if isinstance(value, dict):
            return "\n".join(f"{key}={plain(percent)}" for key, percent in value.items())
        return value

    def clean(self, value: Any) -> dict[str, Decimal]:
        try:
            return read_markups(super().clean(value).replace(";", "\n").splitlines())
        except Refusal as refusal:
            raise forms.ValidationError(refusal.message) from refusal


class BuildForm(NoticeFields):
    suppliers = forms.ModelMultipleChoiceField(Supplier.objects.order_by("name"), widget=forms.CheckboxSelectMultiple)
    pick = forms.ChoiceField(
        label="For each prefix, start from",
        choices=[("cheapest", "The cheapest supplier"), ("dearest", "The dearest, so that no route makes a loss")],
    )
    markup_percent = PercentField(
        label="Markup (%)", initial=0, min_value=0, max_value=HIGHEST_MARKUP, decimal_places=4
    )
    markup_fixed = PriceField(label="Markup a minute", initial=0, min_value=0, decimal_places=MOST_PLACES)
    markups = MarkupsField(
        label="Other markups (%), by prefix or country",
        required=False,
        max_length=30_000,
        widget=forms.Textarea(attrs={"rows": 3, "placeholder": "447=30\nCU=50"}),
        help_text="One on each line, in place of the percentage above. The longest prefix wins.",
    )
    least_margin_percent = PercentField(
        label="Least margin (% of the price)",
        required=False,
        min_value=0,
        max_value=HIGHEST_MARGIN_PERCENT,
        decimal_places=4,
    )
    least_margin = PriceField(label="Least margin a minute", required=False, min_value=0, decimal_places=MOST_PLACES)
    places = forms.IntegerField(label="Round up to decimal places", initial=4, min_value=0, max_value=MOST_PLACES)
    auto_apply = forms.BooleanField(
        label="When a buy price changes, apply the new build by itself if it has no warning",
        required=False,
        help_text="Otherwise it waits for you as a preview.",
    )

    def settings(self) -> dict[str, Any]:
        return {name: value for name, value in self.cleaned_data.items() if value is not None}


class CostPlusForm(BuildForm):
    """For a reseller, whose one source is its wholesale prices."""

    suppliers = pick = None  # type: ignore[assignment]
    auto_apply = forms.BooleanField(
        label="When your cost changes, apply the new build by itself if it has no warning",
        required=False,
        initial=True,
        help_text="Otherwise it waits for you as a preview.",
    )
