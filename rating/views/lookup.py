"""What a call to a number would cost, and for the operator, who would carry it for least."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone

from billing_portal.errors import Refusal
from billing_portal.ui.forms import refusals_on
from rating.dialling.numbers import dialling_plan, is_short
from rating.engine import UnratedReason, quote
from rating.forms.lookup import LookupForm
from rating.jurisdictions.rules import lrn_in
from rating.margins import sell_price, with_margins
from rating.scopes import OUTBOUND
from rating.suppliers import least_cost
from tenants.access import requires
from tenants.capabilities import Can
from tenants.viewer import Viewer, viewer_of


@requires(Can.READ_RATES)
def lookup(request: HttpRequest) -> HttpResponse:
    viewer = viewer_of(request)
    form = LookupForm(request.GET, viewer)
    context: dict[str, Any] = {"form": form}
    if form.is_valid():
        with refusals_on(form):
            context |= _answer(viewer, form.cleaned_data)
    return render(request, "rating/lookup.html", context)


def _answer(viewer: Viewer, asked: dict[str, Any]) -> dict[str, Any]:
    tenant, number, direction = viewer.tenant or asked["tenant"], asked["number"], asked["direction"] or OUTBOUND
    seconds = 60 if asked["seconds"] is None else asked["seconds"]
    call = {"at": asked["at"] or timezone.now(), "caller": asked["caller"], "lrn": asked.get("lrn") or lrn_in(number)}
    answer = {"tenant": tenant, "seconds": seconds, "at": call["at"], "is_asked": True}
    price = None
    if tenant:
        rating = quote(tenant, number, seconds, direction=direction, source=asked.get("source", ""), **call)
        terms = rating.terms and (rating.terms if viewer.can(Can.READ_DECKS) else rating.terms.for_customer())
        refusal = rating.refusal and UnratedReason(rating.refusal).label
        answer |= {"rating": rating._replace(terms=terms), "terms": terms, "refusal": refusal}
        # A short code has no international form to ask suppliers about.
        is_short_code = is_short(rating.number) and not dialling_plan(tenant.country).international(number)
        number, price = f"+{rating.number}" if rating.number and not is_short_code else "", sell_price(rating)
    elif asked.get("source"):
        raise Refusal("A source's rules need the tenant that dials. Choose one.", field="tenant")
    if viewer.sees_buy_side and direction == OUTBOUND and number:
        offers = least_cost(number, seconds, tenant=tenant, **call)
        margins = with_margins(offers, price)
        losses = [offer.supplier.name for offer, margin in margins if margin and margin.is_loss]
        answer |= {
            "offers": offers,
            "margins": margins,
            "losses": losses,
            "has_price": price is not None,
            "shows_offers": True,
        }
    return answer
