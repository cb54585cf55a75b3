from collections.abc import Callable
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from billing_portal.errors import Refusal
from rating.imports.reading import zone_of
from rating.models import Deck, RateImport
from rating.views.editing import owner_crumbs
from reports.replay.candidates import Trial, trial_of_deck, trial_of_import
from reports.replay.forms import CandidateForm, PeriodForm
from reports.replay.replaying import MOST_CALLS_IN_A_REQUEST, replay
from tenants.access import requires
from tenants.capabilities import Can
from tenants.viewer import viewer_of

LINES_SHOWN = 50


@requires(Can.READ_BUY_SIDE)
def replay_import(request: HttpRequest, pk: int) -> HttpResponse:
    run = viewer_of(request).get_or_404(RateImport, pk=pk)
    crumbs = [*owner_crumbs(run.owner), (run.file_name, run.get_absolute_url())]
    form = PeriodForm(request.GET)
    form.zone_name = str(zone_of(run.owner))
    return _page(request, form, lambda: trial_of_import(run), run=run, breadcrumbs=crumbs)


@requires(Can.READ_BUY_SIDE)
def replay_deck(request: HttpRequest, pk: int) -> HttpResponse:
    deck, form = viewer_of(request).get_or_404(Deck, pk=pk), CandidateForm(request.GET)
    form.zone_name = str(zone_of(deck))
    others = viewer_of(request).rows(Deck).filter(kind=deck.kind, currency=deck.currency).exclude(pk=pk)
    form.fields["candidate"].queryset = others.order_by("name")  # type: ignore[attr-defined]
    return _page(
        request,
        form,
        lambda: trial_of_deck(deck, form.cleaned_data["candidate"] or deck),
        breadcrumbs=owner_crumbs(deck),
    )


def _page(request: HttpRequest, form: PeriodForm, trial: Callable[[], Trial], **context: Any) -> HttpResponse:
    if form.is_valid():
        try:
            since, until = form.cleaned_data["since"], form.cleaned_data["until"]
            result = replay(trial(), since, until, most_calls=MOST_CALLS_IN_A_REQUEST)
        except Refusal as refusal:
            context["problem"] = refusal.message
        else:
            parts = [
                ("By tenant", "Tenant", result.by_tenant),
                ("By destination", "Destination", result.by_destination),
            ]
            context["replay"] = result
            context["tables"] = [(title, noun, lines[:LINES_SHOWN], len(lines)) for title, noun, lines in parts]
    return render(request, "replay/replay.html", {"form": form, **context})
