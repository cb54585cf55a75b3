"""Which scopes a key needs for a route. The permission and the OpenAPI document both ask here.

They follow from the view's `reads` or `writes`. A view or an action may also say:

- `area = "invoices"`: it takes that area's read or write scope, in place of its capability's;
- `shows_costs = True`: it takes `calls:read_cost` too;
- `refuses_keys = True`: it is for signed-in users only.
"""

from typing import Any

from rest_framework.permissions import SAFE_METHODS

from tenants.capabilities import Can
from tenants.grants import ALSO_TAKES, scope_granting
from tenants.models import Scope

# calls:read_cost shows more of what a key can already read, and opens no route alone.
_AREA_OF_COSTS = {Can.READ_BUY_SIDE: Scope.RATES_READ, Can.READ_MARGIN: Scope.CALLS_READ}


def capability_needed(view: Any, method: str | None) -> Can | None:
    return getattr(view, "reads" if method in SAFE_METHODS else "writes", None)


def scopes_needed(view: Any, method: str | None) -> list[str]:
    """A key needs all of them. Empty if no key may use the route."""
    needed, verb = capability_needed(view, method), "read" if method in SAFE_METHODS else "write"
    named = getattr(view, f"{verb}_scope", "")
    if named and named != scope_granting(capability_needed(type(view), method)):
        return [named]  # A view written against release 0.1.0 names its own.
    if needed is None or getattr(view, "refuses_keys", False):
        return []
    area = getattr(view, "area", None)
    scope = f"{area}:{verb}" if area else _AREA_OF_COSTS.get(needed) or scope_granting(needed)
    if not scope:
        return []
    shows_costs = needed in _AREA_OF_COSTS or needed in ALSO_TAKES or getattr(view, "shows_costs", False)
    return [scope, Scope.CALLS_READ_COST] if shows_costs else [scope]
