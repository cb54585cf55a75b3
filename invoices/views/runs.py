from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from billing_portal.ui.forms import refusals_as_messages
from billing_portal.ui.pages import form_page
from billing_portal.ui.paging import paginate
from invoices.documents.periods import Period, last_month
from invoices.documents.review import unbilled_at_a_glance
from invoices.documents.sellers import seller_warnings
from invoices.filters import RunInvoiceFilters
from invoices.forms.runs import RunForm
from invoices.models import BillingRun, InvoiceSettings
from invoices.tasks import request_step, start_run
from tenants.access import requires
from tenants.capabilities import Can
from tenants.sellers import chosen_seller, has_several_sellers, seller_url
from tenants.viewer import viewer_of


@requires(Can.READ_RECEIVABLES)
def run_list(request: HttpRequest) -> HttpResponse:
    seller = chosen_seller(request)
    runs = viewer_of(request).rows(BillingRun.objects.with_counts()).filter(seller=seller)
    context = {"page": paginate(request, runs, "-last_day", size=24), "settings": InvoiceSettings.load(seller.pk)}
    return render(request, "invoices/runs.html", context | {"seller": seller})


@requires(Can.MANAGE_INVOICES)
def new_run(request: HttpRequest) -> HttpResponse:
    initial = vars(Period.month(last_month())) | {"tenant": request.GET.get("tenant")}
    seller, form = chosen_seller(request), RunForm(request.POST or None, viewer_of(request), initial=initial)

    def start() -> HttpResponse:
        tenant = form.cleaned_data["tenant"]
        started = start_run(form.period, seller.pk, tenant)
        run = started.run
        if started.drafted:
            return redirect(run.invoices.without_lines().get(tenant=tenant))
        if tenant:
            messages.info(request, f"{tenant} has nothing to bill for {run}, or is already billed for it.")
        return redirect(run)

    intro = "Drafts everything not yet invoiced, up to the last day's end by each tenant's clock. Nothing is sent yet."
    back = ("Billing runs", seller_url("invoices:runs", seller.pk))
    title = f"Run billing for {seller}" if has_several_sellers(viewer_of(request)) else "Run billing"
    return form_page(request, form, start, back=back, title=title, intro=intro, submit_label="Make drafts")


@requires(Can.READ_RECEIVABLES)
def run_detail(request: HttpRequest, pk: int) -> HttpResponse:
    run = _counted_run(request, pk)
    filters = RunInvoiceFilters(request.GET)
    shown = filters.narrow(run.invoices.all())
    context = {
        "run": run,
        "only_warned": bool(filters.value("show")),
        "page": paginate(request, shown.without_lines().select_related("tenant"), "tenant_id"),
        "totals": run.totals(),
        "unbilled": unbilled_at_a_glance(run.period, run.seller_id),
        **{name: getattr(run, name) for name in ("issued", "drafts", "warned")},
    }
    return render(request, "invoices/run.html", context)


@requires(Can.MANAGE_INVOICES)
@require_POST
def draft_again(request: HttpRequest, pk: int) -> HttpResponse:
    run = viewer_of(request).get_or_404(BillingRun, pk=pk)
    request_step(run, BillingRun.Step.DRAFT)
    return redirect(run)


@requires(Can.MANAGE_INVOICES)
def issue_all(request: HttpRequest, pk: int) -> HttpResponse:
    run = _counted_run(request, pk)
    if request.method == "POST":
        with refusals_as_messages(request):
            request_step(run, BillingRun.Step.ISSUE)
        return redirect(run)
    context = {
        "title": f"Issue {run}",
        "message": " ".join(
            [
                "Each draft gets its number, and can then only be credited.",
                *unbilled_at_a_glance(run.period, run.seller_id),
            ]
        ),
        "facts": [("Drafts", f"{run.drafts:,}"), ("With warnings", f"{run.warned:,}")],
        "run": run,
        "warnings": seller_warnings(run.seller_id),
        "breadcrumbs": [(str(run), run.get_absolute_url())],
        "submit_label": "Issue all drafts",
        "cancel_url": run.get_absolute_url(),
    }
    return render(request, "invoices/issue_all.html", context)


def _counted_run(request: HttpRequest, pk: int) -> Any:
    return viewer_of(request).get_or_404(BillingRun.objects.with_counts(), pk=pk)
