from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from billing_portal.ui.forms import refusals_as_messages, refusals_on
from billing_portal.ui.paging import paginate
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
    open_rows = rows.filter(outcome__in=PaddleEvent.OPEN_OUTCOMES)
    only_open = request.GET.get("show") == "open"
    context = {
        "page": paginate(request, open_rows if only_open else rows, "-id"),
        "only_open": only_open,
        "open_count": open_rows.count(),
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
    if form.is_valid():
        with refusals_on(form):
            match_event(kept, form.cleaned_data["tenant"])
            messages.success(request, f"{kept}: {kept.get_outcome_display().lower()}.")
            return redirect("ledger:paddle-events")
    context = {"event": kept, "form": form, "body": indented(kept.body), "is_payment": kept.event_type == PAYMENT_EVENT}
    return render(request, "ledger/paddle_event.html", context | {"excess": booked_in_excess(kept)})
