"""Cancelling a change that is scheduled."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from billing_portal.ui import formats
from billing_portal.ui.forms import refusals_as_messages
from rating.editing.scheduling import cancel_change, is_to_end, is_upcoming, predecessor_of
from rating.models import Rate, RateImport
from rating.models.hand_edits import is_built
from rating.views.editing import owner_crumbs, owner_url
from tenants.access import requires
from tenants.capabilities import Can
from tenants.viewer import viewer_of


@requires(Can.MANAGE_RATES)
def cancel(request: HttpRequest, pk: int) -> HttpResponse:
    rate = viewer_of(request).get_or_404(Rate, pk=pk)
    back = reverse("rating:rate", args=[pk])
    if request.method == "POST":
        with refusals_as_messages(request):
            carries_on = cancel_change(rate)
            messages.success(request, f"Cancelled the change to {rate}.")
            back = reverse("rating:rate", args=[carries_on.pk]) if carries_on else owner_url(rate.owner)
        return redirect(back)
    if not is_upcoming(rate) and not is_to_end(rate):
        messages.error(request, "This version has started, so it cannot be cancelled. Change its price instead.")
        return redirect(back)
    starts = is_upcoming(rate)
    carries_on = predecessor_of(rate) if starts else rate
    message = (
        "The price before it carries on." if carries_on else "No version comes before it, so none takes its place."
    )
    if carries_on and is_built(rate.deck_id) and (rate.import_id or not starts):
        message += " That price is pinned, so builds leave it alone until you release it."
    if rate.deck and rate.deck.rate_imports.filter(notify=True, state=RateImport.State.APPLIED).exists():
        message += " Tenants that had a rate notice of this change are told by email."
    context = {
        "title": f"Cancel the scheduled change to {rate}?",
        "message": message,
        "facts": [
            (
                "From",
                formats.moment(rate.effective_from if starts else rate.effective_to, rate.tenant and rate.tenant.zone),
            ),
            ("Was to be", _price_of(rate) if starts else "Ended"),
            ("Will be", _price_of(carries_on) if carries_on else "Priced by a shorter prefix, or not at all"),
        ],
        "submit_label": "Cancel the change",
        "back_url": back,
        "breadcrumbs": [*owner_crumbs(rate.owner), (str(rate), back)],
    }
    return render(request, "rating/cancel.html", context)


def _price_of(rate: Rate) -> str:
    if rate.status.lower() != Rate.ACTIVE:
        return "Blocked" if rate.status.lower() == Rate.BLOCKED else "Inactive"
    return f"{formats.rate(rate.cost_per_minute, rate.owner.currency)} a {'call' if rate.per_call else 'minute'}"
