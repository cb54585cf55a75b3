from django import template
from django.db.models import Q

from invoices.models import Invoice
from payments.models import DunningHold, DunningPolicy
from tenants.models import Seller
from tenants.viewer import Viewer

register = template.Library()


@register.filter
def has_ladder_on(seller: Seller) -> bool:
    return DunningPolicy.load(seller.pk).is_on


@register.simple_tag
def holds_on(invoice: Invoice, viewer: Viewer) -> list[DunningHold]:
    holds = viewer.rows(DunningHold.objects.standing()).filter(tenant=invoice.tenant_id)
    return list(holds.filter(Q(invoice=invoice) | Q(invoice=None)).order_by("pk"))
