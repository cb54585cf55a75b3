"""A seller's ladder, and what it will do in the next seven days."""

from collections import Counter
from typing import Any

from django.conf import settings
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from billing_portal.ui.forms import posted, refusals_as_messages
from billing_portal.ui.pages import confirm_page, form_page
from invoices.documents.periods import today
from invoices.models import InvoiceSettings, Numbering
from payments.dunning import policy
from payments.dunning.debtors import forecast
from payments.dunning.forms import StepForm
from payments.models import DunningPolicy, DunningStep, StepKind
from tenants.access import requires
from tenants.capabilities import Can
from tenants.models import Seller
from tenants.sellers import chosen_seller, seller_url
from tenants.viewer import viewer_of

MOST_SHOWN = 300


@requires(Can.READ_RECEIVABLES)
def coming(request: HttpRequest) -> HttpResponse:
    seller = chosen_seller(request)
    moves = forecast(seller.pk)
    counts = Counter(move.step.kind for move in moves if not move.obstacle)
    context = {
        "moves": moves[:MOST_SHOWN],
        "more": max(0, len(moves) - MOST_SHOWN),
        "counts": [(f"{kind.label}s", counts[kind]) for kind in StepKind],
        "today": today(),
    }
    return render(request, "dunning/coming.html", context | _state(request, seller))


@requires(Can.READ_RECEIVABLES)
def ladder(request: HttpRequest) -> HttpResponse:
    state = _state(request, chosen_seller(request))
    kinds = {step.kind for step in state["steps"]} - {StepKind.REMIND}
    addable = [kind for kind in StepKind if kind not in kinds and len(state["steps"]) < policy.MOST_STEPS]
    return render(request, "dunning/ladder.html", state | {"addable": addable})


@require_POST
@requires(Can.MANAGE_SETTINGS)
def start(request: HttpRequest) -> HttpResponse:
    seller = chosen_seller(request)
    with refusals_as_messages(request):
        policy.start_ladder(seller.pk)
    return redirect(seller_url("payments:ladder", seller.pk))


@requires(Can.MANAGE_SETTINGS)
def turn_on(request: HttpRequest) -> HttpResponse:
    seller = chosen_seller(request)
    moves = [move for move in forecast(seller.pk) if not move.obstacle]
    week, now = Counter(each.step.kind for each in moves), Counter(m.step.kind for m in moves if m.day == today())
    return confirm_page(
        request,
        lambda: policy.turn_ladder(seller.pk, on=True),
        back=("Dunning", seller_url("payments:dunning", seller.pk)),
        done="The ladder is on. Today's steps are taken within the hour.",
        title="Turn the ladder on?",
        message="It takes the place of the plain reminders. A debtor gets one step a day at most, and nobody is "
        "suspended before the day that a final notice named.",
        facts=[(f"{kind.label}s", f"{now[kind]:,} today, {week[kind]:,} in seven days") for kind in StepKind],
        submit_label="Turn it on",
        danger=False,
    )


@requires(Can.MANAGE_SETTINGS)
def turn_off(request: HttpRequest) -> HttpResponse:
    seller = chosen_seller(request)
    return confirm_page(
        request,
        lambda: policy.turn_ladder(seller.pk, on=False),
        back=("Dunning", seller_url("payments:dunning", seller.pk)),
        done="The ladder is off.",
        title="Turn the ladder off?",
        message="Plain reminders take its place. Those that it suspended stay so until they pay or you resume them.",
        submit_label="Turn it off",
    )


@requires(Can.MANAGE_SETTINGS)
def new_step(request: HttpRequest) -> HttpResponse:
    if (kind := request.GET.get("kind", StepKind.REMIND)) not in StepKind.values:
        raise Http404
    return _step_page(request, DunningStep(seller=chosen_seller(request), kind=kind))


@requires(Can.MANAGE_SETTINGS)
def edit_step(request: HttpRequest, pk: int) -> HttpResponse:
    return _step_page(request, viewer_of(request).get_or_404(DunningStep, pk=pk))


@requires(Can.MANAGE_SETTINGS)
def delete_step(request: HttpRequest, pk: int) -> HttpResponse:
    step = viewer_of(request).get_or_404(DunningStep, pk=pk)
    return confirm_page(
        request,
        lambda: policy.delete_step(step),
        back=("Ladder", seller_url("payments:ladder", step.seller_id)),
        done="Deleted the step.",
        title=f"Delete the {str(step).lower()}?",
        message="Its text goes with it. What it has done stays.",
        submit_label="Delete step",
    )


def _step_page(request: HttpRequest, step: DunningStep) -> HttpResponse:
    form, is_on = StepForm(posted(request), step), DunningPolicy.load(step.seller_id).is_on
    return form_page(
        request,
        form,
        lambda: policy.save_step(step, **form.values()),
        back=("Ladder", seller_url("payments:ladder", step.seller_id)),
        then=seller_url("payments:dunning", step.seller_id) if is_on else "",
        done="Saved the step. This is what the ladder will now do." if is_on else "Saved the step.",
        title=f"{'Change the' if step.pk else 'Add a'} {step.get_kind_display().lower()}",
        intro="It goes on the next invoice, taxed as other charges are." if step.kind == StepKind.LATE_FEE else "",
    )


def _state(request: HttpRequest, seller: Seller) -> dict[str, Any]:
    steps = list(viewer_of(request).rows(DunningStep).filter(seller=seller))
    suspension = next((step for step in steps if step.kind == StepKind.SUSPEND), None)
    return {
        "seller": seller,
        "steps": steps,
        "policy": DunningPolicy.load(seller.pk),
        "suspension": suspension,
        "without_least": sorted(policy.currencies_of(seller.pk) - set(suspension.amounts)) if suspension else [],
        "has_mail_server": settings.EMAIL_IS_CONFIGURED,
        "is_paused": Numbering.load(seller.pk).is_paused,
        "reminder_days": InvoiceSettings.load(seller.pk).reminder_days,
    }
