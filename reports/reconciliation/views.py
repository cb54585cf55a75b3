from datetime import datetime, timedelta
from decimal import Decimal
from typing import Any

from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_safe

from billing_portal.ui import formats
from billing_portal.ui.forms import posted, refusals_as_messages, refusals_on
from billing_portal.ui.pages import confirm_page, form_page
from billing_portal.ui.paging import paginate
from cdrs.intake.files.mappings import labelled_columns
from cdrs.intake.uploads.questions import QuestionsForm
from rating.models import Supplier
from reports.models import Reconciliation
from reports.reconciliation import uploads
from reports.reconciliation.filters import DifferenceFilters
from reports.reconciliation.forms import UploadForm
from reports.reconciliation.sheet import dispute_file
from reports.reconciliation.verdicts import Verdict
from tenants.access import requires
from tenants.capabilities import Can
from tenants.guards.downloads import counts_as_download
from tenants.viewer import viewer_of


@requires(Can.READ_BUY_SIDE, writes=Can.MANAGE_SUPPLIERS)
def checks(request: HttpRequest) -> HttpResponse:
    form = UploadForm(posted(request), request.FILES or None)

    page = paginate(request, viewer_of(request).rows(Reconciliation).select_related("supplier"), "-id")
    return form_page(
        request,
        form,
        lambda: uploads.start_check(**form.cleaned_data),
        back=reverse("reconciliation:list"),
        then=Reconciliation.get_absolute_url,
        template="reconciliation/list.html",
        page=page,
        rows=[(check, _figures(check)) for check in page],
        has_suppliers=viewer_of(request).rows(Supplier).exists(),
    )


@requires(Can.READ_BUY_SIDE, writes=Can.MANAGE_SUPPLIERS)
def detail(request: HttpRequest, pk: int) -> HttpResponse:
    check = viewer_of(request).get_or_404(Reconciliation.objects.select_related("supplier"), pk=pk)
    context: dict[str, Any] = {"check": check, "report": _figures(check)}
    if check.status == Reconciliation.Status.NEEDS_ANSWERS:
        form = context["form"] = QuestionsForm(check.asked or {}, posted(request))
        if form.is_valid():
            with refusals_on(form):
                uploads.bill_uploads.answer(check, form.answers())
                return redirect(check)
    context["columns"] = labelled_columns(check.report.get("columns") or "")
    filters = DifferenceFilters(request.GET)
    if verdict := filters.value("verdict"):
        context["verdict"] = Verdict(verdict)
    context["page"] = paginate(request, filters.narrow(check.differences.all()), "-at_stake")
    return render(request, "reconciliation/detail.html", context)


@require_safe
@requires(Can.READ_BUY_SIDE)
@counts_as_download
def dispute_sheet(request: HttpRequest, pk: int, extension: str) -> HttpResponseBase:
    check = viewer_of(request).get_or_404(Reconciliation, pk=pk, status=Reconciliation.Status.DONE)
    return dispute_file(check, extension)


@requires(Can.MANAGE_SUPPLIERS)
def delete(request: HttpRequest, pk: int) -> HttpResponse:
    check = viewer_of(request).get_or_404(Reconciliation.objects.select_related("supplier"), pk=pk)

    def delete_or_say_why() -> None:
        with refusals_as_messages(request):
            uploads.delete_check(check)

    facts = [("File", check.name), ("Supplier", check.supplier.name)]
    message = "Its findings and its dispute sheet go. Your calls and books stay as they are."
    if report := _figures(check):
        billed = sum(total["calls"] for total in report["totals"] if total["verdict"] != Verdict.ONLY_OURS)
        facts += [
            ("Period", f"{formats.day(report['first_day'])} to {formats.day(report['last_day'])}"),
            ("Calls on the bill", formats.thousands(billed)),
            ("To dispute", formats.money(report["disputed"], report["currency"])),
        ]
    if check.report.get("columns"):
        message += " Its column mapping is forgotten, so the next such bill asks again."
    return confirm_page(
        request,
        delete_or_say_why,
        then=reverse("reconciliation:list"),
        back=check.get_absolute_url(),
        title="Delete this check?",
        message=message,
        facts=facts,
        submit_label="Delete check",
        breadcrumbs=[("Supplier bills", reverse("reconciliation:list"))],
    )


def _figures(check: Reconciliation) -> dict[str, Any]:
    """The stored report, with amounts and times as the page's filters take them."""
    report = check.report
    if not report:
        return {}
    totals = [
        report["verdicts"][verdict]
        | {name: Decimal(report["verdicts"][verdict][name]) for name in ("charged", "at_stake")}
        | {"verdict": verdict}
        for verdict in Verdict
    ]
    return report | {
        "totals": totals,
        "charged": Decimal(report["charged"]),
        "disputed": Decimal(report["disputed"]),
        "unpriced": sum(total["unpriced"] for total in totals),
        "offset": abs(report["offset_seconds"]),
        # The middle of a day is the same date by both clocks.
        "first_day": datetime.fromisoformat(report["from"]) + timedelta(hours=12),
        "last_day": datetime.fromisoformat(report["to"]) - timedelta(hours=12),
    }
