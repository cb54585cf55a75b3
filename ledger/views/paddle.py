from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from billing_portal.ui.forms import refusals_as_messages
from billing_portal.ui.pages import form_page
from billing_portal.ui.paging import paginate
from ledger.filters import PaddleEventFilters
from ledger.forms.catalogue import PayerForm
from ledger.models import PaddleEvent
from ledger.paddle.booking import booked_in_excess, dismiss_event, match_event, take_back_excess
from ledger.paddle.wire import PAYMENT_EVENT, indented
from tenants.access import requires
from tenants.capabilities import Can
from tenants.viewer import viewer_of


@requires(Can.READ_SYSTEM)
def events(request: HttpRequest) -> HttpResponse:
    rows = viewer_of(request).rows(PaddleEvent).select_related("tenant").defer("body")
    filters = PaddleEventFilters(request.GET)
    context = {
        "page": paginate(request, filters.narrow(rows), "-id"),
        "only_open": bool(filters.value("show")),
        "open_count": rows.filter(outcome__in=PaddleEvent.OPEN_OUTCOMES).count(),
        "is_set_up": bool(settings.PADDLE_WEBHOOK_SECRET),
        "webhook_url": f"{settings.PUBLIC_URL}/webhooks/paddle",
    }
    return render(request, "ledger/paddle_events.html", context)


@requires(Can.READ_SYSTEM, writes=Can.MANAGE_SYSTEM)
def event(request: HttpRequest, pk: int) -> HttpResponse:
    kept = viewer_of(request).get_or_404(PaddleEvent, pk=pk)
    if "dismiss" in request.POST:
        dismiss_event(kept)
        messages.success(request, f"Marked {kept} as dealt with.")
        return redirect("ledger:paddle-events")
    if "take_back" in request.POST:
        with refusals_as_messages(request):
            take_back_excess(kept)
            messages.success(request, f"{kept} now stands at what the customer paid.")
        return redirect("ledger:paddle-event", pk)
    form = PayerForm(request.POST or None)
    return form_page(
        request,
        form,
        lambda: match_event(kept, form.cleaned_data["tenant"]),
        back=reverse("ledger:paddle-events"),
        done=lambda _: f"{kept}: {kept.get_outcome_display().lower()}.",
        template="ledger/paddle_event.html",
        event=kept,
        body=indented(kept.body),
        is_payment=kept.event_type == PAYMENT_EVENT,
        excess=booked_in_excess(kept),
    )
