"""Forms for time bands and holidays."""

from typing import Any

from django import forms
from django.db.models import Count
from django.utils import timezone
from phonenumbers import SUPPORTED_REGIONS

from billing_portal.api.fields import EARLIEST_YEAR, LATEST_YEAR
from billing_portal.ui.edits import EditsOnlyForm
from billing_portal.ui.forms import DayField
from billing_portal.ui.zones import EACH_TENANTS_ZONE
from billing_portal.validators import validate_country
from rating.models import Holiday, TimeBand
from rating.models.bands import WEEKDAYS
from rating.public_holidays import regions_of
from tenants.models import Tenant


class TimeBandForm(EditsOnlyForm):
    zone_name = EACH_TENANTS_ZONE

    weekdays = forms.TypedMultipleChoiceField(choices=WEEKDAYS, coerce=int, widget=forms.CheckboxSelectMultiple)

    class Meta:
        model = TimeBand
        fields = ["name", "weekdays", "starts", "ends", "on_holidays", "past_midnight"]
        labels = {"past_midnight": "The hours past midnight are on"}
        help_texts = {"past_midnight": ""}
        widgets = {
            **{name: forms.TimeInput({"type": "time"}, format="%H:%M") for name in ("starts", "ends")},
            "past_midnight": forms.RadioSelect,
        }


class HolidayForm(forms.ModelForm):
    zone_name = EACH_TENANTS_ZONE

    class Meta:
        model = Holiday
        fields = ["date", "name", "country"]
        field_classes = {"date": DayField}


class CountryHolidaysForm(forms.Form):
    country = forms.CharField(max_length=2, help_text="Two letters, such as GB or US.")
    region = forms.CharField(
        required=False, max_length=50, widget=forms.Select, help_text="Adds its own days, for the whole country."
    )
    first_year = forms.IntegerField(min_value=EARLIEST_YEAR, max_value=LATEST_YEAR)
    last_year = forms.IntegerField(min_value=EARLIEST_YEAR, max_value=LATEST_YEAR, required=False)

    def __init__(self, data: Any) -> None:
        year = timezone.localdate().year
        usual = Tenant.objects.exclude(country="").values("country").annotate(count=Count("pk")).order_by("-count")
        initial = {
            "country": usual.values_list("country", flat=True).first(),
            "first_year": year,
            "last_year": year + 1,
        }
        super().__init__(data or None, initial=initial)
        country = str(self["country"].value() or "").strip().upper()
        regions = regions_of(country) if country in SUPPORTED_REGIONS else {}
        self.fields["region"].widget.choices = [("", "None"), *regions.items()]
        if not regions:
            del self.fields["region"]

    def clean_country(self) -> str:
        country: str = self.cleaned_data["country"].upper()
        validate_country(country)
        return country
