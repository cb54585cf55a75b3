"""The inbox, and the page of one group in it."""

from datetime import timedelta
from typing import Any

from django import forms
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.template.defaultfilters import pluralize
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.http import require_POST

from billing_portal.ui.forms import TenantField
from billing_portal.ui.paging import paginate
from cdrs.intake.api.inbox import SelectionSerializer
from cdrs.intake.inbox import MOST_GROUPS, Group, Selection, dismiss, groups_in, retry_or_queue
from cdrs.intake.sources import set_rule
from cdrs.intake.views.filters import TenantFilter
from cdrs.models import WaitingCause
from cdrs.tasks import price_missing_purchases
from rating.engine import UnratedReason
from rating.models import Supplier
from tenants.access import admin_only, operator_only
from tenants.models import Tenant

BUY_SIDE_DAYS = 90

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
    WaitingCause.NO_TENANT: ("Choose the tenant", "Say whose calls these are. Later ones like them will follow."),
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
        "calls, bill these separately; any that only look misdated will stay. If these are wrong, dismiss them.",
    ),
}


class FixForm(forms.Form):
    """The one thing, if any, that a group needs to be told."""

    def __init__(self, group: Group, data: Any) -> None:
        super().__init__(data)
        if group.cause == WaitingCause.NO_TENANT:
            self.fields["tenant"] = TenantField(Tenant.objects.all())
        if group.cause == UnratedReason.LOCAL_NUMBER:
            self.fields["area_code"] = forms.RegexField(r"\A[0-9]{1,8}\Z", help_text="Such as 212, or 0113.")


@operator_only
def inbox(request: HttpRequest) -> HttpResponse:
    filters = TenantFilter(request.GET)
    selection = Selection(tenant_id=filters.chosen.pk if filters.chosen else None)
    if request.method == "POST":
        return _back(request, retry_or_queue(selection), request.get_full_path())
    groups = groups_in(selection)
    context = {
        "groups": [(group, _address(group), *_fix_link(group)) for group in groups],
        "is_cut_short": len(groups) == MOST_GROUPS,
        "filters": filters,
        "has_suppliers": Supplier.objects.exists(),
    }
    return render(request, "intake/inbox.html", context)


@operator_only
def group_page(request: HttpRequest) -> HttpResponse:
    given = SelectionSerializer(data=request.GET.dict())
    if not given.is_valid():
        raise Http404
    groups = groups_in(Selection(**given.validated_data))
    if len(groups) != 1:
        return redirect("intake:inbox")
    group, action = groups[0], request.POST.get("action")
    form = FixForm(group, request.POST if action == "fix" else None)
    if action == "retry":
        return _back(request, retry_or_queue(group.selection))
    if action == "dismiss":
        messages.success(request, f"Dismissed {dismiss(group.selection):,}.")
        return redirect("intake:inbox")
    if form.is_valid():
        return _back(request, _fix(group, form.cleaned_data))
    is_stored = group.cause in UnratedReason.values
    rows = group.selection.calls() if is_stored else group.selection.rows().select_related("call_import")
    context = {
        "group": group,
        "tenant": group.tenant,
        "advice": _FIXES[group.cause][1],
        "rate_url": _rate_address(group),
        "form": form,
        "is_stored": is_stored,
        "may_bill_anyway": group.cause in (WaitingCause.IN_THE_FUTURE, WaitingCause.TOO_LONG, WaitingCause.CONFLICT),
        "page": paginate(request, rows, "started_at" if is_stored else "line", size=25),
    }
    return render(request, "intake/group.html", context)


@require_POST
@admin_only
def price_purchases(request: HttpRequest) -> HttpResponse:
    price_missing_purchases.defer(since=(timezone.now() - timedelta(days=BUY_SIDE_DAYS)).isoformat())
    messages.success(
        request, f"Missing buy costs and exchange rates of the last {BUY_SIDE_DAYS} days are being filled in."
    )
    return redirect("intake:inbox")


def _fix(group: Group, given: dict[str, Any]) -> int | None:
    selection, tenant = group.selection, given.get("tenant")
    if tenant is None:
        return retry_or_queue(selection, area_code=given.get("area_code", ""), allow=[group.cause])
    if group.source and selection.clue and selection.clue_value:
        set_rule(group.source, selection.clue, selection.clue_value, tenant)
    return retry_or_queue(selection, give_to=tenant.pk)


def _back(request: HttpRequest, priced: int | None, to: str = "intake:inbox") -> HttpResponse:
    if priced is None:
        messages.info(request, "The calls are being priced. Look again in a minute.")
    elif priced:
        messages.success(request, f"Priced and booked {priced:,} call{pluralize(priced)}.")
    else:
        messages.warning(request, "No call could be priced yet. The list says what each still needs.")
    return redirect(to)


def _address(group: Group) -> str:
    return reverse("intake:group", query=group.selection.given)


def _fix_link(group: Group) -> tuple[str, str]:
    return _FIXES[group.cause][0], _rate_address(group) or _address(group)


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
