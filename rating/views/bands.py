"""Time bands and holidays."""

from copy import copy
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.template.defaultfilters import pluralize
from django.urls import reverse

from billing_portal.ui.forms import posted, refusals_on
from billing_portal.ui.paging import paginate
from rating.forms.bands import CountryHolidaysForm, HolidayForm, TimeBandForm
from rating.models import Holiday, TimeBand
from rating.models.bands import NEXT_DAY
from rating.public_holidays import add_holidays, holidays_of
from rating.views.editing import deleting_page, saving_page
from rating.weeks import mornings_left_out, week_of
from tenants.access import requires
from tenants.capabilities import Can
from tenants.viewer import viewer_of


@requires(Can.READ_DECKS)
def band_list(request: HttpRequest) -> HttpResponse:
    context = {
        "bands": viewer_of(request).rows(TimeBand).order_by("name"),
        "page": paginate(request, viewer_of(request).rows(Holiday), "-date"),
    }
    return render(request, "rating/bands.html", context)


@requires(Can.MANAGE_SYSTEM)
def edit_band(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    band = viewer_of(request).get_or_404(TimeBand, pk=pk) if pk else TimeBand(weekdays=[], past_midnight=NEXT_DAY)
    drawn = _band_as_typed(band, posted(request) or request.GET)
    return saving_page(
        request,
        TimeBandForm(posted(request), instance=band),
        "Edit time band" if pk else "New time band",
        reverse("rating:bands"),
        template="rating/band_form.html",
        intro="Hours are by each tenant's own clock. A change prices every call stored from now on.",
        drawn=drawn,
        week=week_of(drawn),
        left_out=mornings_left_out(drawn),
    )


def _band_as_typed(band: TimeBand, typed: Any) -> TimeBand:
    """The page asks for itself again as its fields change, to draw the week that they make."""
    drawn = copy(band)
    if "starts" in typed:
        form, drawn.weekdays = TimeBandForm(typed), []
        form.is_valid()
        for name in ("weekdays", "starts", "ends", "past_midnight"):
            setattr(drawn, name, form.cleaned_data.get(name, getattr(drawn, name)))
    return drawn


@requires(Can.MANAGE_SYSTEM)
def delete_band(request: HttpRequest, pk: int) -> HttpResponse:
    band = viewer_of(request).get_or_404(TimeBand, pk=pk)
    return deleting_page(request, band, band.delete, "Only a band that no rate uses can go.", reverse("rating:bands"))


@requires(Can.MANAGE_SYSTEM)
def new_holiday(request: HttpRequest) -> HttpResponse:
    return saving_page(request, HolidayForm(posted(request)), "New holiday", reverse("rating:bands"))


@requires(Can.MANAGE_SYSTEM)
def country_holidays(request: HttpRequest) -> HttpResponse:
    form, offered = CountryHolidaysForm(request.GET), None
    if form.is_valid():
        with refusals_on(form):
            offered = holidays_of(**form.cleaned_data)
    if request.method == "POST" and offered is not None:
        ticked = set(request.POST.getlist("days"))
        added = add_holidays(holiday for holiday in offered if holiday.date.isoformat() in ticked)
        messages.success(request, f"Added {len(added)} holiday{pluralize(added)}.")
        return redirect("rating:bands")
    crumbs = [("Time bands and holidays", reverse("rating:bands"))]
    return render(request, "rating/country_holidays.html", {"form": form, "offered": offered, "breadcrumbs": crumbs})


@requires(Can.MANAGE_SYSTEM)
def delete_holiday(request: HttpRequest, pk: int) -> HttpResponse:
    holiday = viewer_of(request).get_or_404(Holiday, pk=pk)
    return deleting_page(request, holiday, holiday.delete, "Stored calls keep their price.", reverse("rating:bands"))
