from typing import Any

from django import template

from tenants.models import OPERATOR_SELLER_ID, Seller
from tenants.viewer import viewer_of

register = template.Library()

MOST_OFFERED = 15


@register.filter
def of_seller(seller_id: int) -> str:
    """The query string that makes an address this seller's."""
    return "" if seller_id == OPERATOR_SELLER_ID else f"?seller={seller_id}"


@register.inclusion_tag("tenants/seller_switch.html", takes_context=True)
def seller_switch(context: template.Context, chosen: Seller) -> dict[str, Any]:
    """Says whose page this is and offers the others', where there are any."""
    sellers = list(viewer_of(context["request"]).sellers().order_by("pk")[: MOST_OFFERED + 1])
    return {"chosen": chosen, "sellers": sellers[:MOST_OFFERED], "has_more": len(sellers) > MOST_OFFERED}
