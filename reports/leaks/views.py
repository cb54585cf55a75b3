"""The pages of the leak check."""

from collections.abc import Callable
from typing import Any

from django.contrib import messages
from django.forms import BaseForm
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.template.defaultfilters import pluralize
from django.urls import reverse
from django.views.decorators.http import require_POST

from billing_portal.ui.formats import rate
from billing_portal.ui.forms import posted, refusals_as_messages, refusals_on
from billing_portal.ui.pages import form_page
from billing_portal.ui.paging import paginate
from reports.leaks import findings
from reports.leaks.checking import check_or_queue, last_check
from reports.leaks.concerns import totals_of
from reports.leaks.filters import LeakFilters
from reports.leaks.forms import AcceptForm, RepairForm, TalkForm
from reports.leaks.kinds import LeakKind
from reports.leaks.repairing import UNDOING_REASON, preview_repair, preview_undoing, repair, undo_repair
from reports.models.leaks import Leak
from tenants.access import requires
from tenants.capabilities import Can
from tenants.viewer import viewer_of


@requires(Can.READ_INTAKE)
def leak_list(request: HttpRequest) -> HttpResponse:
    filters = LeakFilters(request.GET, viewer=viewer_of(request))
    leaks = filters.leaks()
    context = {"filters": filters, "page": paginate(request, leaks, "-id"), "totals": totals_of(leaks)}
    return render(request, "leaks/list.html", {**context, "checked_at": last_check().checked_at})


@require_POST
@requires(Can.MANAGE_INTAKE)
def check_now(request: HttpRequest) -> HttpResponse:
    checked = check_or_queue()
    if checked is None:
        messages.info(request, "There are many new calls, so a job checks them. Findings appear here as it goes.")
    else:
        messages.success(request, f"Checked {checked:,} answered call{pluralize(checked)}.")
    return redirect("leaks:list")


@requires(Can.READ_INTAKE, writes=Can.MANAGE_INTAKE)
def leak_page(request: HttpRequest, pk: int) -> HttpResponse:
    leak, talk_form = viewer_of(request).get_or_404(Leak.objects.select_related("tenant"), pk=pk), TalkForm(request.GET)
    talk_seconds, preview = talk_form.cleaned_data["talk"] if talk_form.is_valid() else None, None
    form = RepairForm(posted(request))
    if form.is_valid() and talk_form.is_valid():
        with refusals_as_messages(request):
            booked = repair(leak, talk_seconds=talk_seconds, **form.cleaned_data)
            messages.success(request, f"Booked a difference of {rate(booked.difference, leak.tenant.currency)}.")
        return redirect(leak)
    if leak.is_open and talk_form.is_valid():
        with refusals_on(talk_form):
            preview = preview_repair(leak, talk_seconds)
            form.initial = {"reason": leak.wording.reason, "previewed": preview.key}
    page = paginate(request, leak.calls.select_related("call", "other"), "id")
    changes = {change.call_id: change for change in preview.changes} if preview else {}
    context = {
        "leak": leak,
        "tenant": leak.tenant,
        "preview": preview,
        "form": form,
        "talk_form": talk_form if leak.kind == LeakKind.LONG_CALL or talk_form.errors else None,
        "page": page,
        "rows": [(row, changes.get(row.call_id)) for row in page],
    }
    return render(request, "leaks/leak.html", context)


@requires(Can.MANAGE_INTAKE)
def accept(request: HttpRequest, pk: int) -> HttpResponse:
    leak = viewer_of(request).get_or_404(Leak, pk=pk)
    form = AcceptForm(posted(request), initial={"calls_seen": leak.call_count})

    def accept_or_say_why() -> None:
        with refusals_as_messages(request):
            findings.accept(leak, **form.cleaned_data)
            messages.success(request, f"{leak} is accepted, and stays quiet.")

    return _ask_about(
        request,
        leak,
        form,
        accept_or_say_why,
        title=f"Accept finding {leak.pk}?",
        message="Its calls keep their prices and are not named again. You can open it again later.",
        facts=[
            ("Finding", leak.get_kind_display()),
            ("Tenant", leak.tenant),
            ("Calls", f"{leak.call_count:,}"),
            ("At stake", rate(leak.at_stake, leak.tenant.currency)),
        ],
        submit_label="Accept as billed",
    )


@require_POST
@requires(Can.MANAGE_INTAKE)
def reopen(request: HttpRequest, pk: int) -> HttpResponse:
    leak = viewer_of(request).get_or_404(Leak, pk=pk)
    with refusals_as_messages(request):
        findings.reopen(leak)
    return redirect(leak)


@requires(Can.MANAGE_INTAKE)
def undo(request: HttpRequest, pk: int) -> HttpResponse:
    leak = viewer_of(request).get_or_404(Leak, pk=pk)
    preview, currency = preview_undoing(leak), leak.tenant.currency
    at_wholesale = f"A difference of {rate(preview.wholesale_difference, currency)} at wholesale"
    form = RepairForm(posted(request), initial={"reason": UNDOING_REASON, "previewed": preview.key})

    def undo_or_say_why() -> None:
        with refusals_as_messages(request):
            undo_repair(leak, **form.cleaned_data)
            messages.success(request, f"Undid the repair, with a difference of {rate(preview.difference, currency)}.")

    return _ask_about(
        request,
        leak,
        form,
        undo_or_say_why,
        title=f"Undo the repair of finding {leak.pk}?",
        message="Its calls are billed for their recorded talk time again, and checked afresh.",
        facts=[
            ("Calls that change", f"{len(preview.changes):,}"),
            ("Their price", f"From {rate(preview.old_cost)} to {rate(preview.new_cost, currency)}"),
            *[(f"Also booked to {leak.tenant.seller}", at_wholesale)] * bool(preview.wholesale),
        ],
        submit_label=f"Book a difference of {rate(preview.difference, currency)}",
    )


def _ask_about(request: HttpRequest, leak: Leak, form: BaseForm, act: Callable[[], None], **page: Any) -> HttpResponse:
    leaks = reverse("leaks:list")
    page |= {"breadcrumbs": [("Leak check", leaks)], "template": "components/confirm_page.html"}
    return form_page(request, form, act, back=leak.get_absolute_url(), then=leaks, **page)
