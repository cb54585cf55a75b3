"""Setting up a source's fetching, trying it and starting it."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from billing_portal.ui.forms import posted, refusals_as_messages
from billing_portal.ui.pages import form_page
from cdrs.fetching.configuring import save_source
from cdrs.fetching.forms import FetchForm, HostKeyForm
from cdrs.fetching.running import sample_of
from cdrs.fetching.schedule import fetch_soon
from cdrs.models import Source
from tenants.access import requires
from tenants.capabilities import Can
from tenants.viewer import viewer_of


@requires(Can.MANAGE_INTAKE)
def edit(request: HttpRequest, pk: int) -> HttpResponse:
    viewer = viewer_of(request)
    source = viewer.get_or_404(Source, pk=pk)
    form, page = FetchForm(posted(request), instance=source), reverse("intake:source", args=[pk])
    return form_page(
        request,
        form,
        lambda: save_source(source, by_operator_admin=viewer.can_write),
        back=page,
        done=lambda saved: "Saved. Test the connection to see how its calls are read." if saved.fetch_url else "",
        title="Fetch calls",
        intro="We only read, and no call is billed twice. Empty the address to stop.",
        breadcrumbs=[("Sources", reverse("intake:sources")), (source.name, page)],
    )


@require_POST
@requires(Can.MANAGE_INTAKE)
def try_connection(request: HttpRequest, pk: int) -> HttpResponse:
    source = viewer_of(request).get_or_404(Source, pk=pk)
    if (confirmed := HostKeyForm(request.POST)).is_valid():
        source.fetch_host_key = confirmed.cleaned_data["host_key"]
        with refusals_as_messages(request):
            save_source(source, by_operator_admin=viewer_of(request).can_write)
    return render(request, "intake/fetch_test.html", {"source": source, "sample": sample_of(source)})


@require_POST
@requires(Can.MANAGE_INTAKE)
def fetch_now(request: HttpRequest, pk: int) -> HttpResponse:
    source = viewer_of(request).get_or_404(Source, pk=pk)
    with refusals_as_messages(request):
        fetch_soon(source)
        messages.success(request, "The fetch is queued.")
    return redirect("intake:source", pk)
