from collections.abc import Iterator

from django.db.models import Count
from django.template.defaultfilters import pluralize

from billing_portal.ui.concerns import Concern
from payments.models import BankLine, LineState
from tenants.capabilities import Can
from tenants.models import Tenant
from tenants.sellers import seller_url
from tenants.viewer import Viewer


def concerns(viewer: Viewer, tenant: Tenant | None = None) -> Iterator[Concern]:
    if tenant or not viewer.can(Can.READ_RECEIVABLES):
        return
    waiting = viewer.rows(BankLine).filter(state__in=(LineState.NEW, LineState.WAITING))
    for seller_id, name, count in (
        waiting.values_list("seller", "seller__name").annotate(Count("pk")).order_by("seller")
    ):
        whose = "" if seller_id == viewer.seller_id else f" of {name}"
        text = f"{count:,} bank line{pluralize(count)}{whose} {pluralize(count, 'waits,wait')} to be placed"
        yield Concern("Bank", text, seller_url("payments:bank-queue", seller_id))
