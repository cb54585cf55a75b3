"""Forms for plans, numbers and the price list."""

import re
from typing import Any

from django import forms

from billing_portal.api.fields import EARLIEST_YEAR, LATEST_YEAR
from billing_portal.money import MINOR_UNIT_PLACES
from billing_portal.ui.forms import DateTimeInput, ListField, TenantField
from billing_portal.ui.zones import ZonedForm
from ledger.catalogue.assignments import CHANGEABLE_FIELDS
from ledger.catalogue.plan_checks import PREFIX_FIELDS
from ledger.catalogue.plan_terms import counts_minutes, rules_of
from ledger.catalogue.prices import TIMED_COST_TYPES
from ledger.forms.fields import AmountField, with_short_amounts
from ledger.models import CostType, NumberAssignment, Plan, TokenRule
from ledger.models.services import PRICED_COST_TYPES
from tenants.models import Tenant

CURRENCIES = [(code, code) for code in sorted(MINOR_UNIT_PLACES)]
_PLAN_OPTIONS = ("kind", "is_per_seat", "carry_over_cap", "unlimited_prefixes", "fair_use_minutes")
_UNSET = (None, "", 0, "0", Plan.Kind.PLAN)


class PrefixesField(ListField):
    """Takes "+441, 442 443" as people type it."""

    def prepare_value(self, value: Any) -> Any:
        return ", ".join(value) if isinstance(value, list) else value

    def items_in(self, text: str) -> list[str]:
        return re.findall(r"[^\s,;+]+", text)


class PlanForm(forms.ModelForm):
    currency = forms.ChoiceField(choices=CURRENCIES, initial="USD")

    class Meta:
        model = Plan
        fields = [
            *("name", "currency", "monthly_fee", "monthly_tokens", "monthly_credit", "free_credit"),
            *("minute_prefixes", "excluded_prefixes", *_PLAN_OPTIONS),
        ]
        field_classes = dict.fromkeys(PREFIX_FIELDS, PrefixesField)
        labels = {"monthly_tokens": "Minutes a month"}
        help_texts = {"monthly_tokens": "Each started minute counts."}
        formfield_callback = with_short_amounts

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        for name in _PLAN_OPTIONS:
            self.fields[name].required = False
        if self.instance.pk and self.instance.rules.exists() and not counts_minutes(rules_of(self.instance)):
            tokens = self.fields["monthly_tokens"]
            tokens.label, tokens.help_text = "Tokens a month", "The rules below say what they pay for."

    def clean(self) -> dict[str, Any]:
        for name in _PLAN_OPTIONS:
            if name in self.cleaned_data and not self.cleaned_data[name]:
                self.cleaned_data[name] = Plan._meta.get_field(name).get_default()  # type: ignore[union-attr]
        return self.cleaned_data

    @property
    def shows_options(self) -> bool:
        return any(self[name].errors or self[name].value() not in _UNSET for name in _PLAN_OPTIONS)


class TokenRuleForm(forms.ModelForm):
    class Meta:
        model = TokenRule
        fields = ["cost_type", "prefixes", "tokens_per_unit", "unit_seconds"]
        field_classes = {"prefixes": PrefixesField}
        widgets = {"prefixes": forms.TextInput(attrs={"placeholder": "Any number"})}
        help_texts = {"tokens_per_unit": ""}

    def has_changed(self) -> bool:
        # A rule that pays for nothing is no rule, which is also how one is removed.
        return bool(self["cost_type"].data or (self["prefixes"].data and not self.initial))


class BaseTokenRuleFormSet(forms.BaseFormSet):
    def get_form_kwargs(self, index: int | None) -> dict[str, Any]:
        return {"empty_permitted": True}

    @property
    def rules(self) -> list[dict[str, Any]]:
        return [rule for rule in self.cleaned_data if rule]


TokenRuleFormSet = forms.formset_factory(
    TokenRuleForm, BaseTokenRuleFormSet, extra=2, max_num=100, absolute_max=100, validate_max=True
)


class NumberChangeForm(forms.ModelForm):
    class Meta:
        model = NumberAssignment
        fields = CHANGEABLE_FIELDS
        formfield_callback = with_short_amounts


class NumberForm(ZonedForm, NumberChangeForm):
    tenant = TenantField(Tenant.objects.all())
    number = forms.CharField(max_length=50, help_text="As in the tenant's country, or like +44 20 7946 0000.")
    starts_at = forms.DateTimeField(
        label="From", required=False, widget=DateTimeInput, help_text="Leave empty to start at once."
    )
    purchase_price = AmountField(required=False, help_text="Leave empty to follow the price list.")
    field_order = ["tenant", "number", "starts_at", "purchase_price"]

    def clean_starts_at(self) -> Any:
        starts_at = self.cleaned_data["starts_at"]
        if starts_at and not EARLIEST_YEAR <= starts_at.year <= LATEST_YEAR:
            raise forms.ValidationError(f"Give a time between the years {EARLIEST_YEAR} and {LATEST_YEAR}.")
        return starts_at


def unit_of(cost_type: str) -> str:
    if cost_type in TIMED_COST_TYPES:
        return "a started minute"
    return {CostType.NUMBER.value: "once", CostType.NUMBER_RENEW.value: "a month"}.get(cost_type, "a message")


class PricesForm(forms.Form):
    def __init__(self, data: Any, initial: dict[str, Any]) -> None:
        super().__init__(data, initial=initial)
        for cost_type in PRICED_COST_TYPES:
            self.fields[cost_type.value] = AmountField(label=f"{cost_type.label}, {unit_of(cost_type)}", required=False)


class PayerForm(forms.Form):
    tenant = TenantField(Tenant.objects.all(), label="Tenant that paid")
