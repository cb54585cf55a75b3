"""A reseller's side of the deal: the balance that its customers' calls are charged to."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from ledger.statements import standing_of
from tenants.access import requires
from tenants.capabilities import Can
from tenants.isolation.contexts import acting_for
from tenants.viewer import viewer_of
from tenants.viewing_as import start_viewing_as

_PAGES = {"statement": "ledger:accounts", "invoices": "invoices:list", "rates": "rating:rates"}


@requires(Can.READ_WHOLESALE_ACCOUNT, writes=Can.VIEW_AS)
def own_account(request: HttpRequest) -> HttpResponse:
    """Its statement, bills and prices are those of any customer, so it reads them as that customer."""
    viewer = viewer_of(request)
    wholesale = viewer.wholesale_tenant
    assert wholesale
    if request.method == "POST":
        start_viewing_as(viewer, wholesale, request.session)
        return redirect(_PAGES.get(request.POST.get("open", ""), "console:overview"))
    with acting_for(wholesale.pk):
        standing = standing_of(wholesale)
    return render(request, "console/own_account.html", {"wholesale": wholesale, "standing": standing})
