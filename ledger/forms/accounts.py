"""Forms that filter accounts and statements, and set an account's terms."""

from datetime import date, timedelta, tzinfo

from django import forms
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db.models import QuerySet

from billing_portal.ui.forms import DateInput
from billing_portal.ui.zones import ZonedForm
from ledger.authorisation.limits import LIMIT_FIELDS
from ledger.forms.fields import IdempotencyKeyField, with_short_amounts
from ledger.models import Account, BillingMode, CostType, Entry, Kind, Plan, RecurringItem
from ledger.months import start_of_day
from tenants.models import Tenant

_SANE_DATES = [MinValueValidator(date(1970, 1, 1)), MaxValueValidator(date(2100, 12, 31))]


class AccountFilters(forms.Form):
    q = forms.CharField(label="Search", required=False, max_length=255, widget=forms.SearchInput)
    mode = forms.ChoiceField(label="Billing", required=False, choices=[("", "Any"), *BillingMode.choices])
    sort = forms.ChoiceField(required=False, choices=[("", "By name"), ("balance", "Lowest balance first")])

    def narrow(self, tenants: QuerySet[Tenant]) -> QuerySet[Tenant]:
        if not self.is_valid():
            return tenants.none()
        tenants = tenants.filter(name__icontains=self.cleaned_data["q"])
        if mode := self.cleaned_data["mode"]:
            # A tenant without an account yet is postpaid.
            keep = tenants.filter if mode == BillingMode.PREPAID else tenants.exclude
            return keep(account__billing_mode=BillingMode.PREPAID)
        return tenants


class StatementFilters(ZonedForm, forms.Form):
    kind = forms.ChoiceField(required=False, choices=[("", "Any"), *Kind.choices])
    cost_type = forms.ChoiceField(label="Service", required=False, choices=[("", "Any"), *CostType.choices])
    since = forms.DateField(label="From", required=False, widget=DateInput, validators=_SANE_DATES)
    until = forms.DateField(label="To", required=False, widget=DateInput, validators=_SANE_DATES)

    def narrow(self, entries: QuerySet[Entry], zone: tzinfo) -> QuerySet[Entry]:
        if not self.is_valid():
            return entries.none()
        since, until = self.cleaned_data["since"], self.cleaned_data["until"]
        conditions = {
            "kind": self.cleaned_data["kind"],
            "cost_type": self.cleaned_data["cost_type"],
            "started_at__gte": since and start_of_day(since, zone),
            "started_at__lt": until and start_of_day(until + timedelta(days=1), zone),
        }
        return entries.filter(**{name: value for name, value in conditions.items() if value})


class LimitsForm(forms.ModelForm):
    class Meta:
        model = Account
        fields = LIMIT_FIELDS
        labels = {
            "max_simultaneous_calls": "Limit on calls at once",
            "max_price_per_minute": "Limit on the price a minute",
            "max_daily_spend": "Limit on spend a day",
            "max_hold_seconds": "Limit on one hold, in seconds",
        }
        formfield_callback = with_short_amounts


class SubscriptionForm(forms.Form):
    plan = forms.ModelChoiceField(Plan.objects.order_by("name"), required=False, empty_label="No plan")


class RecurringItemForm(ZonedForm, forms.ModelForm):
    idempotency_key = IdempotencyKeyField()

    class Meta:
        model = RecurringItem
        fields = ["description", "quantity", "unit_price", "starts_on", "ends_on", "timing"]
        widgets = {"starts_on": DateInput, "ends_on": DateInput}
        formfield_callback = with_short_amounts


class LastDayForm(ZonedForm, forms.Form):
    ends_on = forms.DateField(label="Last day", widget=DateInput)
