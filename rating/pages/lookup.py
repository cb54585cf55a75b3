"""What a call to a number would cost, and for the operator, who would carry it for least."""

from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone

from billing_portal.ui.forms import TenantField, refusals_on
from billing_portal.ui.zones import ZonedForm
from rating.engine import UnratedReason, quote
from rating.margins import with_margins
from rating.matching import INBOUND, OUTBOUND
from rating.models.rates import MAX_QUOTED_SECONDS
from rating.pages.fields import MomentField
from rating.suppliers import least_cost
from tenants.access import signed_in
from tenants.viewer import Viewer, viewer_of


class LookupForm(ZonedForm, forms.Form):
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

    def __init__(self, data: Any, viewer: Viewer) -> None:
        super().__init__(data if "number" in data else None, initial=data.dict())
        self.fields["tenant"].queryset = viewer.tenants()  # type: ignore[attr-defined]
        if viewer.tenant:
            del self.fields["tenant"]


@signed_in
def lookup(request: HttpRequest) -> HttpResponse:
    viewer = viewer_of(request)
    form = LookupForm(request.GET, viewer)
    context: dict[str, Any] = {"form": form}
    if form.is_valid():
        call, number = form.cleaned_data, form.cleaned_data["number"]
        tenant, direction = viewer.tenant or call["tenant"], call["direction"] or OUTBOUND
        seconds = 60 if call["seconds"] is None else call["seconds"]
        context |= {"tenant": tenant, "seconds": seconds, "at": call["at"] or timezone.now(), "is_asked": True}
        if tenant:
            rating = quote(tenant, number, seconds, at=call["at"], caller=call["caller"], direction=direction)
            terms = rating.terms and (rating.terms if viewer.sees_buy_side else rating.terms.for_customer())
            refusal = rating.refusal and UnratedReason(rating.refusal).label
            context |= {"rating": rating._replace(terms=terms), "terms": terms, "refusal": refusal}
        if viewer.sees_buy_side and direction == OUTBOUND and (not tenant or rating.number):
            with refusals_on(form):
                context["offers"] = least_cost(number, seconds, at=call["at"], caller=call["caller"], tenant=tenant)
                context["margins"] = with_margins(context["offers"], rating.cost if tenant and not refusal else None)
                context["shows_offers"] = True
    return render(request, "rating/lookup.html", context)
