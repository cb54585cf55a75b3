"""From a dropped file, through its questions and preview, to applied and rolled back."""

from datetime import datetime
from typing import Any

from django.conf import settings
from django.contrib import messages
from django.db.models import Count, Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from billing_portal.ui.forms import posted, refusals_as_messages, refusals_on
from billing_portal.ui.pages import confirm_page, form_page
from billing_portal.ui.paging import paginate
from rating.builds.rebuilding import waiting_builds
from rating.forms.imports import AnswersForm, ChoicesForm, UploadForm
from rating.imports import running, uploads
from rating.imports.notices import send_notices_again
from rating.imports.preview import MOVES_SHOWN
from rating.models import Deck, PriceNotice, RateImport
from rating.views.editing import owner_crumbs, owner_url
from tenants.access import requires
from tenants.capabilities import Can
from tenants.viewer import viewer_of

_MOVE_LABELS = {"dearer": "Dearer", "cheaper": "Cheaper", "added": "New", "removed": "Removed", "altered": "Other"}


@requires(Can.READ_RATE_IMPORTS)
def import_list(request: HttpRequest, deck_id: int | None = None) -> HttpResponse:
    deck = viewer_of(request).get_or_404(Deck, pk=deck_id) if deck_id else None
    runs = viewer_of(request).rows(deck.rate_imports if deck else RateImport.objects)
    runs = runs.select_related("tenant", "deck").defer("sample")
    context = {"deck": deck, "page": paginate(request, runs, "-id", size=25)}
    return render(request, "rating/deck_imports.html" if deck else "rating/imports.html", context)


@requires(Can.MANAGE_RATES)
def upload(request: HttpRequest) -> HttpResponse:
    form = UploadForm(posted(request), request.FILES or None, initial=request.GET.dict())
    return form_page(
        request,
        form,
        lambda: redirect(uploads.start_import(form.owner, form.cleaned_data["file"]).get_absolute_url()),
        back=("Decks", reverse("rating:decks")),
        title="Import rates",
        intro="Nothing changes until you have seen a preview and applied it.",
        submit_label="Read the file",
    )


@requires(Can.READ_RATE_IMPORTS, writes=Can.MANAGE_RATES)
def import_page(request: HttpRequest, pk: int) -> HttpResponse:
    run = viewer_of(request).get_or_404(RateImport, pk=pk)
    is_answering = "answering" in request.POST
    answers = AnswersForm(posted(request) if is_answering else None, run)
    choices = ChoicesForm(None if is_answering else posted(request), run)
    form = answers if is_answering else choices
    if form.is_valid():
        with refusals_on(form):
            uploads.revise_import(run, **({"answers": answers.cleaned_data} if is_answering else choices.choices()))
            return redirect(run)
        run.refresh_from_db()
    if request.headers.get("HX-Request") and not run.is_running:
        # The progress bar's poll: the page around it has changed too.
        return HttpResponse(headers={"HX-Refresh": "true"})
    notices = run.notices.filter(is_withdrawal=False).values_list("state").annotate(count=Count("id"))
    context = {
        "run": run,
        "report": run.report,
        "answers": answers,
        "choices": choices,
        "tenant": run.tenant,
        "breadcrumbs": owner_crumbs(run.owner),
        "can_roll_back": running.can_roll_back(run),
        "notices": [(PriceNotice.State(state).label, count) for state, count in notices],
        "unsent_notices": _unsent_notices(run),
        "following_builds": _following_builds(run),
        "cannot_email": run.notify and not settings.EMAIL_IS_CONFIGURED,
    }
    return render(request, "rating/import.html", context | _moves(run, request.GET.get("show")))


@require_POST
@requires(Can.MANAGE_RATES)
def apply_import(request: HttpRequest, pk: int) -> HttpResponse:
    run = viewer_of(request).get_or_404(RateImport, pk=pk)
    choices = ChoicesForm(request.POST, run)
    with refusals_as_messages(request):
        if not (run.is_open and request.POST.get("mode") and choices.has_changed()):
            uploads.apply_import(run)
        elif choices.is_valid():
            uploads.revise_import(run, **choices.choices())
            messages.warning(request, "You changed a choice, so nothing is applied yet. Check this new preview first.")
        else:
            problems = (f"{field.label}: {error}" for field in choices for error in field.errors)
            messages.error(request, f"Nothing was applied. {' '.join(problems)}")
    return redirect(run)


@require_POST
@requires(Can.MANAGE_RATES)
def discard_import(request: HttpRequest, pk: int) -> HttpResponse:
    run = viewer_of(request).get_or_404(RateImport, pk=pk)
    with refusals_as_messages(request):
        uploads.discard_import(run)
    return redirect(owner_url(run.owner))


@requires(Can.MANAGE_RATES)
def roll_back(request: HttpRequest, pk: int) -> HttpResponse:
    run = viewer_of(request).get_or_404(RateImport, pk=pk)

    def roll_back_or_say_why() -> None:
        with refusals_as_messages(request):
            running.roll_back(run)

    return confirm_page(
        request,
        roll_back_or_say_why,
        back=run.get_absolute_url(),
        title=f"Roll back {run}?",
        message=f"{run.owner} gets back the rates that it had before this import, "
        "and keeps what was edited by hand since. "
        "Calls that the import has priced keep their price until you re-rate them.",
        submit_label="Roll back",
    )


@require_POST
@requires(Can.MANAGE_RATES)
def send_notices(request: HttpRequest, pk: int) -> HttpResponse:
    run = viewer_of(request).get_or_404(RateImport, pk=pk)
    messages.success(request, f"Notices that will be sent within a minute: {send_notices_again(run):,}.")
    return redirect(run)


def _unsent_notices(run: RateImport) -> QuerySet[PriceNotice]:
    notices = run.notices.filter(is_withdrawal=run.state == RateImport.State.ROLLED_BACK)
    unsent = notices.filter(Q(state=PriceNotice.State.NO_ADDRESS) | ~Q(problem=""))
    return unsent.select_related("tenant").order_by("tenant__name")[:MOVES_SHOWN]


def _following_builds(run: RateImport) -> list[RateImport]:
    """The builds that a supplier's import has led to, and that still wait."""
    if run.state != RateImport.State.APPLIED or run.deck is None or not hasattr(run.deck, "supplier"):
        return []
    return list(waiting_builds().filter(recipe__suppliers__contains=run.deck.supplier.pk))


def _moves(run: RateImport, wanted: str | None) -> dict[str, Any]:
    report = run.report or {}
    tabs = [(kind, f"{label} ({report[kind]:,})") for kind, label in _MOVE_LABELS.items() if report.get(kind)]
    if not tabs:
        return {}
    kind = wanted if wanted in dict(tabs) else tabs[0][0]
    moves = [m | {"starts": m["starts"] and datetime.fromisoformat(m["starts"])} for m in report["moves"][kind]]
    return {"tabs": tabs, "kind": kind, "moves": moves, "more_moves": report[kind] > MOVES_SHOWN}
