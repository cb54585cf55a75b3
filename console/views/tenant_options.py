"""What the tenant picker offers for the text typed so far."""

from django.db.models import Case, Q, QuerySet, When
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone

from tenants.access import requires
from tenants.capabilities import Can
from tenants.models import Tenant
from tenants.viewer import Viewer, viewer_of

OPTIONS_SHOWN = 10
LONGEST_SEARCH = 200


def search_text(request: HttpRequest) -> str:
    return request.GET.get("q", "").strip()[:LONGEST_SEARCH]


def matching_tenants(viewer: Viewer, text: str) -> QuerySet[Tenant]:
    """By id or any part of the name, the closest first and closed tenants last."""
    digits = text.removeprefix("#")
    exact = Q(name__iexact=text)
    if digits.isdecimal() and len(digits) < 18:
        exact |= Q(pk=int(digits))
    is_closed = Q(closes_at__lte=timezone.now())
    closeness = Case(When(exact, then=0), When(is_closed, then=3), When(name__istartswith=text, then=1), default=2)
    return viewer.tenants().filter(exact | Q(name__icontains=text)).order_by(closeness, "name", "pk")


@requires(Can.READ_CUSTOMERS)
def tenant_options(request: HttpRequest) -> HttpResponse:
    text = search_text(request)
    found = list(matching_tenants(viewer_of(request), text)[: OPTIONS_SHOWN + 1])
    # A closed tenant may still pay or be reported on, so it is offered where it is the best match for what was typed.
    if not (text and found and found[0].is_closed):
        found = [each for each in found if not each.is_closed]
    context = {"options": found[:OPTIONS_SHOWN], "has_more": len(found) > OPTIONS_SHOWN}
    return render(request, "components/picker_options.html", context)
