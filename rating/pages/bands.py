"""Time bands and holidays."""

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse

from billing_portal.ui.forms import DayField, posted
from billing_portal.ui.paging import paginate
from rating.models import Holiday, TimeBand
from rating.models.bands import WEEKDAYS
from rating.pages.editing import deleting_page, saving_page
from tenants.access import admin_only, operator_only


class TimeBandForm(forms.ModelForm):
    weekdays = forms.TypedMultipleChoiceField(choices=WEEKDAYS, coerce=int, widget=forms.CheckboxSelectMultiple)

    class Meta:
        model = TimeBand
        fields = ["name", "weekdays", "starts", "ends", "on_holidays"]
        widgets = {name: forms.TimeInput({"type": "time"}, format="%H:%M") for name in ("starts", "ends")}


class HolidayForm(forms.ModelForm):
    class Meta:
        model = Holiday
        fields = ["date", "name", "country"]
        field_classes = {"date": DayField}


@operator_only
def band_list(request: HttpRequest) -> HttpResponse:
    context = {"bands": TimeBand.objects.order_by("name"), "page": paginate(request, Holiday.objects.all(), "-date")}
    return render(request, "rating/bands.html", context)


@admin_only
def edit_band(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    form = TimeBandForm(posted(request), instance=get_object_or_404(TimeBand, pk=pk) if pk else None)
    intro = "Hours are by each tenant's own clock. A change prices every call stored from now on."
    return saving_page(request, form, "Edit time band" if pk else "New time band", reverse("rating:bands"), intro=intro)


@admin_only
def delete_band(request: HttpRequest, pk: int) -> HttpResponse:
    band = get_object_or_404(TimeBand, pk=pk)
    return deleting_page(request, band, band.delete, "Only a band that no rate uses can go.", reverse("rating:bands"))


@admin_only
def new_holiday(request: HttpRequest) -> HttpResponse:
    return saving_page(request, HolidayForm(posted(request)), "New holiday", reverse("rating:bands"))


@admin_only
def delete_holiday(request: HttpRequest, pk: int) -> HttpResponse:
    holiday = get_object_or_404(Holiday, pk=pk)
    return deleting_page(request, holiday, holiday.delete, "Stored calls keep their price.", reverse("rating:bands"))
