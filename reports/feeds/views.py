from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from billing_portal.ui.forms import posted, refusals_as_messages
from billing_portal.ui.pages import confirm_page, form_page
from billing_portal.ui.paging import paginate
from cdrs.fetching.forms import HostKeyForm
from reports.feeds.forms import FORMS
from reports.feeds.running import fetch_soon, sample_of, save_feed
from reports.models import FeedState, SupplierFeed
from tenants.access import requires
from tenants.capabilities import Can
from tenants.viewer import viewer_of


@requires(Can.READ_BUY_SIDE)
def feeds(request: HttpRequest) -> HttpResponse:
    rows = viewer_of(request).rows(SupplierFeed).select_related("supplier", "state")
    return render(request, "feeds/list.html", {"page": paginate(request, rows, "id")})


@requires(Can.READ_BUY_SIDE)
def detail(request: HttpRequest, pk: int) -> HttpResponse:
    feed = viewer_of(request).get_or_404(SupplierFeed, pk=pk)
    page = paginate(request, feed.files.select_related("rate_import", "bill"), "-id", size=25)
    return render(request, "feeds/detail.html", {"feed": feed, "state": FeedState.of(feed), "page": page})


@requires(Can.MANAGE_SUPPLIERS)
def edit(request: HttpRequest, pk: int | None = None, kind: str = "") -> HttpResponse:
    viewer = viewer_of(request)
    feed = viewer.get_or_404(SupplierFeed, pk=pk) if pk else SupplierFeed(kind=kind)
    form = FORMS[feed.kind](posted(request), instance=feed)
    if pk:
        del form.fields["supplier"]
    return form_page(
        request,
        form,
        lambda: save_feed(feed, by_operator_admin=viewer.can_write),
        back=(str(feed), feed.get_absolute_url()) if pk else ("Supplier feeds", reverse("supplier-feeds:list")),
        then=SupplierFeed.get_absolute_url,
        done="Saved. Test the connection to see that it works.",
        title=feed.get_kind_display(),
        intro=form.intro,
    )


@require_POST
@requires(Can.MANAGE_SUPPLIERS)
def try_connection(request: HttpRequest, pk: int) -> HttpResponse:
    viewer = viewer_of(request)
    feed = viewer.get_or_404(SupplierFeed, pk=pk)
    if (confirmed := HostKeyForm(request.POST)).is_valid():
        feed.fetch_host_key = confirmed.cleaned_data["host_key"]
        with refusals_as_messages(request):
            save_feed(feed, by_operator_admin=viewer.can_write)
    return render(request, "feeds/test.html", {"feed": feed, "sample": sample_of(feed)})


@require_POST
@requires(Can.MANAGE_SUPPLIERS)
def fetch_now(request: HttpRequest, pk: int) -> HttpResponse:
    feed = viewer_of(request).get_or_404(SupplierFeed, pk=pk)
    fetch_soon(feed)
    messages.success(request, "The fetch is queued.")
    return redirect(feed)


@requires(Can.MANAGE_SUPPLIERS)
def delete(request: HttpRequest, pk: int) -> HttpResponse:
    feed = viewer_of(request).get_or_404(SupplierFeed, pk=pk)
    return confirm_page(
        request,
        feed.delete,
        back=feed.get_absolute_url(),
        then=reverse("supplier-feeds:list"),
        title="Delete this feed?",
        message="The previews and checks that it made stay. A new feed would take the same files again.",
        facts=[("Supplier", feed.supplier.name), ("From", feed.fetch_url)],
        submit_label="Delete feed",
    )
