"""The inbox, and the page of one group in it."""

from dataclasses import replace
from typing import Any

from django.contrib import messages
from django.db.models import Max
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.template.defaultfilters import pluralize
from django.urls import reverse
from django.views.decorators.http import require_POST

from billing_portal.ui import formats
from billing_portal.ui.paging import paginate
from cdrs.intake.api.filters import InboxFilters
from cdrs.intake.filters import ByTenantFilters
from cdrs.intake.forms.inbox import ChosenRowsForm, FixForm
from cdrs.intake.inbox.buy_costs import BEING_FILLED_IN, request_buy_costs
from cdrs.intake.inbox.buy_costs import BUY_SIDE_DAYS as BUY_SIDE_DAYS
from cdrs.intake.inbox.dismissals import bring_back, dismiss
from cdrs.intake.inbox.groups import MOST_GROUPS, Group, groups_in
from cdrs.intake.inbox.retrying import retry_or_queue
from cdrs.intake.inbox.selection import Selection, size_of
from cdrs.models import InboxTally, WaitingCause
from cdrs.models.call_queries import DISMISSED
from rating.engine import UnratedReason
from rating.models import Supplier
from tenants.access import requires
from tenants.capabilities import Can
from tenants.viewer import viewer_of

# For each cause: the link to its fix, and what its page advises.
_FIXES: dict[str, tuple[str, str]] = {
    UnratedReason.NO_RATE: ("Add a rate", "Add a rate that was in force when these calls were made, then price them."),
    UnratedReason.BLOCKED: ("Unblock", "These calls got through a block. Make the rate active, then price them."),
    UnratedReason.NO_INBOUND_RATE: ("Add a rate", "This number is marked chargeable. Add an inbound rate for it."),
    UnratedReason.NO_SHORT_CODE_RATE: (
        "Add a rate",
        "These left by a trunk. Add a short-code rate, at 0 if they are free, or add the number as an extension. "
        "Then price them.",
    ),
    UnratedReason.TOO_MANY_DIGITS: (
        "Look at them",
        "These probably begin with a tech prefix. Add it to their source, then price them.",
    ),
    UnratedReason.LOCAL_NUMBER: (
        "Give the area code",
        "Give the area code for these, and put it on their source for later ones.",
    ),
    UnratedReason.NOT_A_NUMBER: (
        "Look at them",
        "If these are internal, add each name to the tenant as an extension. Otherwise dismiss them.",
    ),
    WaitingCause.NO_TENANT: ("Choose the tenant", "Say whose calls these are. No other call goes with them."),
    WaitingCause.IN_THE_FUTURE: (
        "Review",
        "If the file was read in the wrong time zone, undo its import. Otherwise bill these as dated, or dismiss them.",
    ),
    WaitingCause.TOO_LONG: (
        "Review",
        "A switch that misses a hang-up reports calls like these. Bill them in full, or dismiss them.",
    ),
    WaitingCause.UNREADABLE: ("Review", "Correct these rows and import their file again, then dismiss them here."),
    WaitingCause.CONFLICT: (
        "Review",
        "If the stored calls are wrong, undo their import and try again. If the switch gave one id to different "
        "calls, bill these separately; any that are the stored call, misdated or another tenant's, will stay. "
        "If these are wrong, dismiss them.",
    ),
}
_IF_BILLED_TO_ANOTHER = (
    "If the tenant that has these calls is the wrong one, undo the import that billed them, then try again. "
    "If it is the right one, dismiss these."
)


@requires(Can.READ_INTAKE, writes=Can.MANAGE_INTAKE)
def inbox(request: HttpRequest) -> HttpResponse:
    filters = ByTenantFilters(request.GET, viewer=viewer_of(request))
    selection = Selection(tenant_id=filters.chosen.pk if filters.chosen else None)
    if request.method == "POST":
        return back_to_inbox(request, retry_or_queue(selection), request.get_full_path())
    groups = groups_in(selection)
    context = {
        "groups": [(group, address_of(group), *_fix_link(group)) for group in groups],
        "is_cut_short": len(groups) == MOST_GROUPS,
        "filters": filters,
        "has_dismissed": bool(size_of(viewer_of(request).rows(InboxTally).filter(is_dismissed=True))),
        "has_suppliers": viewer_of(request).rows(Supplier).exists(),
    }
    return render(request, "intake/inbox.html", context)


@requires(Can.READ_INTAKE, writes=Can.MANAGE_INTAKE)
def group_page(request: HttpRequest) -> HttpResponse:
    filters, chosen = InboxFilters(request.GET), ChosenRowsForm(request.POST)
    if not (filters.is_valid() and chosen.is_valid()):
        raise Http404
    groups = filters.groups()
    if len(groups) != 1:
        return redirect("intake:inbox")
    group, action = groups[0], request.POST.get("action")
    selection = replace(group.selection, **chosen.cleaned_data)
    form = FixForm(group, request.POST if action == "fix" and not selection.dismissed else None)
    if selection.dismissed and action == "bring-back":
        messages.success(request, f"Brought back {bring_back(selection):,}. Nothing is billed until you say so.")
        return redirect("intake:inbox")
    if action == "retry" and not selection.dismissed:
        return back_to_inbox(request, retry_or_queue(selection))
    if action == "dismiss" and not selection.dismissed:
        return _dismiss(request, group, selection, chosen)
    if form.is_valid():
        return back_to_inbox(request, _fix(selection, form.cleaned_data))
    is_stored = group.cause in (*UnratedReason.values, DISMISSED)
    rows = group.stored_calls() if is_stored else group.selection.rows().select_related("call_import")
    context = {
        "group": group,
        "tenant": group.tenant,
        "advice": _IF_BILLED_TO_ANOTHER if group.is_billed_to_another else _FIXES.get(group.cause, ("", ""))[1],
        "rate_url": _rate_address(group),
        "rule_url": _rule_address(group),
        "form": form,
        "is_stored": is_stored,
        "last_row_id": None if is_stored else rows.aggregate(last=Max("pk"))["last"],
        "ticked": selection.row_ids or (),
        "may_bill_anyway": group.cause in (WaitingCause.IN_THE_FUTURE, WaitingCause.TOO_LONG, WaitingCause.CONFLICT),
        "page": paginate(request, rows, "started_at" if is_stored else "line", size=25),
    }
    return render(request, "intake/group.html", context)


def _dismiss(request: HttpRequest, group: Group, selection: Selection, chosen: ChosenRowsForm) -> HttpResponse:
    if request.POST.get("confirmed"):
        messages.success(request, f"Dismissed {dismiss(selection):,}.")
        return redirect("intake:inbox")
    page = address_of(group)
    for part in groups_in(selection):
        context = {
            "title": f"Dismiss {part.title}?",
            "message": "They leave the inbox unbilled. You can find them under Dismissed, and bring them back.",
            "facts": [("For", part.tenant or part.source), ("Minutes at stake", formats.minutes(part.talk_seconds))],
            "form": chosen,
            "submit_label": f"Dismiss {part.count:,}",
            "danger": True,
            "cancel_url": page,
            "breadcrumbs": [("Inbox", reverse("intake:inbox"))],
        }
        return render(request, "intake/dismiss.html", context)
    return redirect(page)


@require_POST
@requires(Can.MANAGE_INTAKE)
def price_purchases(request: HttpRequest) -> HttpResponse:
    request_buy_costs()
    messages.success(request, BEING_FILLED_IN)
    return redirect("intake:inbox")


def _fix(selection: Selection, given: dict[str, Any]) -> int | None:
    if tenant := given.get("tenant"):
        return retry_or_queue(selection, give_to=tenant.pk)
    return retry_or_queue(selection, area_code=given.get("area_code", ""), allow=[selection.cause])


def back_to_inbox(request: HttpRequest, priced: int | None, to: str = "intake:inbox") -> HttpResponse:
    if priced is None:
        messages.info(request, "The calls are being priced. Look again in a minute.")
    elif priced:
        messages.success(request, f"Priced and booked {priced:,} call{pluralize(priced)}.")
    else:
        messages.warning(request, "No call could be priced yet. The list says what each still needs.")
    return redirect(to)


def address_of(group: Group) -> str:
    return reverse("intake:group", query=group.selection.given)


def _fix_link(group: Group) -> tuple[str, str]:
    return _FIXES[group.cause][0], _rate_address(group) or address_of(group)


def _rule_address(group: Group) -> str | None:
    selection = group.selection
    query = {"source": selection.source_id, "clue": selection.clue, "value": selection.clue_value}
    return reverse("intake:new-rule", query=query) if all(query.values()) else None


def _rate_address(group: Group) -> str | None:
    query = {"tenant": group.selection.tenant_id, "prefix": group.selection.prefix}
    if group.cause == UnratedReason.NO_RATE:
        return reverse("rating:new-rate", query=query)
    if group.cause == UnratedReason.NO_INBOUND_RATE:
        return reverse("rating:new-rate", query=query | {"direction": "inbound"})
    if group.cause == UnratedReason.NO_SHORT_CODE_RATE:
        return reverse("rating:new-rate", query=query | {"is_short_code": "on"})
    if group.cause == UnratedReason.BLOCKED:
        return reverse("rating:lookup", query={"tenant": query["tenant"], "number": f"+{query['prefix']}"})
    return None
