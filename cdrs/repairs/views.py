"""The pages that preview and apply a re-rating."""

from django.db.models import Exists, OuterRef, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from billing_portal.ui.forms import posted, refusals_as_messages
from billing_portal.ui.pages import form_page
from billing_portal.ui.paging import paginate
from cdrs.intake.filters import ByTenantFilters
from cdrs.models import Rerate, RerateLine
from cdrs.repairs.forms import RerateForm
from cdrs.repairs.rerating import approve_and_book, differences, leave_out_line, shortfall, start_rerate, work_or_queue
from tenants.access import requires
from tenants.capabilities import Can
from tenants.viewer import viewer_of


def _rerates() -> QuerySet[Rerate]:
    changes = RerateLine.objects.filter(rerate=OuterRef("pk"), is_left_out=False, calls__gt=0)
    return Rerate.objects.annotate(changes_calls=Exists(changes))


@requires(Can.READ_RERATES)
def rerate_list(request: HttpRequest) -> HttpResponse:
    filters = ByTenantFilters(request.GET, viewer=viewer_of(request))
    page = paginate(request, filters.narrow(viewer_of(request).rows(_rerates()).select_related("tenant")), "-id")
    return render(request, "repairs/rerates.html", {"page": page, "filters": filters})


@requires(Can.RERATE_CALLS)
def new_rerate(request: HttpRequest) -> HttpResponse:
    form = RerateForm(posted(request), initial=request.GET.dict())

    def start() -> HttpResponse:
        rerate = start_rerate(**form.cleaned_data, seller_id=viewer_of(request).seller_id)
        work_or_queue(rerate)
        return redirect("repairs:rerate", rerate.pk)

    return form_page(
        request,
        form,
        start,
        back="",
        title="Re-rate calls",
        intro="Correct the rates first. Then see what they would change, before anything is booked.",
        submit_label="Preview",
        breadcrumbs=[("Re-rating", reverse("repairs:rerates"))],
    )


@requires(Can.READ_RERATES, writes=Can.RERATE_CALLS)
def rerate_page(request: HttpRequest, pk: int) -> HttpResponse:
    rerate = viewer_of(request).get_or_404(_rerates(), pk=pk)
    if request.method == "POST":
        with refusals_as_messages(request):
            approve_and_book(rerate)
        return redirect("repairs:rerate", pk)
    lines = paginate(request, rerate.lines.all(), "id")
    context = {"rerate": rerate, "tenant": rerate.tenant, "totals": differences(rerate), "lines": lines}
    return render(request, "repairs/rerate.html", context | {"shortfall": shortfall(rerate)})


@require_POST
@requires(Can.RERATE_CALLS)
def toggle_line(request: HttpRequest, pk: int) -> HttpResponse:
    line = viewer_of(request).get_or_404(RerateLine, pk=pk)
    with refusals_as_messages(request):
        leave_out_line(line, request.POST.get("action") == "leave-out")
    cursor = {"cursor": request.POST["cursor"]} if request.POST.get("cursor") else {}
    return redirect(reverse("repairs:rerate", args=[line.rerate_id], query=cursor))
