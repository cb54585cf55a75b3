"""The pages that take a file of calls, ask about it, report on it and undo it."""

from functools import cache
from zoneinfo import available_timezones

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse

from billing_portal.ui import formats
from billing_portal.ui.forms import TenantField, posted, refusals_on
from billing_portal.ui.paging import paginate
from cdrs.intake.files import new_import
from cdrs.intake.flags import reader_options
from cdrs.intake.questions import QuestionsForm
from cdrs.intake.report import Report
from cdrs.intake.uploads import call_uploads
from cdrs.intake.views.filters import TenantFilter
from cdrs.models import CallImport, ImportStatus, Source, WaitingCause
from cdrs.readers import FORMAT_CHOICES
from cdrs.repairs.undoing import undo_import
from tenants.access import admin_only, operator_only
from tenants.models import Tenant

_REFUSALS_SHOWN = 200


@cache
def _zones() -> list[tuple[str, str]]:
    return [("", "The source's, or else the tenant's"), *((zone, zone) for zone in sorted(available_timezones()))]


class UploadForm(forms.Form):
    file = forms.FileField(help_text="As the switch wrote it. It may be packed with gzip or zip, or be a workbook.")
    tenant = TenantField(Tenant.objects.all(), required=False, help_text="If all the calls are one tenant's.")
    source = forms.ModelChoiceField(
        Source.objects.order_by("name"),
        required=False,
        empty_label="None",
        help_text="Its settings read the file, and its rules find each call's tenant.",
    )
    timezone = forms.ChoiceField(
        label="Time zone of the file",
        required=False,
        choices=_zones,
    )
    format = forms.ChoiceField(required=False, choices=[("", "Detect it"), *FORMAT_CHOICES])
    history = forms.BooleanField(
        label="These calls were billed by another system",
        required=False,
        help_text="They keep the file's own costs, for search and reports, and are never booked or invoiced.",
    )


class UndoForm(forms.Form):
    reason = forms.CharField(max_length=200, required=False, help_text="Shown beside each reversal.")


@operator_only
def import_list(request: HttpRequest) -> HttpResponse:
    if request.method == "POST":
        return upload(request)
    filters = TenantFilter(request.GET)
    page = paginate(request, filters.narrow(CallImport.objects.select_related("tenant", "source")), "-id", size=25)
    return render(request, "intake/imports.html", {"page": page, "filters": filters})


@admin_only
def upload(request: HttpRequest) -> HttpResponse:
    form = (
        UploadForm(request.POST, request.FILES) if request.method == "POST" else UploadForm(initial=request.GET.dict())
    )
    form.fields["tenant"].widget.attrs["placeholder"] = "Type a name"
    if form.is_valid():
        with refusals_on(form):
            given = form.cleaned_data
            run = new_import(
                given["file"].name,
                tenant=given["tenant"],
                source=given["source"],
                options=reader_options(given),
                is_history=given["history"],
            )
            call_uploads.accept(run, given["file"])
            return redirect("intake:import", run.pk)
    context = {"title": "Import calls", "form": form, "submit_label": "Import calls", "breadcrumbs": _crumbs()}
    intro = "Each call is billed once, however often you send it, and an import can be undone."
    return render(request, "components/form_page.html", context | {"intro": intro})


@operator_only
def import_page(request: HttpRequest, pk: int) -> HttpResponse:
    run = get_object_or_404(CallImport.objects.select_related("tenant", "source"), pk=pk)
    form = None
    if run.status == ImportStatus.NEEDS_ANSWERS:
        form = QuestionsForm(run.asked, posted(request))
        if form.is_valid():
            with refusals_on(form):
                call_uploads.answer(run, form.answers())
                return redirect("intake:import", run.pk)
    report = Report.from_json(run.report)
    context = {
        "run": run,
        "tenant": run.tenant,
        "form": form,
        "report": report,
        "costs": sorted(report.costs.items()),
        "skipped": list(report.skipped_by_rule.items()),
        "waiting": [(WaitingCause(cause).label, count) for cause, count in report.waiting_by_cause.items()],
        "refusals": report.refused[:_REFUSALS_SHOWN],
    }
    return render(request, "intake/import.html", context)


@admin_only
def undo(request: HttpRequest, pk: int) -> HttpResponse:
    run = get_object_or_404(CallImport, pk=pk)
    form = UndoForm(posted(request))
    page = reverse("intake:import", args=[run.pk])
    if form.is_valid():
        undo_import(run, form.cleaned_data["reason"])
        messages.success(request, "It is being undone." if run.is_at_work else "The file can now be imported again.")
        return redirect(page)
    report = Report.from_json(run.report)
    costs = [("Cost when imported", formats.rate(cost, currency)) for currency, cost in sorted(report.costs.items())]
    context = {
        "title": "Undo this import?",
        "message": "Its calls vanish from every list and total, and what they were charged is given back. "
        "What is already on an invoice is credited on the next.",
        "facts": [("File", run.name), ("Calls stored", formats.thousands(report.stored)), *costs],
        "form": form,
        "submit_label": "Undo import",
        "danger": True,
        "cancel_url": page,
        "breadcrumbs": [*_crumbs(), (run.name, page)],
    }
    return render(request, "components/confirm_page.html", context)


def _crumbs() -> list[tuple[str, str]]:
    return [("Imports", reverse("intake:imports"))]
