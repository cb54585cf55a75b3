"""Which seller a page is about. Its address names one in `?seller=`, unless it is the viewer's own."""

from typing import Any

from django.http import Http404, HttpRequest
from django.urls import reverse

from tenants.models import OPERATOR_SELLER_ID, Seller
from tenants.viewer import Viewer, viewer_of


def chosen_seller(request: HttpRequest) -> Seller:
    return named_seller(viewer_of(request), request.GET.get("seller"))


def named_seller(viewer: Viewer, named: str | None) -> Seller:
    if named and not (named.isascii() and named.isdigit() and len(named) < 19):
        raise Http404
    return viewer.get_or_404(Seller, pk=named or viewer.seller_id)


def has_several_sellers(viewer: Viewer | None) -> bool:
    """Until it has, no page asks which."""
    return viewer is not None and viewer.is_operator and viewer.sellers().exclude(pk=OPERATOR_SELLER_ID).exists()


def seller_url(name: str, seller_id: int, *args: Any, **query: Any) -> str:
    return reverse(name, args=args, query=query if seller_id == OPERATOR_SELLER_ID else {**query, "seller": seller_id})
