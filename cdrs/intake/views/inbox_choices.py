"""The pages beside the inbox: what was dismissed, and a rule for calls that have no tenant."""

from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from billing_portal.ui.forms import refusals_as_messages
from cdrs.intake.filters import ByTenantFilters
from cdrs.intake.forms.inbox_choices import RuleForm
from cdrs.intake.inbox.groups import MOST_GROUPS, groups_in
from cdrs.intake.inbox.rule_previews import STORED_DAYS, add_rule, preview_rule
from cdrs.intake.inbox.selection import Selection
from cdrs.intake.views.inbox import address_of, back_to_inbox
from cdrs.models import Clue
from tenants.access import requires
from tenants.capabilities import Can
from tenants.viewer import viewer_of


@requires(Can.READ_INTAKE)
def dismissed(request: HttpRequest) -> HttpResponse:
    filters = ByTenantFilters(request.GET, viewer=viewer_of(request))
    groups = groups_in(Selection(tenant_id=filters.chosen.pk if filters.chosen else None, dismissed=True))
    context = {
        "groups": [(group, address_of(group)) for group in groups],
        "is_cut_short": len(groups) == MOST_GROUPS,
        "filters": filters,
    }
    return render(request, "intake/dismissed.html", context)


@requires(Can.MANAGE_INTAKE)
def new_rule(request: HttpRequest) -> HttpResponse:
    """The rule is in the address, so what is added is what was shown."""
    form = RuleForm(request.GET)
    if form.errors.keys() - {"tenant"}:
        raise Http404
    rule = form.cleaned_data
    if "tenant" not in request.GET:
        form = RuleForm(initial=rule)
    context: dict[str, Any] = {"form": form, "rule": rule, "clue": Clue(rule["clue"]).label, "days": STORED_DAYS}
    if rule.get("tenant"):
        with refusals_as_messages(request):
            if request.method == "POST":
                priced = add_rule(**rule)
                messages.success(request, "The rule was added.")
                return redirect("intake:inbox") if priced == 0 else back_to_inbox(request, priced)
            context["caught"] = preview_rule(**rule)
    return render(request, "intake/rule.html", context)
