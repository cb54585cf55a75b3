"""A deck's rules for US calls, and the area codes' states."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse

from billing_portal.ui.forms import posted
from billing_portal.ui.pages import confirm_page, form_page
from rating.filters import AreaCodeFilters
from rating.forms.jurisdictions import NOWHERE, AreaCodeForm, UsRulesForm
from rating.jurisdictions.amending import amend_area_code, area_code_states
from rating.jurisdictions.states import STATE_NAMES
from rating.models import AreaCode, Deck
from rating.views.editing import owner_crumbs, owner_url, saving_page
from tenants.access import requires
from tenants.capabilities import Can
from tenants.viewer import viewer_of


@requires(Can.MANAGE_RATES)
def us_rules(request: HttpRequest, pk: int) -> HttpResponse:
    deck = viewer_of(request).get_or_404(Deck, pk=pk)
    return saving_page(
        request,
        UsRulesForm(posted(request), instance=deck),
        "Rules for US calls",
        owner_url(deck),
        intro="Carriers differ on both, so copy them from the contract. They price every call stored from now on.",
        breadcrumbs=owner_crumbs(deck),
    )


@requires(Can.READ_SYSTEM)
def area_code_list(request: HttpRequest) -> HttpResponse:
    filters = AreaCodeFilters(request.GET)
    return render(
        request, "rating/area_codes.html", {"filters": filters, "area_code_states": filters.area_code_states()}
    )


@requires(Can.MANAGE_SYSTEM)
def amend(request: HttpRequest) -> HttpResponse:
    code, back = request.GET.get("code", ""), reverse("rating:area-codes")
    initial = next(
        ({"code": code, "state": each.state or NOWHERE} for each in area_code_states() if each.code == code), {}
    )
    form = AreaCodeForm(posted(request), initial=initial)

    def save() -> None:
        state = form.cleaned_data["state"]
        amended = amend_area_code(form.cleaned_data["code"], "" if state == NOWHERE else state)
        messages.success(request, f"{amended} is now in {STATE_NAMES.get(state, 'no state')}.")

    intro = "This holds on every deck, for calls stored from now on. Re-rate earlier ones if they were wrong."
    return form_page(
        request, form, save, back=back, title="Place an area code", intro=intro, breadcrumbs=[("US area codes", back)]
    )


@requires(Can.MANAGE_SYSTEM)
def undo_amendment(request: HttpRequest, pk: int) -> HttpResponse:
    amendment, back = viewer_of(request).get_or_404(AreaCode, pk=pk), reverse("rating:area-codes")
    outcome = area_code_states(amendment.code)[0].generated_state_name or "no state"
    return confirm_page(
        request,
        amendment.delete,
        back=back,
        done=f"{amendment} is in {outcome} again.",
        title="Undo the amendment?",
        message=f"{amendment} will be in {outcome}. Stored calls keep their price.",
        submit_label="Undo",
        danger=False,
    )
