"""A resold call is sold twice. Whose sale a list or a total is about decides its price and its cost."""

from dataclasses import dataclass
from typing import Any

from django.db.models import F, Q, TextField
from django.db.models.fields.json import KT
from django.db.models.functions import Coalesce

from cdrs.charged import CHARGED, IN_PLAN, WHOLESALE_CHARGED, WHOLESALE_IN_PLAN
from cdrs.models.call_queries import CONVERTED_BUY_COST, OPERATORS_PRICE, WHOLESALE_NET_COST, if_resold
from tenants.models import Tenant
from tenants.viewer import Viewer
from tenants.wholesale import wholesale_tenant_of


@dataclass(frozen=True)
class Perspective:
    """Expressions over a call. Amounts are in its tenant's currency."""

    payer_id: Any
    price: Any
    charged: Any
    in_plan: Any
    cost: Any
    prefix: Any
    destination: Any
    deck: Any
    is_unrated: Q

    @property
    def margin(self) -> Any:
        return self.price - self.cost


# The sale to the call's own tenant. A reseller's cost is the wholesale price.
RETAIL = Perspective(
    payer_id=F("tenant_id"),
    price=F("net_cost"),
    charged=CHARGED,
    in_plan=IN_PLAN,
    cost=if_resold(WHOLESALE_NET_COST, CONVERTED_BUY_COST),
    prefix=F("rate_prefix"),
    destination=F("rate_destination"),
    deck=KT("terms__deck"),
    is_unrated=Q(cost__isnull=True),
)
# The operator's sale: to the call's tenant or, if it is resold, to the reseller.
OPERATORS = Perspective(
    payer_id=Coalesce("wholesale_tenant_id", "tenant_id"),
    price=OPERATORS_PRICE,
    charged=if_resold(WHOLESALE_CHARGED, CHARGED),
    in_plan=if_resold(WHOLESALE_IN_PLAN, IN_PLAN),
    cost=CONVERTED_BUY_COST,
    prefix=if_resold(KT("wholesale_terms__prefix"), F("rate_prefix"), TextField()),
    destination=if_resold(KT("wholesale_terms__destination"), F("rate_destination"), TextField()),
    deck=if_resold(KT("wholesale_terms__deck"), KT("terms__deck"), TextField()),
    is_unrated=Q(cost__isnull=True, wholesale_tenant=None) | Q(wholesale_unrated_reason__isnull=False),
)


def perspective_of(viewer: Viewer, tenant: Tenant | None = None) -> Perspective:
    """The operator sees a reseller's sale only where it has chosen one of the reseller's customers."""
    return OPERATORS if viewer.is_operator and not (tenant and wholesale_tenant_of(tenant)) else RETAIL
