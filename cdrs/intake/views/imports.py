"""The pages that take a file of calls, ask about it, report on it and undo it."""

from contextlib import suppress
from decimal import Decimal
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from billing_portal.ui import formats
from billing_portal.ui.forms import posted, refusals_as_messages, refusals_on
from billing_portal.ui.pages import form_page
from billing_portal.ui.paging import paginate
from cdrs.explorer.finding import TookTooLong
from cdrs.intake.files.flags import reader_options
from cdrs.intake.files.importing import new_import
from cdrs.intake.files.mappings import labelled_columns
from cdrs.intake.files.outcomes import why_nothing_was_stored
from cdrs.intake.files.shares import shares_of, totals_of
from cdrs.intake.filters import ByTenantFilters
from cdrs.intake.forms.imports import UndoForm, UploadForm, ZoneForm, zone_field
from cdrs.intake.report import Report
from cdrs.intake.uploads import previews
from cdrs.intake.uploads.questions import QuestionsForm
from cdrs.models import CallImport, ColumnMapping, ImportStatus, WaitingCause, WaitingRow
from cdrs.repairs.handing_over import calls_that_would_stay, undo_notes, unknown_overlaps
from cdrs.repairs.undoing import undo_import, undos_in_progress
from tenants.access import requires
from tenants.capabilities import Can
from tenants.viewer import viewer_of

_REFUSALS_SHOWN = 200


@requires(Can.READ_IMPORTS, writes=Can.IMPORT_CALLS)
def import_list(request: HttpRequest) -> HttpResponse:
    if request.method == "POST":
        return upload(request)
    filters = ByTenantFilters(request.GET, viewer=viewer_of(request))
    runs = viewer_of(request).rows(CallImport).select_related("tenant", "source").defer("preview")
    context = {
        "page": paginate(request, filters.narrow(runs), "-id", size=25),
        "filters": filters,
        "has_mappings": viewer_of(request).rows(ColumnMapping).exists(),
    }
    return render(request, "intake/imports.html", context)


@requires(Can.IMPORT_CALLS)
def upload(request: HttpRequest) -> HttpResponse:
    form = (
        UploadForm(request.POST, request.FILES) if request.method == "POST" else UploadForm(initial=request.GET.dict())
    )
    form.fields["tenant"].widget.attrs["placeholder"] = "Type a name"

    def accept() -> HttpResponse:
        given = form.cleaned_data
        run = new_import(
            given["file"].name,
            tenant=given["tenant"],
            source=given["source"],
            options=reader_options(given),
            is_history=given["history"],
        )
        previews.call_previews.accept(run, given["file"])
        return redirect("intake:import", run.pk)

    intro = "You see the result before anything is booked. Each call is billed once, however often you send it."
    return form_page(
        request, form, accept, back="", title="Import calls", intro=intro, submit_label="Preview", breadcrumbs=_crumbs()
    )


@requires(Can.READ_IMPORTS, writes=Can.IMPORT_CALLS)
def import_page(request: HttpRequest, pk: int) -> HttpResponse:
    run = viewer_of(request).get_or_404(CallImport.objects.select_related("tenant", "source"), pk=pk)
    action, is_preview = request.POST.get("action"), run.status == ImportStatus.PREVIEWED
    report = Report.from_json(run.preview or {} if is_preview else run.report)
    form = _questions_form(run, posted(request)) if run.status == ImportStatus.NEEDS_ANSWERS else None
    zone_form = ZoneForm(request.POST if action == "zone" else None, report.timezone) if is_preview else None
    if action == "discard":
        with refusals_as_messages(request):
            previews.discard(run)
            messages.success(request, f"{run.name} was discarded. Nothing was booked.")
        return redirect("intake:imports")
    if form and form.is_valid():
        with refusals_on(form):
            previews.call_previews.answer(run, form.answers())
            return redirect("intake:import", pk)
    if request.method == "POST" and not (form or (zone_form and zone_form.errors)):
        with refusals_as_messages(request):
            _act_on_preview(run, action, zone_form)
        return redirect("intake:import", pk)
    context = {
        "run": run,
        "tenant": run.tenant,
        "form": form,
        "zone_form": zone_form,
        "is_preview": is_preview,
        "can_be_discarded": previews.can_be_discarded(run),
        **_figures(run, report),
        **_notices(run, report),
    }
    return render(request, "intake/import.html", context)


def _questions_form(run: CallImport, data: Any) -> QuestionsForm:
    form = QuestionsForm(run.asked, data)
    if isinstance(zone := form.fields.get("timezone"), forms.CharField):
        form.fields["timezone"] = zone_field(str(zone.label))
    return form


def _act_on_preview(run: CallImport, action: str | None, zone_form: ZoneForm | None) -> None:
    if action == "columns":
        previews.ask_for_columns(run)
    elif action == "zone" and zone_form:
        previews.preview_again(run, zone_form.cleaned_data)
    elif action == "book":
        previews.book(run)


def _figures(run: CallImport, report: Report) -> dict[str, Any]:
    shares: list[dict[str, Any]] = []
    if run.status == ImportStatus.PREVIEWED and run.preview:
        shares = [share | {"cost": Decimal(share["cost"])} for share in run.preview["by_tenant"]]
    elif run.first_call_id and not (run.is_at_work or run.is_undone):
        with suppress(TookTooLong):  # The link to all its calls is there without them.
            shares = shares_of(run)
    return {
        "report": report,
        "new_calls": report.stored - report.legs,
        "shares": shares,
        "are_shares_cut_short": len(shares) == previews.MOST_TENANTS,
        "costs": sorted(report.costs.items()),
        "skipped": list(report.skipped_by_rule.items()),
        "waiting": [(WaitingCause(cause).label, count) for cause, count in report.waiting_by_cause.items()],
        "refusals": report.refused[:_REFUSALS_SHOWN],
        "columns": labelled_columns(run.columns),
        "mapping": ColumnMapping.objects.filter(fingerprint=run.fingerprint).first() if run.columns else None,
    }


def _notices(run: CallImport, report: Report) -> dict[str, Any]:
    is_empty = run.stored_nothing or (run.status == ImportStatus.PREVIEWED and not report.stored)
    is_next_in_line = run.status in (ImportStatus.QUEUED, ImportStatus.PREVIEWING)
    conflicts = WaitingRow.objects.filter(cause=WaitingCause.CONFLICT, dismissed_at=None)
    return {
        "why_empty": why_nothing_was_stored(report) if is_empty else "",
        "awaited_undo": undos_in_progress().first() if is_next_in_line else None,
        "undo_notes": list(undo_notes(run)) if run.status == ImportStatus.UNDONE else [],
        "has_conflicts": run.status == ImportStatus.UNDONE and conflicts.exists(),
    }


@requires(Can.MANAGE_INTAKE)
def undo(request: HttpRequest, pk: int) -> HttpResponse:
    run = viewer_of(request).get_or_404(CallImport, pk=pk)
    form = UndoForm(posted(request))
    page = reverse("intake:import", args=[run.pk])
    if form.is_valid():
        undo_import(run, form.cleaned_data["reason"])
        messages.success(request, "It is being undone." if run.is_at_work else "The import is undone.")
        return redirect(page)
    facts = [("File", run.name)]
    with suppress(TookTooLong):
        totals = totals_of(run)
        facts.append(("Its calls", formats.thousands(sum(calls for _, calls, _ in totals))))
        facts += [("Their cost", formats.rate(cost, currency)) for currency, _, cost in totals]
    message = [
        "Its calls vanish from every list and total, and what they were charged is given back.",
        "What is already on an invoice is credited on the next.",
        *unknown_overlaps(run),
    ]
    if staying := calls_that_would_stay(run):
        facts.append(("Of those, calls that stay", formats.thousands(staying)))
        message.append("Calls that another import also held stay billed, as that import's.")
    if hasattr(run, "fetched"):
        message.append("Fetching from its source stops until you fetch by hand, which takes these calls again.")
    elif run.columns:
        message.append("The next upload of such a file asks for its columns again.")
    return form_page(
        request,
        form,
        back=page,
        title="Undo this import?",
        message=" ".join(message),
        facts=facts,
        submit_label="Undo import",
        danger=True,
        breadcrumbs=[*_crumbs(), (run.name, page)],
        template="components/confirm_page.html",
    )


def _crumbs() -> list[tuple[str, str]]:
    return [("Imports", reverse("intake:imports"))]
